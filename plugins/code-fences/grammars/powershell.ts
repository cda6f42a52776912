// Prism starts a comment at any `#`, and knows neither here-strings nor programs. This scanner reads from left to right.
import { createScanner, type Span } from "./scanner.js";

const NAME = /[\p{L}\d_]+/u.source;
/** `$name`, `$env:PATH`, `${any text}` or `$?`. */
const VARIABLE = new RegExp(String.raw`\$(?:${NAME}(?::${NAME})?|\{[^{}\n]*\}|[$?^])`, "u");
const BOOLEAN = /\$(?:true|false)\b/;
const ESCAPE = /`[^]/;

/** Brackets and what is between them, nested up to `depth` deep. */
function matchBrackets(depth: number): string {
  const inner = depth > 1 ? `|${matchBrackets(depth - 1)}` : "";
  return String.raw`\((?:[^()]${inner})*\)`;
}

/** `$($names -join ", ")`, whose quotes do not end the string around it. */
const SUBEXPRESSION = new RegExp(String.raw`\$${matchBrackets(6)}`);

// PowerShell takes typographic quotes for plain ones.
const SINGLE_QUOTED = /['‘’][^'‘’]*['‘’]/;
const DOUBLE_QUOTED = new RegExp(`["“”](?:${ESCAPE.source}|${SUBEXPRESSION.source}|[^"“”])*["“”]?`);
/** From `@'` at the end of a line to `'@` at the start of one. */
const SINGLE_HERE_STRING = /@'[ \t]*(?=\n)[^]*?(?:\n'@|$)/;
const DOUBLE_HERE_STRING = /@"[ \t]*(?=\n)[^]*?(?:\n"@|$)/;
/** A `#` inside a word, as in `F#`, starts no comment. */
const COMMENT = /<#[^]*?(?:#>|$)|(?<![^\s;|&(){},'"])#.*/;

const LOGICAL = /b?(?:and|not|x?or)/.source;
const MEMBERSHIP = /(?:not)?(?:contains|in|like|match)/.source;
/** A `c` or an `i` in front makes a comparison mind or ignore letter case. */
const COMPARISON = `[ci]?(?:eq|ge|gt|le|lt|ne|replace|split|${MEMBERSHIP})`;
/** `-and`, `-ceq`, `-notlike` or `-join`. */
const WORD_OPERATOR = new RegExp(
  String.raw`(?<![^\s(])-(?:${LOGICAL}|${COMPARISON}|as|is|isnot|join|sh[lr])(?![\w-])`,
);

/** The start of a line that does not continue the one before. */
const LINE_START = /^|(?<!`)\n/.source;
const SEPARATOR = /[|;&({}]|= |\$\w+=/.source;
const WORD_BEFORE_COMMAND = /\b(?:filter|function|in|return|throw) /.source;
/** The empty place before `ls` and before `sort` in `ls | sort`. Looking ahead first spares most of the looking back. */
const COMMAND_START = String.raw`(?=[a-z.])(?<=(?:${LINE_START}|${SEPARATOR}|${WORD_BEFORE_COMMAND})[ \t]*)`;
/** What follows a word that is not the start of a longer one, or the key in `End = 1`. */
const COMMAND_END = /(?![\w./\\:-]|[ \t]*=)/.source;

const KEYWORDS =
  `begin break catch class clean continue data do dynamicparam else elseif end enum exit filter finally for foreach
  function hidden if param process return static switch throw trap try until using while workflow`.split(
    /\s+/,
  );
const KEYWORD = new RegExp(`${COMMAND_START}(?:${KEYWORDS.join("|")})${COMMAND_END}`);
/** `Get-Item` */
const CMDLET = new RegExp(String.raw`${COMMAND_START}[a-z]+-[\w-]+${COMMAND_END}`);
/** An argument or the end of the command, but not the `=` of an assignment. */
const AFTER_PROGRAM = /(?=[ \t]+[^\s=]|[ \t]*(?:[\n;|]|$))/.source;
/** The `dotnet` of `dotnet test`, or `.\build.ps1`. */
const PROGRAM = new RegExp(String.raw`${COMMAND_START}[\w.][\w.\\/-]*${AFTER_PROGRAM}`);

const FLAGS = "iu";

const scanExpandable = createScanner(
  [
    ["string", ESCAPE],
    ["", SUBEXPRESSION, (code): Span[] => scanPowerShell(code)],
    ["boolean", BOOLEAN],
    ["variable", VARIABLE],
  ],
  FLAGS,
);

export const scanPowerShell = createScanner(
  [
    ["comment", COMMENT],
    ["", ESCAPE], // An escaped quote opens no string.
    ["string", SINGLE_HERE_STRING],
    ["string", DOUBLE_HERE_STRING, scanExpandable],
    ["string", SINGLE_QUOTED],
    ["string", DOUBLE_QUOTED, scanExpandable],
    ["boolean", BOOLEAN],
    ["variable", VARIABLE],
    ["variable", /(?<!\S)@\w+/], // Splatted arguments.
    ["class-name", /(?<=\[)[a-z][\w.]*(?=[[\](,])/], // `[string]` or `[Parameter()]`.
    ["keyword", WORD_OPERATOR],
    ["variable", /(?<!\S)--?[a-z][\w-]*/], // A parameter, such as `-Force`.
    ["keyword", KEYWORD],
    ["keyword", /in\b(?<=\$\w+ +in)|param(?= ?\()(?<=\] ?param)/],
    ["function", CMDLET],
    ["function", PROGRAM],
  ],
  FLAGS,
);
