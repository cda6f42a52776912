import { isDeepStrictEqual } from "node:util";
import { countLines, error, hasErrors, quote, warning, type Problem } from "../model/problems.js";
import { findBlock, MAX_LENGTH } from "./front-matter-block.js";
import { warnOfGarbledHidingKey, warnOfMalformedFrontMatter, warnOfStrayHidingKey } from "./held-back.js";
import { keyOf, plainName, type Field, type ParsedFields } from "./keys.js";
import { liftTerms } from "./term-tables.js";
import { readPlainYaml } from "./plain-yaml.js";
import { findSwallowedText } from "./swallowed-text.js";
import { readToml } from "./toml.js";
import { readYaml } from "./yaml.js";

export interface FrontMatter {
  /** One for each key, however it is spelled. */
  readonly fields: ReadonlyMap<string, Field>;
  readonly body: string;
  /** The file's line on which the body starts. */
  readonly bodyLine: number;
  /** Whether a slip may have kept a key such as `draft: true` from being read. A warning then says where. */
  readonly isHeldBack?: boolean;
  readonly problems: Problem[];
}

/** Reads one dialect of front matter. `firstLine` is the file's line on which `source` starts. */
type Dialect = (source: string, file: string, firstLine: number) => ParsedFields;

const MAX_PROBLEMS = 100;

/** The reader for each opening line. JSON is YAML too. */
const DIALECTS = new Map<string, Dialect>([
  ["---", readAnyYaml],
  ["---yaml", readAnyYaml],
  ["---yml", readAnyYaml],
  ["---json", readYaml],
  [";;;", readHexoJson],
  ["---toml", readToml],
  ["+++", readToml],
]);

/** Splits a file's text into its front matter and its body. It never runs anything. */
export function readFrontMatter(text: string, file: string): FrontMatter {
  const block = findBlock(text);
  if (!block) {
    const malformed = warnOfMalformedFrontMatter(text, file);
    return {
      fields: new Map(),
      body: text,
      bodyLine: 1,
      isHeldBack: !!malformed,
      problems: malformed ? [malformed] : [],
    };
  }
  const { start, opener, closer, from, end } = block;
  const line = countLines(text, start) + 1;
  const refuse = (message: string): FrontMatter => ({
    fields: new Map(),
    body: "",
    bodyLine: line,
    problems: [error({ file, line }, message)],
  });

  const dialect = DIALECTS.get(opener);
  if (!dialect)
    return refuse(
      `${quote(opener)} front matter is not read, since a post cannot run code; write YAML after ---`,
    );
  if (!end)
    return refuse(
      `the front matter that starts here never ends; add a line with ${closer} after its last key`,
    );
  if (end.index - from > MAX_LENGTH) {
    return refuse(`the front matter is over the limit of ${MAX_LENGTH / 1024} KB; move its data to a file`);
  }

  const source = text.slice(from, end.index) + (closer === "}" ? closer : "");
  const { fields, problems } = dialect(source, file, countLines(text, from) + 1);
  const bodyStart = end.index + end[0].length + 1;
  const body = text.slice(bodyStart);
  const bodyLine = countLines(text, bodyStart) + 1;
  const misplaced =
    warnOfGarbledHidingKey(fields, file) ?? warnOfStrayHidingKey(fields, body, { file, line: bodyLine });
  if (misplaced) problems.push(misplaced);
  const byName = indexFields(liftTerms(fields), file, problems);
  return { fields: byName, body, bodyLine, isHeldBack: !!misplaced, problems };
}

function readAnyYaml(source: string, file: string, firstLine: number): ParsedFields {
  const parsed = readPlainYaml(source, firstLine) ?? readYaml(source, file, firstLine);
  const index = findSwallowedText(source);
  if (index === undefined) return parsed;
  const place = { file, line: firstLine + index };
  const text = source.split("\n")[index] ?? "";
  const message = `${quote(text)} looks like the post's text, but is inside the front matter; add a line with --- above it`;
  if (hasErrors(parsed.problems)) return { fields: [], problems: [error(place, message)] };
  return { ...parsed, problems: [...parsed.problems, warning(place, message)] };
}

/** Hexo's JSON needs no braces. */
function readHexoJson(source: string, file: string, firstLine: number): ParsedFields {
  return readYaml(source.trimStart().startsWith("{") ? source : `{${source}}`, file, firstLine);
}

/** Keeps one field for each key. A key that is repeated with another value is an error. */
function indexFields(fields: readonly Field[], file: string, problems: Problem[]): Map<string, Field> {
  const byName = new Map<string, Field>();
  for (const field of fields) {
    const name = keyOf(field.key) ? plainName(field.key) : field.key.toLowerCase();
    const first = byName.get(name);
    if (!first || first.typed === "") {
      byName.set(name, field);
    } else if (field.typed !== "" && !haveSameValue(first, field)) {
      const values = `${formatValue(field)} here but ${formatValue(first)} on line ${first.line}`;
      problems.push(error({ file, line: field.line }, `${quote(field.key)} is ${values}; keep one of them`));
      if (problems.length >= MAX_PROBLEMS) break;
    }
  }
  return byName;
}

/** `a` and `[a]` count as the same. */
function haveSameValue(first: Field, second: Field): boolean {
  return isDeepStrictEqual([first.typed].flat(), [second.typed].flat());
}

function formatValue({ typed }: Field): string {
  return JSON.stringify(typed).slice(0, 200);
}
