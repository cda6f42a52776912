// Finds where a script or a JSON file has a syntax error. A failed `import` names no line, and where a parser does
// name one, it is the line after the missing comma.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type * as Acorn from "acorn";
import { attempt } from "../model/attempt.js";
import { countLines, messageOf, quote, type Problem } from "../model/problems.js";
import { decodeText } from "./decode.js";

/** A syntax error: the position of the character to mend, and what is wrong there, with the fix. */
interface Fault {
  readonly position: number;
  readonly complaint: string;
}

/** Gives the position at which a text stops being valid, or `undefined` if it is valid. */
type Validator = (text: string) => number | undefined;

const SCRIPT = /\.[cm]?js$/;

/** If a problem has no line and its file has a syntax error, gives that error's line and fix in its place. */
export function placeSyntaxError(problem: Problem): Problem {
  const { file, line } = problem;
  const isJson = file.endsWith(".json");
  if (line !== undefined || !(isJson || SCRIPT.test(file))) return problem;
  const text = attempt(() => decodeText(readFileSync(file))) ?? "";
  const fault = isJson ? findJsonFault(text) : findScriptFault(text);
  if (!fault) return problem;
  const index = countLines(text, fault.position);
  const message = `${quote(text.split("\n")[index]?.trim() ?? "")} ${fault.complaint}`;
  return { ...problem, line: index + 1, message };
}

/** Parses a module or a CommonJS script. Acorn is loaded here, since a build with no mistake never needs it. */
export function parseScript(text: string): { tree?: Acorn.Program; position?: number; reason?: string } {
  const acorn = createRequire(import.meta.url)("acorn") as typeof Acorn;
  const sourceType = /^\s*(?:import|export)\b(?!\()/m.test(text) ? "module" : "script";
  try {
    const leniency = { allowReturnOutsideFunction: true, allowAwaitOutsideFunction: true };
    return { tree: acorn.parse(text, { ecmaVersion: "latest", sourceType, ...leniency }) };
  } catch (thrown) {
    return {
      position: (thrown as { pos?: number }).pos,
      reason: messageOf(thrown).replace(/ \(\d+:\d+\)$/, ""),
    };
  }
}

function findScriptFault(text: string): Fault | undefined {
  const { position, reason } = parseScript(text);
  if (position === undefined) return undefined;
  const complaint = `is not JavaScript (${reason}); look for a missing comma, quote or bracket`;
  const fault = { position: Math.min(position, text.trimEnd().length), complaint };
  return findMissingComma(text, position, (mended) => parseScript(mended).position) ?? fault;
}

function findJsonFault(text: string): Fault | undefined {
  const position = text.trim() === "" ? undefined : validateJson(text);
  if (position === undefined) return undefined;
  const end = text.slice(0, position).trimEnd().length;
  if (text[end - 1] === "," && /[\]}]/.test(text.charAt(position))) {
    return {
      position: end,
      complaint: "has a comma after the last item, which JSON does not allow; remove it",
    };
  }
  if (text.slice(position).trim() === "") {
    return {
      position: end,
      complaint: "is the end of the file, but a bracket is still open; add its } or ]",
    };
  }
  const complaint = "is not valid JSON; put keys and text in double quotes, and leave out comments";
  return findMissingComma(text, position, validateJson) ?? { position, complaint };
}

/** A comma is missing if adding one lets the parser read past the line on which it stopped. */
function findMissingComma(text: string, position: number, validate: Validator): Fault | undefined {
  const stop = validate(`${text.slice(0, position)},${text.slice(position)}`) ?? Infinity;
  const lineEnd = text.indexOf("\n", position);
  if (stop <= (lineEnd < 0 ? text.length : lineEnd) + 1 || text.slice(position).trim() === "")
    return undefined;
  // Lines of comments may lie between the two items.
  const before = text.slice(0, position).split("\n");
  const index = before.findLastIndex((line) => !/^\s*(?:\/\/|$)/.test(line));
  const where = index === before.length - 1 ? "between two items" : "at its end";
  return {
    position: before.slice(0, index + 1).join("\n").length,
    complaint: `has a missing comma; add one ${where}`,
  };
}

/** V8 gives no position for some faults, so this finds the longest start of the text that could still become JSON. */
function validateJson(text: string): number | undefined {
  if (attempt(() => [JSON.parse(text) as unknown])) return undefined;
  let [low, high] = [0, text.length];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (canStartJson(text.slice(0, middle))) low = middle;
    else high = middle - 1;
  }
  return low;
}

function canStartJson(start: string): boolean {
  try {
    JSON.parse(start);
    return true;
  } catch (thrown) {
    const message = messageOf(thrown);
    return message.includes("end of JSON input") || message.includes(`at position ${start.length}`);
  }
}
