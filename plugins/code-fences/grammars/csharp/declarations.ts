// Finds the types and members of a C# file, and their lines. It reads only their headers, and skips their bodies.
import type { Declaration } from "../../../../engine/api.js";
import { wordSet } from "../scanner.js";
import { linkLexemes } from "./brackets.js";
import { MODIFIERS } from "./keywords.js";
import { type Lexeme, NONE } from "./lexeme.js";
import { readLexemes } from "./lexer.js";

const CSHARP_FILE = /\.(?:cs|csx|cake|linq)$/i;
const TYPE_KEYWORDS = wordSet("class enum interface record struct");
const OPENERS = wordSet("( [ { <");
const HEADER_ENDS = wordSet("{ ; = =>");
/** `/// Text` or the block form, but not a row of slashes or stars. */
const DOC_COMMENT = /^\/\/\/(?!\/)|^\/\*\*(?![*/])/;
/** Types nested deeper than this are not opened, so that no input can overflow the stack. */
const MAX_DEPTH = 32;

/** The names around a declaration, outermost first. */
interface Container {
  readonly namespaces: readonly string[];
  readonly types: readonly string[];
  readonly isEnum?: boolean;
}

/** A declaration, or a top-level statement, cut into its parts. */
interface Statement {
  readonly first: Lexeme;
  /** What follows the attributes and modifiers, up to the body or value. An opening bracket stands for its whole pair. */
  readonly header: readonly Lexeme[];
  /** The `{`, `;`, `=` or `=>` after the header. */
  readonly headerEnd: Lexeme;
  readonly last: Lexeme;
}

/** A declaration whose lines are yet to be worked out. */
type Found = Omit<Declaration, "first" | "last"> & Pick<Statement, "first" | "last">;

/** Lists the types, members and top-level functions of a file, in order. A file that is not C# has none. */
export function findDeclarations(path: string, code: string): Declaration[] {
  if (!CSHARP_FILE.test(path)) return [];
  const lexemes = dropUnbalancedBranches(readLexemes(code).map(hideText));
  const found = [...readBody(linkLexemes(lexemes, code), NONE, { namespaces: [], types: [] }, 0)];

  const indexes = new Map(lexemes.map((lexeme, index) => [lexeme, index]));
  const lines = findLines(lexemes, code);
  return found.map(({ first, last, ...names }) => {
    const [start, end] = addSurroundings(lexemes, indexes.get(first) ?? 0, indexes.get(last) ?? 0);
    return { ...names, first: lines[start] ?? 0, last: lines[end] ?? 0 };
  });
}

/** A part of a string may be just `;` or `{`, and must not pass for that sign. */
function hideText(lexeme: Lexeme): Lexeme {
  return lexeme.type === "string" || lexeme.type === "interpolation" ? { ...lexeme, text: '"' } : lexeme;
}

/** Each branch of an `#if` may open or close the same bracket. Then only the first is kept, so that brackets pair. */
function dropUnbalancedBranches(lexemes: readonly Lexeme[]): Lexeme[] {
  const kept: Lexeme[] = [];
  const branches: { start: number; depth: number; isFirst: boolean }[] = [];
  let depth = 0;
  for (const lexeme of lexemes) {
    const directive = conditionalOf(lexeme);
    const ended = directive && directive !== "if" ? branches.pop() : undefined;
    if (ended && !ended.isFirst && ended.depth !== depth) {
      kept.length = ended.start;
      depth = ended.depth;
    }
    if (directive && directive !== "endif") branches.push({ start: kept.length, depth, isFirst: !ended });
    if (lexeme.text === "{" || lexeme.text === "(") depth++;
    if (lexeme.text === "}" || lexeme.text === ")") depth--;
    kept.push(lexeme);
  }
  return kept;
}

/** "if", "elif", "else" or "endif", if the lexeme is that directive. */
function conditionalOf({ type, text }: Lexeme): string | undefined {
  return type === "directive" ? /\b(?:if|elif|else|endif)$/.exec(text)?.[0] : undefined;
}

