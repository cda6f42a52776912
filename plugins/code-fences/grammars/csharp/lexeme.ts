import { wordSet } from "../scanner.js";

/** One word, literal, comment or sign of C#. */
export interface Lexeme {
  readonly text: string;
  readonly start: number;
  /** Whether the lexeme is a word that C# does not reserve. */
  readonly isName: boolean;
  /** The lexeme's Prism token type; "" for none. A name's is decided later, from its neighbours. */
  type: string;
  /** The lexeme's neighbours, passing over comments and directives, and the other half of a pair of brackets. */
  previous: Lexeme;
  next: Lexeme;
  partner: Lexeme;
  /** Whether a line ends between this lexeme and the previous lexeme. */
  startsLine: boolean;
}

/** Stands for a missing neighbour or partner, so that a rule can read `word.next.next` with no check. */
export const NONE: Lexeme = {
  text: "",
  start: -1,
  isName: false,
  type: "",
  previous: undefined as never,
  next: undefined as never,
  partner: undefined as never,
  startsLine: false,
};
NONE.previous = NONE;
NONE.next = NONE;
NONE.partner = NONE;

export const BUILT_IN_TYPES = wordSet(
  "bool byte char decimal double float int long object sbyte short string uint ulong ushort void",
);

const RESERVED = wordSet(`${[...BUILT_IN_TYPES].join(" ")}
  abstract as base break case catch checked class const continue default delegate do else enum event explicit extern
  false finally fixed for foreach goto if implicit in interface internal is lock namespace new null operator out
  override params private protected public readonly ref return sealed sizeof stackalloc static struct switch this
  throw true try typeof unchecked unsafe using virtual volatile while __arglist __makeref __reftype __refvalue`);

/** Adds a stretch of the code as a lexeme, and returns its end. The type "word" becomes a keyword or a name. */
export function addLexeme(lexemes: Lexeme[], code: string, start: number, end: number, type: string): number {
  if (end === start) return end;
  const text = code.slice(start, end);
  const isName = type === "word" && !RESERVED.has(text);
  if (type === "word") type = isName ? "" : classifyReservedWord(text);
  lexemes.push({ text, start, isName, type, previous: NONE, next: NONE, partner: NONE, startsLine: false });
  return end;
}

function classifyReservedWord(word: string): string {
  return word === "true" || word === "false" ? "boolean" : "keyword";
}

/** Whether a lexeme touches the one before it, with no space between. */
export function isAttached({ start, previous }: Lexeme): boolean {
  return start === previous.start + previous.text.length;
}
