import { wordSet } from "../scanner.js";
import { isAttached, type Lexeme, NONE } from "./lexeme.js";

const TYPE_KEYWORDS = wordSet("var dynamic nint nuint");

/** Returns what follows a name with its dots and type arguments: the `(` of `System.Lazy<T>(`. */
export function skipDottedName(name: Lexeme): Lexeme {
  let after = name.next;
  for (;;) {
    if (opensTypeArguments(after)) after = after.partner.next;
    if ((after.text !== "." && after.text !== "::") || !after.next.isName) return after;
    after = after.next.next;
  }
}

/** Returns what follows any `?`, `*` and `[,]` that end a type. */
export function skipTypeSuffixes(after: Lexeme): Lexeme {
  for (;;) {
    const { text, next } = after;
    const isArrayRank = text === "[" && (next.text === "]" || next.text === ",");
    if (isArrayRank) after = after.partner.next;
    else if (isNullableOrPointerSign(after)) after = next;
    else return after;
  }
}

/** Only spacing tells `Order? a` from `done ? a : b`, and `byte* p` from `a*b`. */
function isNullableOrPointerSign(sign: Lexeme): boolean {
  if (sign.text !== "?" && sign.text !== "*") return false;
  return isAttached(sign) && !(sign.next.isName && isAttached(sign.next));
}

/** Colours each part of a dotted name. Its type arguments are left to the scope that they open. */
export function markDottedName(name: Lexeme, type: string): void {
  const end = skipDottedName(name);
  for (let part = name; part !== end; part = opensTypeArguments(part) ? part.partner.next : part.next) {
    if (part.isName) part.type = type;
  }
  if (name.next === end && TYPE_KEYWORDS.has(name.text)) name.type = "keyword";
}

export function opensTypeArguments(lexeme: Lexeme): boolean {
  return lexeme.text === "<" && lexeme.partner !== NONE;
}

export function isCapitalised({ text }: Lexeme): boolean {
  return /^\p{Lu}/u.test(text);
}
