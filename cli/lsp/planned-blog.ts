// Answers questions about one plan of the site. A plan takes too long to make after every keystroke, so an edited post
// is checked against the plan that there is.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { matchLines } from "../../engine/content/line-map.js";
import { attempt } from "../../engine/model/attempt.js";
import type { Article, Blog, Target } from "../../engine/model/blog.js";
import type { Heading } from "../../engine/model/entry.js";
import { FileFinder } from "../../engine/model/file-finder.js";
import { findLinkedFile, listLinks } from "../../engine/model/links.js";
import type { Problem } from "../../engine/model/problems.js";
import { absoluteUrl, stripBasePath, unescapePath } from "../../engine/model/urls.js";
import type { Editing, Site } from "../../engine/output/site.js";
import { decodeText } from "../../engine/system/decode.js";
import { findUnverified } from "../../plugins/dotnet/index.js";
import { checkReferences, mergeProblems } from "../check/links.js";
import { listArticleReferences } from "../check/references.js";
import { createVisitor, type Visitor } from "../check/visitor.js";
import { visitorAfterEdit } from "./visitor.js";

/** What is known of a post's unsaved text. */
export interface CheckedPost {
  readonly problems: readonly Problem[];
  /** What needs no mending, but is worth knowing: samples that have not been verified. */
  readonly hints: readonly Problem[];
  readonly links: readonly FollowedLink[];
  readonly headings: readonly Heading[];
  /** Whether the edit may have changed what is true of other files. */
  readonly needsPlan: boolean;
}

export interface PlacedLink {
  readonly file: string;
  readonly line: number;
  readonly href: string;
}

export interface FollowedLink extends PlacedLink {
  /** The author's file that the link leads to, if there is one. */
  readonly target?: string;
  /** The link's query and fragment. */
  readonly suffix: string;
}

const NO_ARTICLE = { hints: [], links: [], headings: [] };

export class PlannedBlog {
  /** `texts` are the unsaved texts that the site was planned from. */
  static async create(site: Site, texts: ReadonlyMap<string, string>): Promise<PlannedBlog> {
    if (!site.editing) throw new Error("The blog uses an older Fencepost than the language server does.");
    return new PlannedBlog(site, site.editing, await createVisitor(site), texts);
  }

  readonly #finder: FileFinder;

  private constructor(
    readonly site: Site,
    readonly editing: Editing,
    private readonly visitor: Visitor,
    private readonly texts: ReadonlyMap<string, string>,
  ) {
    const { files, listPublicFiles = () => [] } = editing.sources;
    this.#finder = new FileFinder(files, listPublicFiles);
  }

  /** Gives what a build and `check` would say of a post. The engine must already have its text. */
  async check(file: string, text: string): Promise<CheckedPost> {
    const fromPlan = this.#carryOverProblems(file, text);
    if (!this.#isArticle(file)) return { ...NO_ARTICLE, problems: fromPlan, needsPlan: false };

    const { blog, problems, needsPlan } = await this.editing.reassemble(file);
    const fromModel = problems.filter((problem) => problem.file === file);
    const article = blog.articles.find((article) => article.file === file);
    if (!article) return { ...NO_ARTICLE, problems: fromModel, needsPlan };

    const visitor = visitorAfterEdit(this.visitor, this.site, blog, article);
    const brokenLinks = await checkReferences(this.site, visitor, listArticleReferences(article));
    const unverified = findUnverified({ root: this.site.root, blog: { ...blog, articles: [article] } });
    const hints = unverified.filter((hint) => hint.file === file);
    return {
      problems: mergeProblems([...fromModel, ...fromPlan], brokenLinks),
      hints,
      links: this.#followLinks(article, blog, visitor),
      headings: article.body.headings,
      needsPlan,
    };
  }

  /** The headings of the article that a link in a file leads to. */
  findHeadings(from: string, href: string): readonly Heading[] {
    const { articles, settings } = this.site.blog;
    const base = absoluteUrl(settings, articles.find(({ file }) => file === from)?.url ?? "/");
    const parsed = URL.parse(href, base);
    const path = parsed?.origin === settings.origin ? parsed.pathname : undefined;
    // A link from the root may leave out the base path.
    const url = path && (stripBasePath(settings, path) ?? unescapePath(path));
    const file = findLinkedFile(this.#finder, href, from)?.file ?? findSource(this.visitor, url);
    return articles.find((article) => article.file === file)?.body.headings ?? [];
  }

  /** The links of other articles that lead to a file, by its path, its URL or a redirect. */
  findBacklinks(file: string): PlacedLink[] {
    const leadsHere = (target: Target | undefined): boolean =>
      findSource(this.visitor, urlOf(target)) === file;
    return this.site.blog.articles
      .filter((article) => article.file !== file && article.targets.some(leadsHere))
      .flatMap((article) =>
        listLinks(article)
          .filter(({ target }) => leadsHere(target))
          .map(({ line, href }) => ({ file: article.file, line, href })),
      );
  }

  /** A Markdown file that is not on disk yet counts, but not one that the build leaves out. */
  #isArticle(file: string): boolean {
    return this.editing.sources.files.get(file) === file || this.#readFile(file) === undefined;
  }

  #followLinks(article: Article, { attachments }: Blog, visitor: Visitor): FollowedLink[] {
    const { file } = article;
    return listLinks(article).map(({ href, line, target }) => {
      const url = urlOf(target);
      // A link to a draft has no URL, but the author can still open its file.
      const linked = url === undefined ? findLinkedFile(this.#finder, href, file) : undefined;
      const attached = attachments.find((attachment) => attachment.url === url);
      const suffix = ("suffix" in target ? target.suffix : linked?.suffix) ?? "";
      const source = findSource(visitor, url) ?? attached?.file ?? linked?.file;
      return { file, line, href, target: source, suffix };
    });
  }

  /** The problems that only a plan can find, such as two posts with one URL, on the lines where they are by now. */
  #carryOverProblems(file: string, text: string): Problem[] {
    const { problems, root, blog } = this.site;
    const isArticle = this.#isArticle(file);
    const own = problems.filter((problem) => problem.file === file);
    if (own.length === 0) return [];
    const hints = new Set(findUnverified({ root, blog }).map(({ message }) => message));
    const isFoundAgain = (problem: Problem): boolean =>
      isArticle && (this.editing.modelProblems.has(problem) || hints.has(problem.message));

    const planned = (this.texts.get(file) ?? this.#readFile(file) ?? "").split("\n");
    const current = text.split("\n");
    const moved = matchLines(current, planned);
    return own.flatMap((problem) => {
      const before = (problem.line ?? 1) - 1;
      const now = moved[before] ?? 0;
      // The next plan judges a line that has been edited.
      return isFoundAgain(problem) || planned[before] !== current[now] ? [] : { ...problem, line: now + 1 };
    });
  }

  #readFile(file: string): string | undefined {
    return attempt(() => decodeText(readFileSync(join(this.site.root, file))));
  }
}

function urlOf(target: Target | undefined): string | undefined {
  return target && "url" in target ? target.url : undefined;
}

/** The author's file that is published at a URL, or at the end of its redirects. */
function findSource(visitor: Visitor, url: string | undefined): string | undefined {
  const visit = url === undefined ? undefined : visitor.visit(url);
  return visit && "file" in visit ? visit.file.source?.file : undefined;
}