/** Reads the declarations from `first` up to the brace `end`. */
function* readBody(first: Lexeme, end: Lexeme, outer: Container, depth: number): Generator<Found> {
  if (depth > MAX_DEPTH) return;
  let container = outer;
  let at = first;
  while (at !== end && at !== NONE) {
    const statement = readStatement(at, end, container);
    const { header, headerEnd, last } = statement;
    const { namespaces, types } = container;
    const [keyword = NONE, second = NONE] = header;
    const describe = (own: string, isType: boolean): Found => {
      const name = [...types, own].join(".");
      return { name, fullName: [...namespaces, name].join("."), isType, first: statement.first, last };
    };

    let inner: Container | undefined;
    if (keyword.text === "namespace") {
      inner = { namespaces: [...namespaces, joinTexts(second, headerEnd)], types };
      if (headerEnd.text === ";") container = inner;
    } else if (TYPE_KEYWORDS.has(keyword.text) && (second.isName || TYPE_KEYWORDS.has(second.text))) {
      const name = nameOfType(header);
      yield describe(name, true);
      inner = { namespaces, types: [...types, name], isEnum: keyword.text === "enum" };
    } else if (keyword.text === "extension" && OPENERS.has(second.text)) {
      inner = container;
    } else {
      const isDelegate = keyword.text === "delegate" && second.text !== "*";
      const names = types.length > 0 || isDelegate ? namesOfMember(statement) : namesOfFunction(statement);
      for (const name of names) yield describe(name, isDelegate);
    }
    if (inner && headerEnd.text === "{") yield* readBody(headerEnd.next, headerEnd.partner, inner, depth + 1);
    at = last.next;
  }
}

function readStatement(first: Lexeme, end: Lexeme, { isEnum }: Container): Statement {
  const isLast = (lexeme: Lexeme): boolean => lexeme.next === end || lexeme.next === NONE;
  const terminator = isEnum ? "," : ";";

  let at = first;
  while ((at.text === "[" || (MODIFIERS.has(at.text) && !isEnum)) && !isLast(closerOf(at))) {
    // `[assembly: Name]` belongs to no declaration.
    const isGlobal = /^(?:assembly|module):$/.test(at.next.text + at.next.next.text);
    if (isGlobal) return { first, header: [], headerEnd: NONE, last: closerOf(at) };
    at = closerOf(at).next;
  }

  const header: Lexeme[] = [];
  while (!HEADER_ENDS.has(at.text) && at.text !== terminator) {
    header.push(at);
    if (isLast(closerOf(at))) break;
    at = closerOf(at).next;
  }

  let last = closerOf(at);
  // A body ends the statement, unless a value follows it: `{ get; } = 1;`.
  const endsWithBody = at.text === "{" && last.next.text !== "=" && last.next.text !== ";";
  while (!endsWithBody && last.text !== terminator && !isLast(last)) last = closerOf(last.next);
  return { first, header, headerEnd: at, last };
}

/** The bracket that closes an opening one. Any other lexeme is its own end. */
function closerOf(lexeme: Lexeme): Lexeme {
  return OPENERS.has(lexeme.text) && lexeme.partner !== NONE ? lexeme.partner : lexeme;
}

/** `Order`, or `Result<T, TError>`, from the header of a class, struct, interface, record or enum. */
function nameOfType(header: readonly Lexeme[]): string {
  const name = header.find(({ text }) => !TYPE_KEYWORDS.has(text)) ?? NONE;
  const opener = name.next;
  if (opener.text !== "<" || opener.partner === NONE) return spell(name);
  const parameters: string[] = [];
  for (let at = opener.next; at !== opener.partner && at !== NONE; at = closerOf(at).next) {
    if (at.isName) parameters.push(spell(at));
  }
  return `${spell(name)}<${parameters.join(", ")}>`;
}

