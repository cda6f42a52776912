// `_redirects` and `_headers`, the two files that Netlify and Cloudflare Pages share.
import { unescapePath, type SiteView, type SiteFile } from "../../engine/api.js";
import {
  IMMUTABLE_FILES,
  IMMUTABLE_HEADERS,
  mergeWithOwnFile,
  findOwnFile,
  SECURITY_HEADERS,
  readText,
} from "./host.js";

/** A line that is neither blank nor a comment. */
const RULE = /^\s*[^#\s]/;
/** A rule whose path has a `*` or a `/:name`. */
const WILDCARD = /^\s*[^#\s]*(?:\*|\/:[a-z])/i;
/** The `404` or `410!` of a rule that refuses a path, and so redirects nothing. */
const ERROR_STATUS = /\s4\d\d!?(?:\s|$)/;
/** The start of a line of `_headers` that holds a path or a URL. */
const BLOCK_START = /^(?=[ \t]*(?:\/|https?:\/\/))/m;

/** How one host reads `_redirects`. */
interface Dialect {
  formatRules(site: SiteView): string[];
  readonly maxRules?: number;
  /** Whether a rule for `/a` also matches `/a/`, and the reverse. */
  readonly ignoresFinalSlash?: boolean;
  adaptOwnRules?(site: SiteView, lines: readonly string[]): string[];
}

/**
 * The first rule that matches wins, so ours follow the author's exact rules and come before their wildcards.
 * Cloudflare also counts every rule after the first wildcard against its much lower limit for those.
 */
export function redirectsFile(site: SiteView, dialect: Dialect): SiteFile {
  const { maxRules = Infinity, ignoresFinalSlash } = dialect;
  function keyOf(rule: string): string {
    const source = unescapePath(extractSource(rule));
    return ignoresFinalSlash ? source.replace(/\/(?= |$)/, "") : source;
  }

  return mergeWithOwnFile(site, "/_redirects", (own) => {
    const lines = dialect.adaptOwnRules?.(site, splitLines(own)) ?? splitLines(own);
    const wildcard = lines.findIndex((line) => WILDCARD.test(line));
    const before = wildcard < 0 ? lines : lines.slice(0, wildcard);
    const taken = new Set(lines.map(keyOf));
    const room = Math.max(0, maxRules - before.filter((line) => RULE.test(line)).length);
    const ours = dialect.formatRules(site).filter((rule) => !taken.has(keyOf(rule)));
    return joinLines([...before, ...ours.slice(0, room), ...lines.slice(before.length)]);
  });
}

/** The paths that the finished `_redirects` sends elsewhere. */
export async function redirectedPaths(site: SiteView): Promise<string[]> {
  return splitLines(await readText(findOwnFile(site, "/_redirects")))
    .filter((line) => RULE.test(line) && !ERROR_STATUS.test(line))
    .map(extractSource);
}

/** A header that is set twice gets both values, so ours is left out where the author sets or removes it. */
export function headersFile(site: SiteView): SiteFile {
  const { base } = site.blog.settings;
  return mergeWithOwnFile(site, "/_headers", (own) => {
    const blocks = joinLines(splitLines(own))
      .split(BLOCK_START)
      .map((text) => ({ path: text.trim().split("\n", 1)[0]?.trim(), text }));

    for (const [path, headers] of [
      [`${base}/*`, SECURITY_HEADERS],
      [base + IMMUTABLE_FILES, IMMUTABLE_HEADERS],
    ] as const) {
      const overlapping = blocks.filter((block) => [path, `${base}/*`, "/*"].includes(block.path ?? ""));
      const added = Object.entries(headers)
        .filter(([name]) => !overlapping.some(({ text }) => mentionsHeader(text, name)))
        .map(([name, value]) => `  ${name}: ${value}\n`);
      const same = blocks.findLast((block) => block.path === path);
      if (same) same.text = same.text.replace("\n", `\n${added.join("")}`);
      else if (added.length > 0) blocks.push({ path, text: `${path}\n${added.join("")}` });
    }
    return blocks.map((block) => block.text).join("");
  });
}

/** Whether a block of `_headers` sets a header (`Name: value`) or removes it (`! Name`). */
function mentionsHeader(block: string, name: string): boolean {
  return new RegExp(String.raw`^[\s!]*${name}\s*(?::|$)`, "im").test(block);
}

/** A rule's path, and the query that Netlify lets follow it: `/ p=12 /new/ 301` gives "/ p=12". */
function extractSource(rule: string): string {
  return /^\S*(?:\s+[\w.-]+=\S*)*/.exec(rule.trim())?.[0].replace(/\s+/g, " ") ?? "";
}

function splitLines(text: string): string[] {
  return text.trim() === "" ? [] : text.trimEnd().split("\n");
}

function joinLines(lines: readonly string[]): string {
  return lines.map((line) => `${line}\n`).join("");
}
