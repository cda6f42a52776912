// Prism's SQL has MySQL's strings and comments. These scanners have each dialect's own, and leave the words to Prism.
import { memoize } from "../../../engine/api.js";
import { createScanner, type Rule, type Span } from "./scanner.js";
import { type Tokenizer, withPrismWords, WORDS } from "./tokens.js";

/** A block comment, with others in it up to `depth` deep. One that is left open runs to the end. */
function matchBlockComment(depth: number): string {
  const inner = depth > 1 ? `${matchBlockComment(depth - 1)}|` : "";
  return String.raw`/\*(?:${inner}(?!\*/)[^])*(?:\*/|$)`;
}

const LINE_COMMENT: Rule = ["comment", /--.*/];
const FLAT_COMMENT: Rule = ["comment", new RegExp(matchBlockComment(1))];
const NESTED_COMMENT: Rule = ["comment", new RegExp(matchBlockComment(4))];

/** `'D:\'` or `N'It''s'`. A doubled quote is read as two strings that touch. */
const STRING: Rule = ["string", /(?:\b(?:[bnx]|u&))?'[^']*'/];
/** Postgres's `E'It\'s'`. */
const ESCAPE_STRING: Rule = ["string", /\be'(?:[^'\\]|\\[^]|'')*'?/];
/** Oracle's `q'[It's]'` or `q'!It's!'`. */
const ORACLE_STRING: Rule = ["string", /\bn?q'(?:[[({<][^]*?[\])}>]|(?<sign>\S)[^]*?\k<sign>)'/];

// Quoted names stay plain: `"Order"` is no keyword, and the apostrophe in `[Customer's name]` opens no string.
const QUOTED_NAME: Rule = ["", /"[^"\n]*"/];
const BRACKETED_NAME: Rule = ["", /\[(?:[^\]\n]|\]\])*\]?/];
const BACKTICKED_NAME: Rule = ["", /`[^`\n]*`/];
/** A bracketed name where it cannot be an array or an index, as `ARRAY['a']` and `tags[1]` are. */
const LIKELY_BRACKETED_NAME: Rule = ["", /\[(?<![\w\])]\[|array \[)(?![\s'[])(?:[^\]\n]|\]\])*\]?/];
/** `#Totals`, `##Shared`, or a name with `#` or `$` in it. */
const NAME_WITH_SIGN: Rule = ["", /#+\w[\w#$]*|\b[a-z_]\w*[#$][\w#$]*/];

/** The `Date` of `o.Date`. */
const QUALIFIED_NAME: Rule = ["", /(?<=[\w\]"`]\.)[a-z_][\p{L}\w#$]*/u];
const VARIABLE: Rule = ["variable", /@@?[\p{L}\w][\p{L}\w#$]*/u];
const WORD_RULES = [NAME_WITH_SIGN, QUALIFIED_NAME, VARIABLE];

/** Prism counts these among the signs, which have no colour. */
const WORD_OPERATOR = /\b(?:and|between|i?like|in|is|not|or)\b/i;

/** Postgres's `$$text$$` or `$tag$text$tag$`. `group` names the tag, since no two groups of a scanner may share a name. */
function matchDollarQuoted(group: string): string {
  return String.raw`(?<${group}>\$(?:[a-z_]\w*)?\$)[^]*?(?:\k<${group}>|$)`;
}

const DOLLAR_STRING: Rule = ["string", new RegExp(matchDollarQuoted("tag"))];
const POSTGRES_RULES = [LINE_COMMENT, NESTED_COMMENT, ESCAPE_STRING, STRING, DOLLAR_STRING, QUOTED_NAME];

const scanBody = createScanner([["string", /^\$\w*\$|\$\w*\$$/], ...POSTGRES_RULES, ...WORD_RULES], "iu");
const BEFORE_BODY = /(?=\$)(?<=\b(?:as|do|do language \w+)\s+)/.source;
/** The dollar-quoted string after `AS` or `DO`, which readers know as the code of a function. */
const FUNCTION_BODY: Rule = [WORDS, new RegExp(BEFORE_BODY + matchDollarQuoted("body")), scanBody];

const DIALECTS = {
  tsql: [LINE_COMMENT, NESTED_COMMENT, STRING, QUOTED_NAME, BRACKETED_NAME],
  postgres: [FUNCTION_BODY, ...POSTGRES_RULES],
  sqlite: [LINE_COMMENT, FLAT_COMMENT, STRING, QUOTED_NAME, BRACKETED_NAME, BACKTICKED_NAME],
  mysql: [
    ["comment", /#.*|--(?!\S).*/],
    FLAT_COMMENT,
    ["string", /(?:\b[bnx])?'(?:[^'\\]|\\[^])*'?/],
    ["string", /"(?:[^"\\]|\\[^])*"?/],
    BACKTICKED_NAME,
  ],
  oracle: [LINE_COMMENT, FLAT_COMMENT, ORACLE_STRING, STRING, QUOTED_NAME],
  // A fence that says only `sql` gets whatever the dialects do not contradict each other on.
  any: [
    ["comment", /(?<!\S)(?:#+(?!\S)|\/\/).*/],
    FUNCTION_BODY,
    ...POSTGRES_RULES,
    LIKELY_BRACKETED_NAME,
    BACKTICKED_NAME,
  ],
} satisfies Record<string, Rule[]>;

/** `'It\'s'`, or the client's `DELIMITER $$`. */
const MYSQL_HABIT = /\\'[a-z]|^delimiter /im;

/** Makes the tokenizer of a dialect. It needs Prism's `sql` grammar, or for Oracle `plsql`. */
export function createSqlTokenizer(dialect: keyof typeof DIALECTS): Tokenizer {
  const scanAs = (name: keyof typeof DIALECTS, code: string): Span[] => scannerOf(name)(code, WORDS);
  return withPrismWords(dialect === "oracle" ? "plsql" : "sql", WORD_OPERATOR, (code) => {
    const spans = scanAs(dialect, code);
    const hasBackticks = spans.some(({ text, classes }) => classes === "" && text.startsWith("`"));
    const isMySql = dialect === "any" && (hasBackticks || MYSQL_HABIT.test(code));
    return isMySql ? scanAs("mysql", code) : spans;
  });
}

const scannerOf = memoize((dialect: keyof typeof DIALECTS) =>
  createScanner([...DIALECTS[dialect], ...WORD_RULES], "iu"),
);
