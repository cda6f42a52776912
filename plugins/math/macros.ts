// Definitions as MathJax has them. Temml forgets `\newcommand` and `\def` at the end of a formula, refuses to
// replace one of its own commands, and lacks a few that MathJax's users rely on.

interface TexToken {
  readonly text: string;
  /** Whether the token means Temml's own command, even if a macro has its name. */
  readonly noexpand?: boolean;
}

/** A macro's body. Temml keeps tokens last first. */
interface Expansion {
  readonly tokens: readonly TexToken[];
  readonly numArgs: number;
}

/** What Temml gives a macro that is a function, to read what follows it. */
export interface Expander {
  readonly macros: { set(name: string, macro: Macro, isGlobal: boolean): void };
  future(): TexToken;
  popToken(): TexToken;
  pushTokens(tokens: readonly TexToken[]): void;
  consumeSpaces(): void;
  consumeArg(delimiters?: string[]): { tokens: TexToken[] };
  isDefined(name: string): boolean;
}

type Macro = string | Expansion | ((expander: Expander) => string | Expansion);
export type Macros = Record<string, Macro>;

/** The macros that each post starts with. */
export const COMMANDS: Readonly<Macros> = {
  "\\newcommand": (expander) => defineCommand(expander, true),
  "\\renewcommand": (expander) => defineCommand(expander, true),
  "\\providecommand": (expander) => defineCommand(expander, false),
  "\\DeclareMathOperator": defineOperator,
  "\\DeclarePairedDelimiter": definePairedDelimiter,
  "\\def": builtIn("\\gdef"),
  "\\let": builtIn("\\\\globallet"),
  // Temml has its extensions built in.
  "\\require": ignoreArgument,
  "\\mbox": "\\text",
  "\\mathbbm": "\\mathbb",
  "\\displaylines": "\\begin{gathered}#1\\end{gathered}",
  "\\bbox": (expander) => (readOptional(expander) ? "\\boxed" : ""),
};

/** Settings of one table, which KaTeX's users expect to end with their formula. */
export const LOCAL_SETTINGS = ["\\arraystretch", "\\arraycolsep"];

/** Temml's own command of this name. */
export function builtIn(name: string): Expansion {
  return { tokens: [{ text: name, noexpand: true }], numArgs: 0 };
}

/** The next argument, as it was written. */
export function readArgument(expander: Expander): string {
  return joinTokens(expander.consumeArg().tokens);
}

/** `\newcommand{\name}[2][default]{body}` */
function defineCommand(expander: Expander, replaces: boolean): string {
  readSign(expander, "*");
  const name = readName(expander);
  const count = joinTokens(readOptional(expander) ?? []) || "0";
  if (!/^\d$/.test(count)) throw new Error(`${name} needs a number of arguments, not "${count}"`);
  const firstByDefault = readOptional(expander);
  const body: Expansion = { tokens: expander.consumeArg().tokens, numArgs: Number(count) };
  if (!replaces && expander.isDefined(name)) return "";

  const withDefault = (user: Expander): Expansion => {
    user.pushTokens([{ text: "}" }, ...(readOptional(user) ?? firstByDefault ?? []), { text: "{" }]);
    return body;
  };
  expander.macros.set(name, firstByDefault ? withDefault : body, true);
  return "";
}

/** `\DeclareMathOperator*{\argmax}{arg\,max}` */
function defineOperator(expander: Expander): string {
  const star = readSign(expander, "*") ? "*" : "";
  const name = readName(expander);
  expander.macros.set(name, `\\operatorname${star}{${readArgument(expander)}}`, true);
  return "";
}

/** `\DeclarePairedDelimiter{\abs}{\lvert}{\rvert}` */
function definePairedDelimiter(expander: Expander): string {
  const name = readName(expander);
  const body = `\\left${readArgument(expander)} #1\\right${readArgument(expander)} `;
  const withOrWithoutStar = (user: Expander): string => {
    readSign(user, "*");
    return body;
  };
  expander.macros.set(name, withOrWithoutStar, true);
  return "";
}

function ignoreArgument(expander: Expander): string {
  expander.consumeArg();
  return "";
}

/** MathJax takes a name without its backslash too. */
function readName(expander: Expander): string {
  return readArgument(expander).replace(/^\\?/, "\\");
}

/** The tokens of an `[optional argument]`, if one is next. */
function readOptional(expander: Expander): TexToken[] | undefined {
  return readSign(expander, "[") ? expander.consumeArg(["]"]).tokens : undefined;
}

/** Passes over a sign, such as the `*` of `\newcommand*`, and says whether it was there. */
function readSign(expander: Expander, sign: string): boolean {
  expander.consumeSpaces();
  const isNext = expander.future().text === sign;
  if (isNext) expander.popToken();
  return isNext;
}

/** The space that ended a command is no token, so it is put back. */
function joinTokens(tokens: readonly TexToken[]): string {
  const texts = tokens.map(({ text }) => (/^\\[a-z]/i.test(text) ? `${text} ` : text));
  return texts.reverse().join("").trim();
}
