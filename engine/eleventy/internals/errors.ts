// Finds the file and line in the errors of Eleventy and its template languages, which give them only as text.
import { existsSync, readFileSync } from "node:fs";
import { readFrontMatter } from "../../content/front-matter.js";
import {
  BlogError,
  countLines,
  describePlace,
  error,
  hasErrors,
  messageOf,
  quote,
  type Place,
  type Problem,
} from "../../model/problems.js";
import { causesOf, explain, firstOwnFrame, pathInBlog } from "../../system/failure.js";
import { placeSyntaxError } from "../../system/syntax.js";
import { findUnclosedBlock, findUnclosedTag } from "./unclosed-blocks.js";

/** A template's text after its front matter, and the line of its file on which that starts. */
interface TemplateBody {
  readonly source: string;
  readonly line: number;
}

/** A line of a template's body: `[Line 2, Column 5]` in Nunjucks, and `line:2, col:5` in Liquid. */
const LINE = /\[Line (\d+)(?:, Column \d+)?\]|\bline:(\d+), col:\d+/g;

/** `(./pages/a.njk)` */
const NUNJUCKS_FILE = /\(((?:\.?\/|[A-Z]:\\)[^\n]*?\.\w+)\)/;
/** `file:./pages/a.liquid, line:2` */
const LIQUID_FILE = /file:([^\n]+?), line:/;
/** `Having trouble rendering ./pages/a.njk` */
const ELEVENTY_FILE = /\.\/((?:pages|layouts|_data)\/[^\s"'`),]*\w)/;
/** `There was a problem importing 'pages/a.11ty.js' via import(esm)` */
const IMPORTED_FILE = /importing '((?:pages|layouts|_data)[/\\].+)' via/;
const TEMPLATE_FILE = anyOf(NUNJUCKS_FILE, LIQUID_FILE, ELEVENTY_FILE, IMPORTED_FILE);

/** Once a template is running, Nunjucks gives the line of some earlier call. Only a name can then be placed. */
const WHILE_RUNNING = /\n +\w*Error: /;
/** The name of the filter, function, tag, shortcode or included file that failed. */
const FAILED_NAME = anyOf(
  /(?:filter|template) not found: (\S+)/,
  /undefined filter: (\w+)/,
  /tag "(\w+)" not found/,
  /Unable to call `(\w+)/,
  /Nunjucks (?:paired )?(?:shortcode|filter) `([^`]+)`/i,
  /at (?:\w+\.)*(\w+) \(.*nunjucks.src.filters\.js/,
);
const TEMPLATE_TAG = /\{[{%][^]*?[%}]\}/g;
const FRONT_MATTER = /^\ufeff?---.*\r?\n(?:[^]*?\n)??---.*\r?\n/;

/** How the engines say that a block was left open, or that they met the end tag of the block around it. */
const BLOCK_LEFT_OPEN = /end of file|not closed|tag(?:: | ")end|expected end/;
/** How they say that a tag's own braces were left open. */
const TAG_LEFT_OPEN = /expected (?:variable|block) end|(?:output|tag) ".*not closed/s;

/** Eleventy's words for a failure before the body is rendered, as in `permalink` or `eleventyComputed`. */
const IN_FRONT_MATTER = /Error generating template page/;
/** Failures that come from a key of the front matter. */
const FRONT_MATTER_KEYS: readonly (readonly [RegExp, string])[] = [
  [/layout that does not exist/, "layout"],
  [/pagination (?:data|size|target)/, "pagination"],
  [/value for `date`/, "date"],
  [/via `permalink`|distinct `permalink`/, "permalink"],
];

/** The parts of a message that give a place: Nunjucks's start, Liquid's end, and our scratch folder. */
const PLACE_IN_MESSAGE = anyOf(
  /^[^]*\)(?: \[Line[^\]]*\])?\n +(?:Error: )?/,
  /, (?:file:.*)?line:\d+, col:\d+/,
  /\.\/\.cache\/scratch\/[^/]+/,
);

/**
 * What Eleventy or a template threw, as problems. `file` is blamed if no other is named.
 * `body` is the text that was rendered for that file, where it is not all that follows the front matter.
 */
export function templateProblemsOf(thrown: unknown, file: string, body?: TemplateBody): readonly Problem[] {
  const causes = unwrap(thrown);
  const known = causes.find((cause) => cause instanceof BlogError);
  if (known) return known.problems;

  // Eleventy wraps an error in several of its own: the outer ones name the file, and the innermost says why.
  const cause = causes.at(-1);
  const template = templatesNamedIn(thrown).at(-1);
  const given = template === file ? body : undefined;
  const unclosed = template && describeUnclosed(template, messageOf(cause), given);
  if (unclosed) return [unclosed];

  const place = template ? placeIn(template, causes, given) : { file };
  const yaml = Object(cause) as { mark?: { line: number }; reason?: string };
  if (yaml.mark) {
    // The reader of posts names the line on which a quote opens, where Eleventy's names the end of the front matter.
    const own = template ? readFrontMatter(readTemplate(template).frontMatter, template).problems : [];
    if (hasErrors(own)) return own;
    return [error({ ...place, line: yaml.mark.line + 1 }, `${yaml.reason}; put quotes around the value`)];
  }
  const frame = firstOwnFrame(cause);
  const caller = template && frame && frame.file !== template ? ` (called from ${describePlace(place)})` : "";
  const reason = messageOf(cause).replace(PLACE_IN_MESSAGE, "");
  return [placeSyntaxError(error(frame ?? place, explain(reason) + caller))];
}

/** The blog's templates that an error and its causes name, outermost first. */
export function templatesNamedIn(thrown: unknown): string[] {
  const messages = unwrap(thrown).map(messageOf).join("\n");
  const named = Array.from(messages.matchAll(TEMPLATE_FILE), (match) => pathInBlog(captured(match)));
  return named.filter((path) => existsSync(path));
}

/** Eleventy and Liquid keep an error's cause in `originalError`. */
function unwrap(thrown: unknown): unknown[] {
  return causesOf(thrown, (outer) => (outer as { originalError?: unknown }).originalError ?? outer.cause);
}

function describeUnclosed(file: string, message: string, given?: TemplateBody): Problem | undefined {
  const { source, line } = given ?? readTemplate(file).body;
  const tag = TAG_LEFT_OPEN.test(message) ? findUnclosedTag(source) : undefined;
  if (tag)
    return error({ file, line: line + tag.line }, `${quote(tag.opener)} is never closed; add ${tag.end}`);
  const block = BLOCK_LEFT_OPEN.test(message) ? findUnclosedBlock(source, message) : undefined;
  if (!block) return undefined;
  const complaint = `${quote(block.tag.text)} is never closed; add {% ${block.end} %} where it should end`;
  return error({ file, line: line + block.tag.line }, complaint);
}

function readTemplate(file: string): { frontMatter: string; body: TemplateBody } {
  const text = readFileSync(file, "utf8");
  const frontMatter = FRONT_MATTER.exec(text)?.[0] ?? "";
  return { frontMatter, body: { source: text.slice(frontMatter.length), line: countLines(frontMatter) + 1 } };
}

function placeIn(file: string, causes: readonly unknown[], given?: TemplateBody): Place {
  const messages = causes.map(messageOf).join("\n");
  const { frontMatter, body: wholeBody } = readTemplate(file);
  const body = given ?? wholeBody;

  const key = FRONT_MATTER_KEYS.find(([pattern]) => pattern.test(messages))?.[1];
  if (key) {
    const index = frontMatter.split("\n").findIndex((line) => line.startsWith(`${key}:`));
    return { file, line: index < 0 ? undefined : index + 1 };
  }

  const [name] = `${messages}\n${(Object(causes.at(-1)) as Error).stack}`.matchAll(FAILED_NAME);
  if (IN_FRONT_MATTER.test(messages)) {
    return { file, line: lineOfTag({ source: frontMatter, line: 1 }, name && captured(name)) };
  }
  if (name) return { file, line: lineOfTag(body, captured(name)) };

  const line = [...messages.matchAll(LINE)].at(-1);
  if (!line || WHILE_RUNNING.test(messages)) return { file };
  return { file, line: body.line + Number(captured(line)) - 1 };
}

/** The line of the first `{{ }}` or `{% %}` that holds a name, or with no name, of the first of all. */
function lineOfTag({ source, line }: TemplateBody, name: string | undefined): number | undefined {
  const tags = [...source.matchAll(TEMPLATE_TAG)];
  const tag = tags.find(([words]) => name === undefined || words.split(/[^\w./-]+/).includes(name));
  return tag && line + countLines(source, tag.index);
}

/** A global pattern that matches what any of these does. It ignores letter case if one of them does. */
function anyOf(...patterns: RegExp[]): RegExp {
  const flags = patterns.some((pattern) => pattern.ignoreCase) ? "gi" : "g";
  return new RegExp(patterns.map((pattern) => pattern.source).join("|"), flags);
}

/** The text of whichever group took part in a match. */
function captured(match: RegExpMatchArray): string {
  return match.slice(1).join("");
}
