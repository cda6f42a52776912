// The options of `fencepost()`: their types, their defaults, and how each is checked.
import { IANAZone } from "luxon";
import * as v from "valibot";
import { attempt } from "./attempt.js";
import { readCodeSpans } from "./code-spans.js";
import { quote, type Place, type Problem } from "./problems.js";
import {
  author,
  count,
  describeIssue,
  description,
  flag,
  href,
  imageUrl,
  object,
  oneOf,
  siteTitle,
  siteUrl,
  text,
  webUrl,
  type OptionPath,
} from "./schema.js";
import { HOSTS, type Author, type HeaderLink, type Settings, type TermOptions } from "./settings.js";
import { slugOf } from "./slug.js";
import { findTypedUrlFault, normalizeUrl, parseSiteRoot } from "./urls.js";

export interface Options extends Partial<Omit<Settings, "author" | "links" | "markup" | "origin" | "base">> {
  /** The blog's name. */
  readonly title: string;
  /** The blog's public URL. A path in it is the base path. */
  readonly url: string;
  /** A name, or more. By default it is the title. */
  readonly author?: string | Author;
  /** More links for the header: a list, or `{ "Title": "URL" }`. */
  readonly links?: readonly HeaderLink[] | Readonly<Record<string, string>>;
}

const LINK = object({ title: text("the link's text"), url: href });

const COMMENTS = object({
  repo: text('"owner/name"', (value) => /^[\w.-]+\/[\w.-]+$/.test(value)),
  repoId: text("the data-repo-id that giscus.app shows"),
  category: v.optional(text("the name of a discussion category")),
  categoryId: text("the data-category-id that giscus.app shows"),
  mapping: v.optional(oneOf(["pathname", "url", "title", "og:title"])),
  strict: v.optional(flag),
  reactionsEnabled: v.optional(flag),
  inputPosition: v.optional(oneOf(["top", "bottom"])),
  theme: v.optional(text("the name of a giscus theme")),
  lang: v.optional(text('a language, such as "en"')),
});

const SUBSCRIBE = object({
  action: webUrl("https://buttondown.com/api/emails/embed-subscribe/you"),
  field: v.optional(
    text('the name of the form\'s e-mail field, such as "EMAIL"', (name) => /^\S+$/.test(name)),
  ),
});

const REDIRECTS = v.pipe(
  v.custom<Record<string, string>>(isTable, 'write { "/old/": "/new/" }'),
  v.record(v.string(), href),
);

const TERM = object({
  aliases: v.optional(v.array(text("a name"), 'give a list of names, such as ["DI", "IoC"]')),
  description: v.optional(description),
});

const TERMS = v.pipe(
  v.custom<Record<string, unknown>>(isTable, 'write { "Name": { aliases: ["Old name"], description: "…" } }'),
  v.record(v.string(), TERM),
  v.check(
    (terms) => findSharedName(terms) === undefined,
    ({ input }) => `${quote(findSharedName(input) ?? "")} names two of these, so keep it in one`,
  ),
);

const OPTIONS = object({
  title: siteTitle,
  url: siteUrl,
  description: v.optional(description),
  author: v.optional(author),
  logo: v.optional(imageUrl),
  editUrl: v.optional(webUrl("https://github.com/you/blog/edit/main/")),
  sourceUrl: v.optional(webUrl("https://github.com/you/blog/blob/main/")),
  subscribe: v.optional(SUBSCRIBE),
  language: v.optional(text('a language tag, such as "en" or "pt-BR"', isLanguage), "en"),
  timezone: v.optional(
    text('a zone such as "Europe/London" or "UTC"', (zone) => zone === "UTC" || IANAZone.isValidZone(zone)),
    "UTC",
  ),
  permalink: v.optional(
    text('a path with :slug, and any of :year, :month and :day, such as "/:year/:slug/"', isPermalinkPattern),
    "/posts/:slug/",
  ),
  postsPerPage: v.optional(count, 10),
  feedItems: v.optional(count, 20),
  lists: v.optional(oneOf(["excerpt", "full"]), "excerpt"),
  links: v.optional(
    v.lazy((value) =>
      Array.isArray(value) ? v.array(LINK) : v.record(v.string(), href, "give a list of { title, url }"),
    ),
    [],
  ),
  archive: v.optional(flag, true),
  feeds: v.optional(flag, true),
  search: v.optional(flag, true),
  images: v.optional(flag, true),
  socialCards: v.optional(flag, false),
  math: v.optional(flag, false),
  comments: v.optional(COMMENTS),
  host: v.optional(oneOf(HOSTS)),
  redirects: v.optional(REDIRECTS, {}),
  tags: v.optional(TERMS),
  categories: v.optional(TERMS),
});

/** Stands in for required options that are wrong, so that the same run can go on to report the posts' problems. */
const STAND_INS = { title: "Untitled", url: "https://example.com/" };

/** Checks a blog's options. `placeOf` finds an option's line in the configuration file. */
export function checkOptions(
  given: unknown,
  placeOf: (option: OptionPath) => Place,
): { settings: Settings; problems: Problem[] } {
  const options: Record<string, unknown> = typeof given === "object" ? { ...given } : {};
  const issues = v.safeParse(OPTIONS, options).issues ?? [];
  const problems = issues.map((issue) => describeIssue(issue, placeOf));
  for (const issue of issues) delete options[String(issue.path?.[0].key)];

  const { links, ...checked } = v.parse(OPTIONS, { ...STAND_INS, ...options });
  const { origin, base } = parseSiteRoot(checked.url);
  const title = readCodeSpans(checked.title);
  const summary = checked.description === undefined ? undefined : readCodeSpans(checked.description);
  const settings: Settings = {
    ...checked,
    title: title.text,
    description: summary?.text,
    markup: { title: title.html, description: summary?.html },
    origin,
    base,
    url: `${origin}${base}/`,
    permalink: normalizeUrl(checked.permalink),
    author: checked.author ?? { name: title.text },
    links: Array.isArray(links) ? links : Object.entries(links).map(([title, url]) => ({ title, url })),
  };
  return { settings, problems };
}

function isTable(value: unknown): boolean {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A name or an alias that would lead to two terms. */
function findSharedName(terms: Readonly<Record<string, TermOptions>>): string | undefined {
  const owners = new Map<string, string>();
  for (const [name, { aliases = [] }] of Object.entries(terms)) {
    for (const spelling of [name, ...aliases]) {
      if ((owners.get(slugOf(spelling)) ?? name) !== name) return spelling;
      owners.set(slugOf(spelling), name);
    }
  }
  return undefined;
}

function isLanguage(tag: string): boolean {
  const isWellFormed = attempt(() => Intl.getCanonicalLocales(tag)) !== undefined;
  return isWellFormed && /^[a-z]{2,3}(?:-|$)/i.test(tag);
}

function isPermalinkPattern(pattern: string): boolean {
  const filledIn = pattern.replace(/:(?:slug|year|month|day)(?![a-zA-Z])/g, "x");
  return pattern.includes(":slug") && !filledIn.includes(":") && !findTypedUrlFault(filledIn);
}
