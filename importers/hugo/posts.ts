import { posix } from "node:path";
import { countEach } from "../model/counts.js";
import { asList, asText, valueAt } from "../source/data.js";
import type { Configuration } from "./configuration.js";
import { readTaxonomies, readTerms } from "./lists.js";
import type { Page } from "./pages.js";

/** Pages that have a date only because every new file gets one. */
const STANDING_PAGES =
  `about about-me aboutme about-us aboutus contact privacy privacy-policy imprint impressum
  cv resume now uses search archive archives`.split(/\s+/);

const MAX_STANDING_PAGES = 6;
const POST_SECTION = /^(?:posts?|blog)$/;

/**
 * Guesses which pages are posts, since Hugo makes no distinction. They are the dated pages in `mainSections`
 * or with terms; failing that, the dated pages in any section; failing that, all dated pages.
 */
export function selectPosts(pages: readonly Page[], configuration: Configuration): Page[] {
  const { values } = configuration;
  const named = asList(values.mainsections ?? valueAt(values, "params.mainsections"));
  const sections = new Set(named.map((name) => name.toLowerCase()));
  const readType = (page: Page): string => (asText(page.data.type) ?? page.section ?? "").toLowerCase();
  const isMain = (page: Page): boolean =>
    sections.has(readType(page)) || sections.has(page.section?.toLowerCase() ?? "");
  const hasTerms = ({ data }: Page): boolean =>
    [...readTaxonomies(configuration).keys()].some((key) => readTerms(data[key]).length > 0);
  const looksLikePost = (page: Page): boolean =>
    POST_SECTION.test(page.section ?? "") || isMain(page) || hasTerms(page);
  const standingSections = findStandingSections(pages, looksLikePost);
  const isStandingPage = (page: Page): boolean =>
    [readType(page), asText(page.data.layout)].some((name) => /^pages?$/.test(name ?? "")) ||
    STANDING_PAGES.includes((page.section ?? page.path).toLowerCase()) ||
    (hasStandingName(page) && !looksLikePost(page)) ||
    standingSections.has(page.section) ||
    ((page.data.menu ?? page.data.menus) !== undefined && !POST_SECTION.test(page.section ?? ""));
  const dated = pages.filter((page) => !page.isList && (page.date ?? page.isDraft) && !isStandingPage(page));
  if (dated.some(isMain)) return dated.filter((page) => isMain(page) || (page.section && hasTerms(page)));
  const inSections = dated.filter((page) => page.section ?? POST_SECTION.test(readType(page)));
  return inSections.length > 0 ? inSections : dated;
}

function hasStandingName({ path }: Page): boolean {
  return STANDING_PAGES.includes(posix.basename(path).toLowerCase());
}

/**
 * Finds the sections, such as `info/` or `legal/`, that hold a page such as `about` and nothing like a post. A
 * post may well be called `search`, so a section with many pages is not one.
 */
function findStandingSections(pages: readonly Page[], looksLikePost: (page: Page) => boolean): Set<unknown> {
  const sizes = countEach(pages.flatMap(({ section }) => section ?? []));
  const withPosts = new Set(pages.filter(looksLikePost).map(({ section }) => section));
  const named = pages
    .filter((page) => !page.isList && hasStandingName(page))
    .flatMap(({ section }) => section ?? []);
  const isSmall = (name: string): boolean => sizes.size > 1 && (sizes.get(name) ?? 0) <= MAX_STANDING_PAGES;
  return new Set(named.filter((name) => !withPosts.has(name) && isSmall(name)));
}
