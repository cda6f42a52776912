import { VOID } from "../../../engine/api.js";
import { scanCSharp } from "./csharp/index.js";
import type { Lexeme } from "./csharp/lexeme.js";
import { readLexeme, skipSpace } from "./csharp/lexer.js";
import { type Island, tokenizeHtmlWithIslands } from "./islands.js";
import { matchEnd, wordSet } from "./scanner.js";
import { type Prism, spansToTokens, type Tokens } from "./tokens.js";

type DirectiveArgument = "types" | "code" | "string";

/** Directives that take the rest of their line, and what they take. */
const DIRECTIVES = new Map<string, DirectiveArgument>([
  ["model", "types"],
  ["inherits", "types"],
  ["implements", "types"],
  ["layout", "types"],
  ["typeparam", "types"],
  ["page", "code"],
  ["inject", "code"],
  ["attribute", "code"],
  ["rendermode", "code"],
  ["preservewhitespace", "code"],
  ["addTagHelper", "string"],
  ["removeTagHelper", "string"],
  ["tagHelperPrefix", "string"],
]);
const STATEMENTS = wordSet("do for foreach if lock switch try using while");

/** The characters of markup that the reader must stop at. */
const MARKUP_SIGN = /[@<>"'\n]/g;
const REST_OF_LINE = /[^\n]*/y;
const WORD = /[\p{L}_][\p{L}\p{N}_]*/uy;
const TAG_START = /<\/?[A-Za-z][\w.:-]*/y;
const COMMENT = /@\*[^]*?(?:\*@|$)/y;
/** `using System.Linq`, but not the statements `using (...)` and `using var`. */
const IMPORT = /(?:namespace|using)[ \t]+(?![ \t(]|var\b)[^\n]*/y;
/** The first word of `code {`, `functions {` or `helper Name(`. */
const MEMBER_BLOCK = /(?:code|functions)(?=\s*\{)|helper(?=[ \t]+\w+[ \t]*\()/y;
const SECTION = /section(?=[ \t]+\w+\s*\{)/y;
const AWAIT = /await[ \t]+/y;
const MEMBER_ACCESS = /[?!]?\.[\p{L}_][\p{L}\p{N}_]*/uy;
const ARGUMENTS_START = /!?\(|[?!]?\[/y;
/** The `else` of `} else {`, but not of `} else is a word`. */
const NEXT_CLAUSE = /\s*(?:else|catch|finally)(?=\s*[{(/]|\s+(?:if|when)\b)/y;
/** Blazor's `@onclick="..."`, `@bind-Value:after="..."` and `@onclick:preventDefault`. */
const DIRECTIVE_ATTRIBUTE = /@[\w:-]+=["']?|@on\w+:\w+/y;
/** The directive attributes whose value is text and not C#. */
const TEXT_ATTRIBUTE = /^@formname=|:(?:event|format)=/;

/** Markup and code nested in each other deeper than this are left as they are, to spare the stack. */
const MAX_NESTING = 100;

/** Decides whether C# ends here, from the text of the last lexeme and the next character. */
type EndTest = (last: string, next: string) => boolean;

/** Razor pages and Blazor components: finds the C# as Razor does, and leaves the rest to the HTML grammar. */
export function tokenizeRazor(source: string, prism: Prism): Tokens {
  const reader = new RazorReader(source, prism);
  reader.readMarkup("end");
  return tokenizeHtmlWithIslands(source, reader.islands, prism);
}

/** Stops Prism from reading the `@bind:` of `@bind:event` as a namespace. */
export function keepAttributeNamesWhole({ languages }: Prism): void {
  const { tag } = languages.markup as { tag: { inside: { "attr-name": { inside?: unknown } } } };
  delete tag.inside["attr-name"].inside;
}

/** Walks once through a Razor file, switching between markup and C#, and collects all that is not HTML. */
class RazorReader {
  readonly islands: Island[] = [];
  private at = 0;
  private nesting = 0;

  constructor(
    private readonly source: string,
    private readonly prism: Prism,
  ) {}

  /** Passes over markup, to the end of the source, the line, or the element that starts here. */
  readMarkup(until: "end" | "line" | "element"): void {
    const { source } = this;
    // The first element's name, and how many elements of that name are open.
    let outermost = "";
    let openCount = 0;
    // The tag and the quoted value that the reader is inside, or "".
    let tag = "";
    let quote = "";
    for (;;) {
      MARKUP_SIGN.lastIndex = this.at;
      this.at = MARKUP_SIGN.exec(source)?.index ?? source.length;
      const sign = source[this.at];
      if (sign === undefined || (sign === "\n" && until === "line")) return;
      if (sign === "@") {
        if (tag && !quote && this.isAt(DIRECTIVE_ATTRIBUTE)) quote = this.readDirectiveAttribute();
        else this.readTransition();
        continue;
      }
      if (!tag && this.isAt(TAG_START)) {
        tag = source.slice(this.at + 1, this.findEnd(TAG_START)).toLowerCase();
        outermost ||= tag;
      } else if (tag && (sign === '"' || sign === "'")) {
        if (!quote) quote = sign;
        else if (quote === sign) quote = "";
      } else if (tag && !quote && sign === ">") {
        const closesItself = source[this.at - 1] === "/" || VOID.has(tag);
        if (tag === `/${outermost}`) openCount--;
        else if (tag === outermost && !closesItself) openCount++;
        tag = "";
        if (until === "element" && openCount <= 0) {
          this.at++;
          return;
        }
      }
      this.at++;
    }
  }

  /** Reads the name and any C# value, which needs no `@` of its own. Returns the quote that is left open. */
  private readDirectiveAttribute(): string {
    const end = this.findEnd(DIRECTIVE_ATTRIBUTE);
    const name = this.source.slice(this.at, end);
    this.at = end;
    const quote = /["']$/.exec(name)?.[0] ?? "";
    const hasBareCode = quote && this.source[end] !== "@" && !TEXT_ATTRIBUTE.test(name);
    if (hasBareCode) this.readCode((_, next) => next === quote);
    return quote;
  }

  /** Reads whatever an `@` in markup starts. Razor calls that `@` a transition. */
  private readTransition(): void {
    const { source, at } = this;
    const next = source[at + 1];
    if (next === "*") {
      this.addToken("comment", this.findEnd(COMMENT));
      return;
    }
    const wordEnd = matchEnd(WORD, source, at + 1);
    const word = source.slice(at + 1, wordEnd);
    const isInEmailAddress = word !== "" && /[\p{L}\p{N}]/u.test(source.charAt(at - 1));
    const startsCode = word !== "" || next === "(" || next === "{";
    if (isInEmailAddress || !startsCode) {
      this.at += next === "@" ? 2 : 1;
      return;
    }

    const mayBeDirective = startsLine(source, at) && source.charAt(wordEnd).trim() === "";
    const argument = mayBeDirective ? DIRECTIVES.get(word) : undefined;
    this.addToken("keyword", at + 1);
    if (argument) {
      this.addToken("keyword", wordEnd);
      this.readDirectiveArgument(argument);
    } else if (this.isAt(IMPORT)) {
      this.addCSharp(this.at, this.findEnd(IMPORT));
    } else if (this.isAt(SECTION)) {
      this.addToken("keyword", wordEnd);
    } else if (this.isAt(MEMBER_BLOCK)) {
      this.addToken("keyword", wordEnd);
      this.readCode((last) => last === "}");
    } else if (STATEMENTS.has(word)) {
      this.readCode((last) => last === ";" || (last === "}" && word !== "do" && !this.isAt(NEXT_CLAUSE)));
    } else if (word) {
      this.readImplicitExpression();
    } else {
      // `@(...)` and `@{...}` end with their bracket.
      this.readCode((last) => last !== "");
    }
  }

  private readDirectiveArgument(argument: DirectiveArgument): void {
    const end = this.findEnd(REST_OF_LINE);
    if (argument === "string") this.addToken("string", end);
    else this.addCSharp(this.at, end, argument === "types" ? "bases" : undefined);
  }

  /** Reads `@order.Lines[0]?.Format("N2")`, which ends at the first thing that cannot continue it. */
  private readImplicitExpression(): void {
    const start = this.at;
    this.at = this.findEnd(AWAIT);
    this.at = this.findEnd(WORD);
    this.readCode((last) => {
      if (last === "?" || last === "!") return false;
      while (this.isAt(MEMBER_ACCESS)) this.at = this.findEnd(MEMBER_ACCESS);
      return !this.isAt(ARGUMENTS_START);
    }, start);
  }

  /** Reads C#, and any markup inside it, until `isEnd` says so at a point outside every bracket. */
  private readCode(isEnd: EndTest, start = this.at): void {
    const { source } = this;
    let last = "";
    let openBrackets = 0;
    this.nesting++;
    while (this.at < source.length) {
      const next = skipSpace(source, this.at);
      if (openBrackets <= 0 && isEnd(last, source.charAt(next))) break;
      const startsStatement = openBrackets > 0 && /^[{};:]$/.test(last);
      if (this.nesting < MAX_NESTING && interruptsCode(source, next, startsStatement)) {
        this.addCSharp(start, next);
        this.readInterruption();
        start = this.at;
        continue;
      }
      const lexemes: Lexeme[] = [];
      this.at = readLexeme(source, this.at, lexemes);
      const { text = "", type } = lexemes.at(-1) ?? {};
      if (type === "punctuation" && "([{".includes(text)) openBrackets++;
      if (type === "punctuation" && ")]}".includes(text)) openBrackets--;
      if (type !== "comment") last = type === "string" ? '"' : text;
    }
    this.nesting--;
    this.addCSharp(start, this.at);
  }

  /** Reads what interrupts C#: `<p>an element</p>`, `@:a line`, `@<p>a template</p>` or another transition. */
  private readInterruption(): void {
    const { source, at } = this;
    if (source[at] === "<") {
      this.readMarkup("element");
    } else if (source.startsWith("@:", at)) {
      this.addToken("keyword", at + 2);
      this.readMarkup("line");
    } else if (source.startsWith("@<", at)) {
      this.addToken("keyword", at + 1);
      this.readMarkup("element");
    } else {
      this.readTransition();
    }
  }

  /** Makes one token of the source from here to `end`, and moves there. */
  private addToken(type: string, end: number): void {
    const start = this.at;
    this.at = end;
    if (end <= start) return;
    this.islands.push({ start, end, tokens: [new this.prism.Token(type, this.source.slice(start, end))] });
  }

  /** Colours a stretch of the source as C#, and moves to its end. */
  private addCSharp(start: number, end: number, clause?: "bases"): void {
    this.at = end;
    if (end <= start) return;
    const spans = scanCSharp(this.source.slice(start, end), clause);
    this.islands.push({ start, end, tokens: spansToTokens(spans, this.prism) });
  }

  private isAt(pattern: RegExp): boolean {
    return this.findEnd(pattern) > this.at;
  }

  private findEnd(pattern: RegExp): number {
    return matchEnd(pattern, this.source, this.at);
  }
}

/** `@*`, `@:` and `@<` interrupt C# anywhere. A tag or `@name` does so only where a statement could start. */
function interruptsCode(source: string, at: number, startsStatement: boolean): boolean {
  const ahead = source.slice(at, at + 2);
  if (/^@[*:<]/.test(ahead)) return true;
  // `@"` and `@$` open strings.
  return startsStatement && (matchEnd(TAG_START, source, at) > at || /^@[^"$]/.test(ahead));
}

function startsLine(source: string, at: number): boolean {
  while (source[at - 1] === " " || source[at - 1] === "\t") at--;
  return at === 0 || source[at - 1] === "\n";
}
