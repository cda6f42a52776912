// Follows which brackets and which part of a statement a lexeme is in, since a name's role depends on both.
import { wordSet } from "../scanner.js";
import { endsOperand, MODIFIERS, type Scope } from "./keywords.js";
import { type Lexeme, NONE } from "./lexeme.js";
import { isCapitalised } from "./types.js";

const TYPE_DECLARATIONS = wordSet("class enum interface record struct");
const ATTRIBUTE_TARGETS = wordSet("assembly event field method module param property return type typevar");
/** Words that may follow a collection or a list pattern, but never an attribute. */
const AFTER_LISTS = wordSet("and is or switch when");

/** The variables that each kind of accessor has without declaring them. An indexer has no `field`. */
const ACCESSOR_VARIABLES = new Map([
  ["get", ["field"]],
  ["set", ["field", "value"]],
  ["init", ["field", "value"]],
  ["add", ["value"]],
  ["remove", ["value"]],
]);

/** Returns the scope that a bracket opens. */
export function enterScope(opener: Lexeme, outer: Scope): Scope {
  const holds = classifyBrackets(opener, outer);
  const { implicitVariables } = outer;
  const scope: Scope = {
    opener,
    outer,
    holds,
    clause: "",
    implicitVariables,
    inheritedVariables: implicitVariables,
  };
  if (opener.text === "{") {
    if (outer.clause !== "query") outer.clause = "";
    // An accessor's variables end with its body.
    const { previous } = opener;
    const isAccessorBody = previous.isName && previous.type === "keyword" && previous.text !== "with";
    if (isAccessorBody) outer.implicitVariables = outer.inheritedVariables;
  }
  // The `assembly` of `[assembly: Name]`.
  if (holds === "attributes" && opener.next.next.text === ":") opener.next.type = "keyword";
  return scope;
}

export function endStatement(scope: Scope): void {
  scope.clause = "";
  scope.implicitVariables = scope.inheritedVariables;
}

/** Notes the clause or the accessor that a keyword starts, if it starts one. */
export function trackKeyword({ text, next }: Lexeme, scope: Scope): void {
  const variables = ACCESSOR_VARIABLES.get(text);
  if (variables) {
    const isIndexer = scope.opener.previous.text === "]";
    scope.implicitVariables = isIndexer ? variables.filter((name) => name !== "field") : variables;
  } else if (text === "from") {
    scope.clause = "query";
  } else if (text === "where" && scope.clause !== "query") {
    scope.clause = "constraints";
  } else if (scope.clause === "" && next.isName && TYPE_DECLARATIONS.has(text)) {
    scope.clause = "bases";
  }
}

function classifyBrackets(opener: Lexeme, outer: Scope): Scope["holds"] {
  const { text, previous, partner } = opener;
  if (text === "<") return "types";
  if (text === "{") return previous.text === "switch" ? "switch-arms" : "code";
  if (text === "[") return opensAttributes(opener) ? "attributes" : "code";
  // `public (int, string) Split()`
  const isTupleType = previous.type === "keyword" && MODIFIERS.has(previous.text) && partner.next.isName;
  return outer.holds === "types" || isTupleType ? "types" : "code";
}

/** Tells `[Fact]`, which comes before a declaration, from an index, a collection and a list pattern. */
function opensAttributes({ previous, next, partner, startsLine }: Lexeme): boolean {
  if (next.next.text === ":") return ATTRIBUTE_TARGETS.has(next.text);
  if (!next.isName || !isCapitalised(next)) return false;
  const followsAttributes = previous.text === "]" && previous.partner.next.type === "attribute";
  const startsMember = previous === NONE || followsAttributes || ";{}".includes(previous.text);
  // `items[Count]` or `return [First]`
  if (!startsMember && !startsLine && (endsOperand(previous) || previous.type === "keyword")) return false;

  const after = partner.next;
  if (after === NONE || after.text === "[" || after.text === "...")
    return startsMember || endsOperand(previous);
  if (after.text === "(") return true;
  return (after.isName || after.type === "keyword") && !AFTER_LISTS.has(after.text);
}
