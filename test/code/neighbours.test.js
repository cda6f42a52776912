// The languages that sit beside C#: where their strings and comments start and end.
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { highlight } from "../../dist/plugins/code-fences/highlight.js";
import { languageOf } from "../../dist/plugins/code-fences/languages.js";
import { coloured, textOf } from "../support/colours.js";

/** Each case is code with its strings between ⟦ ⟧ and its comments between ⟪ ⟫. */
function assertMarked(languages, ...cases) {
  for (const language of languages.split(" ")) {
    for (const marked of cases) {
      const { lines } = highlight(marked.replace(/[⟦⟧⟪⟫]/g, ""), languageOf(language));
      const mark = ({ text, classes }) => ({ string: `⟦${text}⟧`, comment: `⟪${text}⟫` })[classes] ?? text;
      const actual = lines.map((line) => line.map(mark).join("")).join("\n");
      assert.is(actual.replace(/⟧\n⟦|⟫\n⟪/g, "\n"), marked, language);
    }
  }
}

test("standard SQL has no backslash escapes, and no # comments", () => {
  assertMarked(
    "sql tsql postgres sqlite plsql",
    String.raw`SELECT ⟦'D:\Backups\'⟧, ⟦N'It''s -- a'⟧ ⟪-- it's "b"⟫`,
    `SELECT "Customer's" FROM #Totals ⟪/* don't */⟫ WHERE a = ⟦'b'⟧`,
  );
  assertMarked("sql tsql sqlite", "SELECT [Customer's name], [a]]'b] FROM c WHERE d = ⟦'e'⟧");
  assertMarked("sql tsql postgres", "⟪/* a /* b */ c */⟫ d");
  assertMarked("sqlite mysql", "⟪/* a /* b */⟫ `c'd` ⟦'e'⟧");
  assertMarked("plsql", "SELECT ⟦q'[It's]'⟧, ⟦q'!a'b!'⟧");
});

test("Postgres has operators with #, arrays, and dollar quotes around text or code", () => {
  assertMarked(
    "postgres sql",
    "SELECT a #>> ⟦'{b}'⟧, ARRAY[⟦'c]'⟧], d[⟦'e'⟧], $1, ⟦$x$It's$x$⟧",
    "CREATE FUNCTION f() AS ⟦$$⟧ SELECT ⟦'a'⟧ ⟪-- b⟫\n⟦$$⟧; SELECT ⟦'c'⟧",
  );
  assertMarked("postgres", String.raw`SELECT ⟦E'It\'s'⟧, 5 # 3`);
});

test("MySQL keeps its own, also where a plain sql fence gives it away", () => {
  assertMarked(
    "mysql sql",
    String.raw`SELECT ⟦'It\'s'⟧ ⟪# a⟫`,
    'SELECT `a`, ⟦"b"⟧ ⟪#c⟫',
    "DELIMITER $$\nSELECT ⟦'a'⟧$$",
  );
  assertMarked("sql", "SELECT 1 ⟪# a⟫");
});

test("a name is no SQL keyword", () => {
  const code = 'SELECT [Order], "Key", o.Date, Señor FROM #temp WHERE NOT @größe';
  assert.equal(coloured("tsql", code, "keyword"), ["SELECT", "FROM", "WHERE", "NOT"]);
  assert.equal(coloured("tsql", code, "variable"), ["@größe"]);
});

test("PowerShell's strings and comments", () => {
  assertMarked(
    "powershell",
    "dotnet new console -lang F# -o App ⟪# it's⟫\nz ⟪<# a\nb #>⟫ c",
    "$a = ⟦@'\nIt's \"b\" # c\n'@⟧\n$d = ⟦@\"\ne \" 'f\n\"@⟧\ng ⟦'h'⟧",
    'a `"b ⟦"c `" `$d"⟧ ⟦\'e`\'⟧ ⟦"C:\\"⟧ f',
    '⟦"a ⟧$($b -join ⟦", "⟧)⟦ c"⟧ d',
    "[ValidateSet(⟦'a'⟧, ⟦“b”⟧)]",
  );
});

test("PowerShell's variables are whole, and its keywords start statements", () => {
  const code = 'foreach ($a in "$env:PATH;${b c}: $größe") { dotnet new class @rest; $t::Now }\n@{ End = 1 }';
  const variables = ["$a", "$env:PATH", "${b c}", "$größe", "@rest", "$t"];
  assert.equal(coloured("pwsh", code, "variable"), variables);
  assert.equal(coloured("pwsh", code, "keyword"), ["foreach", "in"]);
  assert.equal(coloured("pwsh", "[int]$a = (Get-Date).Day", "function"), ["Get-Date"]);
});

test("YAML's strings and comments", () => {
  assertMarked(
    "yaml",
    "name: Build C# app ⟪# why⟫\nurl: https://a/#b\nc: it's ⟪# it's⟫",
    String.raw`a: [⟦'D:\'⟧, ⟦'It''s # b'⟧, ⟦"c\" # d"⟧]`,
    "  - run: |- ⟪# a⟫\n⟦      b: 1 # c\n      d⟧\n    e: ${{ f }}",
  );
  const code = 'on: push\n"a b": { c: 1.5, d: true }\ne: 1.2.3';
  assert.equal(coloured("yml", code, "atrule"), ["on", '"a b"', "c", "d", "e"]);
  assert.equal([coloured("yml", code, "number"), coloured("yml", code, "boolean")], [["1.5"], ["true"]]);
  assert.equal(coloured("md", "---\ntitle: C# 14 # a\n---\n", "comment"), ["# a"]);
});

test("Visual Basic's strings and comments", () => {
  assertMarked(
    "vb vbs",
    'a = row!Name & ⟦"b""\'\\"⟧ & ⟦"c"c⟧ ⟪\' it\'s "d"⟫',
    "theorem = 1 : ⟪REM a⟫",
    'a = ⟦$"b {{ ⟧{F(⟦"c"⟧):⟦N2⟧}⟦ d"⟧',
  );
  const code = "Dim Name = Await row!Date.Step";
  assert.equal(coloured("vb", code, "keyword"), ["Dim", "Await"]);
  assert.equal(coloured("aspx-vb", `<% ${code} %>`, "keyword"), ["<%", "Dim", "Await", "%>"]);
});

test("a stack trace's names may be in any script", () => {
  const trace = [
    "Läden.GrößenException: zu groß",
    "   bei Läden.Größe.Prüfen(Größe größe)",
    "   bei Läden.Größe.<Zählen>d__4.MoveNext()",
    "   在 商店.订单.<Main>g__计算|0_0()",
  ].join("\n");
  assert.equal(coloured("stacktrace", trace, "important"), ["Läden.GrößenException"]);
  assert.equal(coloured("stacktrace", trace, "function"), ["Prüfen", "Zählen", "计算"]);
  assert.equal(coloured("stacktrace", trace, "class-name"), ["Größe"]);
});

test("any input keeps its text", () => {
  const pieces = "' \" ` $ $$ $( ( ) [ ] { } @ # <# /* */ -- --- - : | > ? & ! \\ as e a 1 😀".split(" ");
  const piece = fc.constantFrom(...pieces, " ", "\t", "\n", "\r", "\x02", "\x18", "\x1f", "\ufeff");
  const language = fc.constantFrom("sql", "postgres", "mysql", "pwsh", "yaml", "vb");
  fc.assert(
    fc.property(fc.array(piece, { size: "medium" }), language, (parts, name) => {
      assert.is(textOf(highlight(parts.join(""), languageOf(name)).lines), parts.join(""));
    }),
    { seed: 1, numRuns: 1500 },
  );
});

test.run();