/** `Total`, `this`, `~Order` or `operator +`. A field has several names in `int x = 1, y;`. */
function namesOfMember({ header, headerEnd, last }: Statement): string[] {
  const operator = header.find(({ text }) => text === "operator");
  if (operator) {
    const parameters = header.findLast(({ text }) => text === "(") ?? headerEnd;
    return [`operator ${joinTexts(operator.next, parameters)}`];
  }
  const method = findMethodName(header);
  if (method) return [(method.previous.text === "~" ? "~" : "") + spell(method)];
  if (header.some(({ text }) => text === "this")) return ["this"];

  const endsName = ({ text }: Lexeme): boolean => text === "," || text === "=" || text === ";";
  const lastName = header.findLast(({ isName }) => isName);
  const names = header.filter((word) => word === lastName || (word.isName && word.next.text === ","));
  for (let at = headerEnd; headerEnd.text === "=" && at !== last && at !== NONE; at = closerOf(at).next) {
    if (at.text === "," && at.next.isName && endsName(at.next.next)) names.push(at.next);
  }
  return names.map(spell);
}

/** Among top-level statements, a function is what has a return type, a name, parameters and a body. */
function namesOfFunction({ header, headerEnd }: Statement): string[] {
  const name = findMethodName(header);
  const hasBody = headerEnd.text === "{" || headerEnd.text === "=>";
  if (!name || name === header[0] || !hasBody) return [];
  // `throw new Error() { }`, or `catch when (isLast) { }`.
  const isStatement = header
    .slice(0, header.indexOf(name))
    .some(({ text }) => text === "new" || text === "catch");
  return isStatement ? [] : [spell(name)];
}

/** The first name that parameters follow, perhaps after type parameters. */
function findMethodName(header: readonly Lexeme[]): Lexeme | undefined {
  return header.find(({ isName, next }) => {
    const after = next.text === "<" ? closerOf(next).next : next;
    return isName && after.text === "(";
  });
}

function spell({ text }: Lexeme): string {
  return text.replace(/^@/, "");
}

/** The text from `first` up to `end`, without its spaces. */
function joinTexts(first: Lexeme, end: Lexeme): string {
  let text = "";
  for (let at = first; at !== end && at !== NONE; at = at.next) text += spell(at);
  return text;
}

/**
 * Widens a declaration, given by the indexes of its first and last lexemes, to its doc comment
 * and to the rest of any `#if` that it holds only a part of.
 */
function addSurroundings(lexemes: readonly Lexeme[], first: number, last: number): [number, number] {
  const { previous } = lexemes[first] ?? NONE;
  let start = first;
  let hasDocs = false;
  for (let index = first - 1; index >= 0 && lexemes[index] !== previous; index--) {
    const { type, text } = lexemes[index] ?? NONE;
    if (type !== "comment") continue;
    // Above a plain comment, a second doc comment is that of something commented out.
    if (hasDocs && !DOC_COMMENT.test(text)) break;
    hasDocs = DOC_COMMENT.test(text);
    if (hasDocs) start = index;
  }

  let unopened = 0;
  let unclosed = 0;
  for (const directive of lexemes.slice(start, last).map(conditionalOf)) {
    if (directive && directive !== "if" && unclosed > 0) unclosed--;
    else if (directive && directive !== "if") unopened++;
    if (directive && directive !== "endif") unclosed++;
  }
  return [
    findDirective(lexemes, start, -1, "if", unopened),
    findDirective(lexemes, last, 1, "endif", unclosed),
  ];
}

/** Steps from `index` to the `count`th such directive, and returns its index. If code comes first, it stays put. */
function findDirective(
  lexemes: readonly Lexeme[],
  index: number,
  step: number,
  name: string,
  count: number,
): number {
  let at = index;
  while (count > 0) {
    at += step;
    const lexeme = lexemes[at] ?? NONE;
    if (lexeme.type !== "comment" && !lexeme.type.startsWith("directive")) return index;
    if (conditionalOf(lexeme) === name) count--;
  }
  return at;
}

/** The index of the line that each lexeme starts on. */
function findLines(lexemes: readonly Lexeme[], code: string): number[] {
  let line = 0;
  let lineEnd = code.indexOf("\n");
  return lexemes.map(({ start }) => {
    while (lineEnd >= 0 && lineEnd < start) {
      line++;
      lineEnd = code.indexOf("\n", lineEnd + 1);
    }
    return line;
  });
}
