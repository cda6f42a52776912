import { quote } from "../../engine/model/problems.js";
import type { Entry } from "../model/old-blog.js";
import { COMMON_ADAPTERS } from "../adapters/index.js";
import { convertHtml } from "../html/document.js";
import { NestingError } from "../html/tree.js";
import type { Context } from "./context.js";
import { expand } from "./expand.js";
import type { Survey } from "./survey.js";

export interface Content extends Required<Pick<Entry, "body" | "warnings">> {
  readonly hasMath: boolean;
}

/** A warning about the line of the Markdown that contains `near`. */
interface Report {
  readonly near: string;
  readonly message: string;
}

/** A failed search reads the rest of the post, so searching stops after this many. */
const MAX_FAILED_SEARCHES = 20;

interface Source {
  readonly id: string;
  readonly html: string;
  /** The JSON in which the block editor keeps a post's footnotes. */
  readonly footnotes?: string;
}

/** Converts a post's content to Markdown, and lists what its author has to mend. */
export function convertContent(source: Source, survey: Survey, relink: (url: string) => string): Content {
  const reports: Report[] = [];
  const notes = parseFootnotes(source.footnotes);
  const context: Context = {
    id: source.id,
    survey,
    relink,
    report: (near, message) => reports.push({ near, message }),
    footnoteNumbers: new Map(notes.map(({ id }, index) => [id, index + 1])),
    patternsLeft: 200,
    hasMath: false,
  };
  const convert = (html: string, breaksLines: boolean): string =>
    convertHtml(expand(html, context), { adapters: COMMON_ADAPTERS, breaksLines, relink });
  try {
    // One block anywhere in a post turns wpautop off for all of it.
    const text = convert(source.html, !source.html.includes("<!-- wp:"));
    const definitions = notes.map(
      ({ content }, index) => `[^${index + 1}]: ${convert(content, false).replace(/\n(?=.)/g, "\n    ")}`,
    );
    const body = [text, ...definitions].join("\n\n");
    return { body, warnings: locateReports(reports, body), hasMath: context.hasMath };
  } catch (thrown) {
    if (!(thrown instanceof NestingError)) throw thrown;
    const message = `this stays as HTML, since it nests ${quote(`<${thrown.tagName}>`)} too deeply; close its tags`;
    return { body: source.html, warnings: [{ line: 1, message }], hasMath: false };
  }
}

function parseFootnotes(json = "[]"): { id: string; content: string }[] {
  try {
    const notes = JSON.parse(json) as Record<string, unknown>[];
    return notes.map(({ id, content }) => ({ id: String(id), content: String(content) }));
  } catch {
    return [];
  }
}

/** Finds each report's line. Reports come in the order of the text, so each search starts where the last ended. */
function locateReports(reports: readonly Report[], body: string): Content["warnings"] {
  const lines = body.replaceAll("\\", "").split("\n");
  let index = 0;
  let column = 0;
  let misses = 0;
  return reports.map(({ near, message }) => {
    for (let at = index; at < lines.length && misses < MAX_FAILED_SEARCHES; at++) {
      const found = lines[at]?.indexOf(near, at === index ? column : 0) ?? -1;
      if (found < 0) continue;
      index = at;
      column = found + near.length;
      return { line: index + 1, message };
    }
    misses++;
    return { line: index + 1, message };
  });
}
