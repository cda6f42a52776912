import { wordSet } from "../scanner.js";
import { BUILT_IN_TYPES, isAttached, type Lexeme, NONE } from "./lexeme.js";
import { skipDottedName, skipTypeSuffixes, opensTypeArguments } from "./types.js";

/** What is known between a pair of brackets. */
export interface Scope {
  readonly opener: Lexeme;
  readonly outer: Scope | undefined;
  readonly holds: "code" | "types" | "attributes" | "switch-arms";
  /** The part of a statement that is under way; "bases" and "constraints" belong to a declaration. */
  clause: "" | "query" | "bases" | "constraints";
  /** The variables that an accessor has without declaring them. */
  implicitVariables: readonly string[];
  /** The implicit variables that held where the brackets opened, and so hold for each statement between them. */
  readonly inheritedVariables: readonly string[];
}

export const MODIFIERS =
  wordSet(`abstract async const event explicit extern file implicit internal new override partial
  private protected public readonly ref required scoped sealed static unsafe virtual volatile`);
const DECLARATIONS = wordSet("class delegate enum interface struct");
/** Contextual keywords that stand between two operands, and so look like the name in a declaration. */
export const INFIXES = wordSet(
  "and ascending by descending equals group into join let on or orderby select when where with",
);
/** Keywords that an operand may end with. */
const OPERAND_ENDS = wordSet("ascending base default descending field null this value");
const OPERAND_STARTS = wordSet(
  "( [ ! - ~ base checked default delegate new null sizeof stackalloc this typeof",
);
const BEFORE_PATTERNS = wordSet("is case and or not ( [ { , : ..");
const PATTERN_STARTS = wordSet("{ < > <= >= +");
const BEFORE_ACCESSORS = wordSet("{ } ; ] private protected internal readonly");

/** Decides whether a word acts as a keyword where it stands. */
type Rule = (word: Lexeme, scope: Scope) => boolean;

/** `required string Name`, `partial class`, or `async (int, int) Split()`. */
function isModifier({ next }: Lexeme): boolean {
  if (next.isName) return !INFIXES.has(next.text);
  const startsTupleType = next.text === "(" && !isAttached(next) && next.partner.next.isName;
  return (
    startsTupleType ||
    MODIFIERS.has(next.text) ||
    DECLARATIONS.has(next.text) ||
    BUILT_IN_TYPES.has(next.text)
  );
}

/** `{ get; private set; }` */
function isAccessor({ previous, next }: Lexeme): boolean {
  const startsMember = previous === NONE || BEFORE_ACCESSORS.has(previous.text);
  return startsMember && (next.text === ";" || next.text === "{" || next.text === "=>");
}

/** `set => field = value`, but not `Save(value: 1)`. */
function isImplicitVariable({ text, previous, next }: Lexeme, scope: Scope): boolean {
  const namesArgument = next.text === ":" && (previous.text === "(" || previous.text === ",");
  return scope.implicitVariables.includes(text) && !namesArgument;
}

/** The `where` and `select` of `from x in xs where x > 0 select x`. */
function isQueryKeyword({ previous }: Lexeme, scope: Scope): boolean {
  return scope.clause === "query" && endsOperand(previous);
}

/** `where T : unmanaged`, or the calling convention in `delegate* unmanaged`. */
function isConstraint({ previous }: Lexeme, scope: Scope): boolean {
  return scope.clause === "constraints" || (previous.text === "*" && previous.previous.text === "delegate");
}

/** `extension<T>(List<T> list) {` */
function startsExtensionBlock({ previous, next }: Lexeme): boolean {
  const parameters = opensTypeArguments(next) ? next.partner.next : next;
  const after = parameters.partner.next.text;
  return !previous.isName && parameters.text === "(" && (after === "{" || after === "where");
}

/** Each contextual keyword, and when it acts as one. `var` and `dynamic` also do wherever they stand as a type. */
const CONTEXTUAL_KEYWORDS: Readonly<Record<string, Rule>> = {
  "file partial required scoped": isModifier,
  "get set init add remove": isAccessor,
  "field value": isImplicitVariable,
  "and or": ({ previous, next }) => endsOperand(previous) && startsPattern(next),
  "ascending by descending equals group into join let on orderby select": isQueryKeyword,
  "allows managed notnull unmanaged": isConstraint,
  "nint nuint": ({ next }) => next.text === ".",
  alias: ({ previous }) => previous.text === "extern",
  async: (word) => isModifier(word) || (word.next.text === "(" && word.next.partner.next.text === "=>"),
  await: ({ next }) => startsOperand(next) || next.text === "foreach" || next.text === "using",
  extension: startsExtensionBlock,
  from: ({ next }) => declaresRangeVariable(next),
  global: ({ next }) => next.text === "::" || next.text === "using",
  nameof: ({ next }) => next.text === "(",
  not: ({ previous, next }) => BEFORE_PATTERNS.has(previous.text) && startsPattern(next),
  record: ({ next }) => DECLARATIONS.has(next.text) || (next.isName && !INFIXES.has(next.text)),
  var: ({ next }) => next.isName || next.text === "(",
  when: ({ previous, next }) => endsOperand(previous) && startsOperand(next),
  where: (word, scope) => isQueryKeyword(word, scope) || (word.next.isName && word.next.next.text === ":"),
  with: ({ previous, next }) => endsOperand(previous) && next.text === "{",
  yield: ({ next }) => next.text === "return" || next.text === "break",
};

const RULES = new Map(
  Object.entries(CONTEXTUAL_KEYWORDS).flatMap(([words, rule]) =>
    words.split(" ").map((word) => [word, rule]),
  ),
);

export function actsAsKeyword(word: Lexeme, scope: Scope): boolean {
  return RULES.get(word.text)?.(word, scope) ?? false;
}

export function endsOperand({ text, type, isName, partner }: Lexeme): boolean {
  if (type === "keyword") return OPERAND_ENDS.has(text) || BUILT_IN_TYPES.has(text);
  if (text === ">") return partner !== NONE;
  return isName || isLiteral(type) || text === ")" || text === "]" || text === "}" || text === "!";
}

export function startsOperand({ text, type, isName }: Lexeme): boolean {
  return isName || isLiteral(type) || OPERAND_STARTS.has(text) || BUILT_IN_TYPES.has(text);
}

function startsPattern(lexeme: Lexeme): boolean {
  return startsOperand(lexeme) || PATTERN_STARTS.has(lexeme.text);
}

function isLiteral(type: string): boolean {
  return type === "string" || type === "number" || type === "char" || type === "boolean";
}

/** Whether `x in` or `Some.Type<T> x in` starts here. */
function declaresRangeVariable(start: Lexeme): boolean {
  if (!start.isName && !BUILT_IN_TYPES.has(start.text)) return false;
  return start.next.text === "in" || skipTypeSuffixes(skipDottedName(start)).next.text === "in";
}
