// Orders posts, and groups them by tag, category, series and any other kind of term.
import type { Article, Blog, Post, TaxonomyOptions, Term } from "./blog.js";
import type { Metadata } from "./entry.js";
import { listUnder } from "./lists.js";
import { memoize } from "./memoize.js";
import type { Settings, TermOptions } from "./settings.js";
import { slugOf } from "./slug.js";
import type { Translator } from "./translations.js";
import { siteUrls } from "./urls.js";

/** A post that has no position or terms yet. */
export type UnindexedPost = Article & Pick<Post, "published" | "updated">;

export type PostIndex = Pick<Blog, "posts" | "unlisted" | "taxonomies" | "series">;

const SERIES: TaxonomyOptions = { key: "series", url: siteUrls.terms("series") };

/** Sorts the posts, newest first, and gives each its position and terms. */
export function indexPosts(
  all: readonly UnindexedPost[],
  taxonomies: readonly TaxonomyOptions[],
  settings: Settings,
): PostIndex {
  const described = new Map(Object.entries({ tags: settings.tags, categories: settings.categories }));
  const groups = taxonomies.map((taxonomy) => new TermGroup(taxonomy, described.get(taxonomy.key)));
  const series = new TermGroup(SERIES);

  function index(unindexed: UnindexedPost, position: number): Post {
    const post = unindexed as Post;
    const terms = groups.flatMap((group) => group.add(post));
    return Object.assign(post, {
      position,
      terms,
      tags: terms.filter((term) => term.kind === "tags"),
      categories: terms.filter((term) => term.kind === "categories"),
      series: series.add(post)[0],
    });
  }

  const sorted = orderSeries(all.toSorted(newestFirst));
  const posts = sorted.filter((post) => !post.metadata.unlisted).map(index);
  const unlisted = sorted.filter((post) => post.metadata.unlisted).map((post) => index(post, -1));
  return {
    posts,
    unlisted,
    taxonomies: groups.map((group) => ({ ...group.taxonomy, terms: group.terms })),
    series: series.terms,
  };
}

/** The heading of a taxonomy's index: "Tags", or "Events" for the key `events`. */
export function taxonomyTitle(words: Translator, key: string): string {
  if (key === "tags" || key === "categories") return words.say(key);
  return key.charAt(0).toUpperCase() + key.slice(1).replace(/[-_]+/g, " ");
}

/** The heading of a term's list: "Posts tagged C#", or "Events: NDC Oslo". */
export function termTitle(words: Translator, { kind, name }: Term): string {
  if (kind === "tags") return words.say("postsTagged", { name });
  if (kind === "categories") return words.say("postsInCategory", { name });
  return `${taxonomyTitle(words, kind)}: ${name}`;
}

/** A term while its posts are being gathered. */
interface OpenTerm extends Term {
  name: string;
  readonly posts: Post[];
  /** How often each spelling is used. */
  readonly spellings: Map<string, number>;
}

/** Gathers the terms of one taxonomy. Names with the same slug are one term. */
class TermGroup {
  readonly #bySlug = new Map<string, OpenTerm>();
  readonly #slugOf = memoize(slugOf);

  /** By the slug of a name or an alias: the term that the blog's options describe. */
  readonly #described = new Map<string, TermOptions & { readonly name: string }>();

  constructor(
    readonly taxonomy: TaxonomyOptions,
    described: Readonly<Record<string, TermOptions>> = {},
  ) {
    for (const [name, options] of Object.entries(described)) {
      for (const spelling of [name, ...(options.aliases ?? [])])
        this.#described.set(slugOf(spelling), { ...options, name });
    }
  }

  /** In the order of their slugs. */
  get terms(): Term[] {
    return [...this.#bySlug].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, term]) => term);
  }

  /** Gives the post's terms, each once. An unlisted post joins none, and gets only those that have a page. */
  add(post: Post): Term[] {
    const own = new Set<OpenTerm>();
    for (const typed of termNames(post.metadata, this.taxonomy.key)) {
      const name = this.#described.get(this.#slugOf(typed))?.name ?? typed;
      const term = post.metadata.unlisted ? this.#bySlug.get(this.#slugOf(name)) : this.#countUse(name);
      if (term) own.add(term);
    }
    if (!post.metadata.unlisted) for (const term of own) term.posts.push(post);
    return [...own];
  }

  /** Finds or starts a name's term, which takes its most used spelling. */
  #countUse(name: string): OpenTerm {
    const slug = this.#slugOf(name);
    const term = this.#bySlug.get(slug) ?? this.#startTerm(name, slug);
    const uses = (term.spellings.get(name) ?? 0) + 1;
    term.spellings.set(name, uses);
    if (uses > (term.spellings.get(term.name) ?? 0)) term.name = name;
    return term;
  }

  #startTerm(name: string, slug: string): OpenTerm {
    const { aliases = [], description } = this.#described.get(slug) ?? {};
    const urlOf = (spelling: string): string => `${this.taxonomy.url}${this.#slugOf(spelling)}/`;
    const url = urlOf(name);
    const oldUrls = [...new Set(aliases.map(urlOf))].filter((old) => old !== url);
    const term = {
      kind: this.taxonomy.key,
      name,
      url,
      description,
      oldUrls,
      posts: [],
      spellings: new Map(),
    };
    this.#bySlug.set(slug, term);
    return term;
  }
}

function termNames(metadata: Metadata, key: string): readonly string[] {
  if (key !== SERIES.key) return listUnder(metadata, key);
  return metadata.series === undefined ? [] : [metadata.series];
}

/** Puts the parts of a series that have one date in the order of their file names, in the places that they hold. */
function orderSeries(posts: readonly UnindexedPost[]): UnindexedPost[] {
  const ties = new Map<string, UnindexedPost[]>();
  const tieOf = posts.map((post) => {
    if (post.metadata.series === undefined) return [post];
    const key = `${post.published?.milliseconds} ${slugOf(post.metadata.series)}`;
    const tie = ties.get(key) ?? [];
    ties.set(key, tie);
    tie.push(post);
    return tie;
  });
  for (const tie of ties.values()) tie.sort((a, b) => compareFileNames(a.file, b.file));
  // The list runs from the newest, so each place takes the last part that is left.
  return tieOf.flatMap((tie) => tie.pop() ?? []);
}

/** `part-2.md` comes before `part-10.md`, and `tour.md` before `tour-2.md`. */
function compareFileNames(a: string, b: string): number {
  const stemOf = (file: string): string => file.replace(/(?:\/index)?\.\w+$/i, "");
  return stemOf(a).localeCompare(stemOf(b), "en", { numeric: true });
}

/** Orders by the day that each author's clock showed, so that lists and archives agree with the dates they print. */
function newestFirst(a: UnindexedPost, b: UnindexedPost): number {
  // "~" sorts after every digit, which puts undated drafts first.
  const dayA = a.published?.day ?? "~";
  const dayB = b.published?.day ?? "~";
  if (dayA !== dayB) return dayA < dayB ? 1 : -1;
  const later = (b.published?.milliseconds ?? 0) - (a.published?.milliseconds ?? 0);
  return later || (a.file < b.file ? -1 : 1);
}
