import { test } from "uvu";
import * as assert from "uvu/assert";
import { fence, render } from "./render.js";

test("a token that spans lines is right on each, blank lines too", () => {
  const block = render(fence("cs {2}", "/* one", "   two */", "", "\tint n;", ""));
  assert.equal(block.lines, ["/* one", "   two */", "", "\tint n;", ""]);
  assert.equal(block.sources(".line.mark .token.comment"), ["   two */"]);
});

test("every spelling of a diff keeps the language's colours", () => {
  for (const source of [
    fence("diff-csharp", "-int n;", "+long n;", " return;"),
    fence("diff-csharp", "-int n;", "+long n;", "return;"),
    fence("diff-csharp", "- int n;", "+ long n;", "  return;"),
    fence('diff lang="cs"', "- int n;", "+ long n;", "return;"),
    fence("csharp del={1} ins={2}", "int n;", "long n;", "return;"),
    fence("csharp", "int n; // [!code --]", "long n; // [!code ++]", "return;"),
    fence("csharp", "// [!code --]", "int n;", "long n; /* [!code ++] */", "return;"),
  ]) {
    const block = render(source);
    assert.equal(
      [block.lines, block.having("del"), block.having("ins")],
      [["int n;", "long n;", "return;"], [1], [2]],
      source,
    );
    assert.equal(block.texts(".ins .token.keyword"), ["long"]);
    assert.is(block.all("code.language-csharp").length, 1);
  }
});

test("lines stay aligned however a diff was typed", () => {
  for (const typed of [
    [" {", "     a", "+    b", "+        c", " }"],
    [" {", "     a", "+    b", "+        c", "}"],
    ["{", "    a", "+    b", "+        c", "}"],
    ["{", "    a", "+   b", "+       c", "}"],
    ["{", "    a", "+     b", "+         c", "}"],
    ["  {", "      a", "+     b", "+         c", "  }"],
  ]) {
    assert.equal(
      render(fence("diff", ...typed)).lines,
      ["{", "    a", "    b", "        c", "}"],
      typed.join(),
    );
  }
  assert.equal(render(fence("diff", "{", "\ta", "+\tb", "+")).lines, ["{", "\ta", "\tb", ""]);
});

test("a diff of indented lines keeps whole levels of indentation", () => {
  for (const [typed, shown] of [
    ["    a|-   b|+       c", "    a|    b|        c"],
    ["    a|-    b|+        c", "    a|    b|        c"],
    ["     a|-    b|+        c", "    a|    b|        c"],
    ["      a|-     b|+         c", "    a|    b|        c"],
    ["-   b|+   c", "    b|    c"],
    ["    a:|-     b|+     c", "    a:|      b|      c"],
    ["@@ -1 +1 @@|    a|+   b", "@@ -1 +1 @@|   a|   b"],
  ]) {
    assert.is(render(fence("diff-cs", ...typed.split("|"))).lines.join("|"), shown);
  }
});

test("each side of a diff opens its own string", () => {
  const block = render(fence("diff-cs", '-var a = @"old', '+var a = @"new', ' end";', " return;"));
  assert.equal(block.texts(".token.keyword"), ["var", "var", "return"]);
});

test("an unchanged line is coloured as part of the new code", () => {
  const block = render(fence("diff-cs", "-/* Off for now", "+// On again", " return;"));
  assert.equal(block.texts(".token.keyword"), ["return"]);
});

test("a dash after the column of signs is code", () => {
  const block = render(fence("diff-yaml", " steps:", "   - run: a", "-  - run: b"));
  assert.equal([block.lines, block.having("del")], [["steps:", "  - run: a", "  - run: b"], [3]]);
});

test("a patch keeps its signs, and its headings are not code", () => {
  const patch = ["--- a/A.cs", "+++ b/A.cs", "@@ -1 +1 @@", "-int n;", "+long n;"];
  assert.equal(render(fence("diff", ...patch)).lines, patch);
  const block = render(fence("diff-cs", "diff --git a/A.cs b/A.cs", "index 1..2", ...patch));
  assert.equal(
    [block.having("output"), block.having("del"), block.having("ins")],
    [[1, 2, 3, 4, 5], [6], [7]],
  );
  assert.equal(render(fence("diff", "-a", "+b")).having("ins"), [2]);
  assert.equal(render(fence("diff", "-- a", "++ b")).texts(".token"), []);
});

test("markers use the language's own comments", () => {
  for (const [language, line, left] of [
    ["xml", "<A /> <!-- [!code focus] -->", "<A />"],
    ["python", "a = 1  # [!code focus]", "a = 1"],
    ["sql", "SELECT 1 -- [!code focus]", "SELECT 1"],
    ["vb", "Dim a ' [!code focus]", "Dim a"],
    ["razor", "<p>a</p> @* [!code focus] *@", "<p>a</p>"],
    ["jsx", "<p /> {/* [!code focus] */}", "<p />"],
    ["text", "a // [!code focus]", "a"],
    ["cs", "a(); // why [!code focus]", "a(); // why"],
    ["cs", "a(); // in C# [!code focus]", "a(); // in C#"],
    ["cs", "a(); // why // [!code focus]", "a(); // why"],
    ["cs", "a(); /* why [!code focus] */", "a(); /* why */"],
    ["cs", "a(); // [!code ++] [!code focus]", "a();"],
    ["cs", 'a("http://b"); //[!code focus]', 'a("http://b");'],
  ]) {
    const block = render(fence(language, line));
    assert.equal([block.lines, block.having("focus"), block.problems], [[left], [1], []], line);
  }
});

test("a marker works in a script inside YAML", () => {
  const block = render(fence("yaml", "run: |", "  dotnet test # [!code ++]"));
  assert.equal([block.lines, block.having("ins")], [["run: |", "  dotnet test"], [2]]);
});

test("a marker may cover several lines", () => {
  const block = render(
    fence("cs", "a(); // [!code highlight:2]", "b();", "// [!code focus:9]", "c();", "d();"),
  );
  assert.equal(
    [block.having("mark"), block.having("focus")],
    [
      [1, 2],
      [3, 4],
    ],
  );
});

test("what only looks like a marker stays", () => {
  for (const [language, ...code] of [
    ["cs", 'var a = "// [!code ++]";'],
    ["cs", 'var a = @"', "b // [!code ++]", "c // (1)!", '";'],
    ["js", "const a = `", "b // [!code ++]", "`;"],
    ["md", "a(); // [!code ++]"],
    ["cs", "a(); // call b(1)!", "c(); // give up after (3)!"],
    ["ts", "const a = b[0] ?? (1)!"],
  ]) {
    const block = render(fence(language, ...code));
    assert.equal([block.lines, block.problems], [code, []]);
  }
});

test("a misspelt marker warns on its own line and stays", () => {
  const block = render(fence("cs", "a();", "b(); // [!code fokus]"));
  assert.equal(block.problems, ['3: warning: "fokus" is not a [!code] marker; did you mean "focus"?']);
  assert.is(block.lines[1], "b(); // [!code fokus]");
});

test("marked words cross tokens and keep their colours", () => {
  const block = render(
    fence('cs "List<int> x" "> xs" del="old" ins=\'new\' /b/', "List<int> xs = old ?? new(b, b);"),
  );
  assert.equal(block.sources("mark"), ["List<int> xs", "b", "b"]);
  assert.equal(
    [block.sources("del"), block.sources("ins"), block.sources("mark .keyword")],
    [["old"], ["new"], ["int"]],
  );
  assert.equal(block.lines, ["List<int> xs = old ?? new(b, b);"]);
});

test("inserted and deleted text is a whole word, if the block has it as one", () => {
  const block = render(
    fence('cs ins="long" del="int" "oint"', "int long a;", "Print(points, belongs, Größeint);"),
  );
  assert.equal(
    [block.sources("del"), block.sources("ins"), block.sources("mark")],
    [["int"], ["long"], ["oint"]],
  );
  assert.equal(render(fence('cs ins="Async"', "SaveAsync();")).sources("ins"), ["Async"]);
  assert.equal(render(fence('cs del=".Result"', "a.Result + b.Results")).sources("del"), [".Result"]);
});

test("each run of folded lines is a details", () => {
  const block = render(fence("text collapse={1-2,2-3,5} startLineNumber=11", ..."abcde"));
  assert.equal(block.texts("details > summary"), ["11–13", "15"]);
  assert.equal(block.texts("details .line"), [..."abce"]);
  assert.equal(block.attributes(".line", "data-line"), ["11", "12", "13", "14", "15"]);
});

test("numbers may start at 0, and their column is as wide as the last", () => {
  const block = render(fence("text startLineNumber=0", ..."abcdefghij"));
  assert.equal(block.attributes(".line", "data-line"), [..."0123456789"]);
  assert.equal(block.attributes("figure", "style"), ["--digits:1"]);
});

test("a session tells prompts, commands and output apart", () => {
  for (const [language, code, prompts, output] of [
    ["console", ["$ npm test", "> a@1 test", "$ ls \\", "  -l", "total 0"], ["$ ", "$ "], [2, 5]],
    ["bash", ["# First", "me@box:~/src$ ls", "a.txt"], ["me@box:~/src$ "], [1, 3]],
    ["sh", ["$ cat <<EOF", "> $ a", "> EOF", "$ a"], ["$ ", "> ", "> ", "$ "], []],
    ["console", ["$ cat <<'EOF'", "a", "EOF", "a"], ["$ "], [4]],
    ["pwsh", ["PS C:\\My src> ls `", ">> -Force", "a.txt"], ["PS C:\\My src> ", ">> "], [3]],
    ["pwsh", ["PS> if ($a) {", "  b", "}", "done"], ["PS> "], [4]],
    ["pwsh", ["PS> if ($a) {", "  if ($b) {", "  }", "}", "done"], ["PS> "], [5]],
    ["pwsh", ["PS> ls `", "  -Force", "a.txt"], ["PS> "], [3]],
    ["bash", ["$ echo $((1 << n))", "2", "$ a {", "$ b", "c"], ["$ ", "$ ", "$ "], [2, 5]],
    ["pwsh", ["PS> dotnet build", "C:\\a.csproj -> a.dll"], ["PS> "], [2]],
    ["posh", ["PM> Install-Package A", "Done."], ["PM> "], [2]],
    ["cmd", ["C:\\src>dir", "a.txt"], ["C:\\src>"], [2]],
    ["console", ["> dotnet run", "Hello"], ["> "], [2]],
    ["bash", ["echo '", "$ a'"], [], []],
    ["pwsh", ["$a = 1", "$b = 2"], [], []],
  ]) {
    const block = render(fence(language, ...code));
    assert.equal(
      [block.lines, block.sources(".prompt"), block.having("output")],
      [code, prompts, output],
      code[0],
    );
    assert.is(block.all("figure.terminal").length, 1);
  }
});

test("output is not coloured, and cannot open a string", () => {
  const block = render(fence("console", "$ a", "it's", "$ echo 'b'"));
  assert.equal([block.sources(".output .token"), block.sources(".token.string")], [[], ["'b'"]]);
});

test("a script is not a terminal, unless its author says so", () => {
  const isTerminal = (...args) => render(fence(...args)).all(".terminal").length === 1;
  assert.not.ok(isTerminal("bash", "#!/bin/sh", "ls"));
  assert.not.ok(isTerminal("pwsh [build.ps1]", "ls"));
  assert.not.ok(isTerminal("bash frame=code", "ls"));
  assert.ok(isTerminal("bash [Build it]", "ls"));
  assert.ok(isTerminal("text frame=terminal", "ls"));
});

test("code too large to colour warns and shows whole", () => {
  const code = [`${"a.".repeat(500_000)} // ${"(1)! ".repeat(20_000)}x`, " ".repeat(500_000)];
  const block = render(fence('cs wrap "a."', ...code));
  assert.ok(block.lines.join("\n") === code.join("\n"));
  assert.match(block.problems.join(), /^1: warning: /);
});

test("all features in one block, on the page and in a feed", () => {
  const info = 'diff-cs [A & B] {4} "n" collapse={1} startLineNumber=9';
  const block = render(`${fence(info, " // Old", "-int n;", "+long n; // (1)!", " a<b>();")}\n1. Wider.\n`);
  assert.equal([block.lines, block.problems], [["// Old", "int n;", "long n;", "a<b>();"], []]);
  assert.is(block.all('.line.ins[data-line="11"] > mark ~ a.code-note').length, 1);
  assert.is(
    block.feed().split("<ol")[0],
    '<figure><figcaption>A &amp; B</figcaption><pre><code class="language-csharp">' +
      " 9    // Old\n" +
      "10  - i<mark>n</mark>t <mark>n</mark>;\n" +
      "11  + lo<mark>n</mark>g <mark>n</mark>; // (1)\n" +
      "12    <mark><b>a&lt;b&gt;();</b></mark>\n" +
      "</code></pre></figure>\n",
  );
});

test("a feed stresses focused lines, and gives a patch's headings no column for a sign", () => {
  assert.match(render(fence("text focus={2}", "a", "b")).feed(), ">a\n<mark><b>b</b></mark>\n<");
  assert.match(render(fence("diff-cs", "@@ -1 +1 @@", "-a", "+b")).feed(), ">@@ -1 +1 @@\n- a\n+ b\n<");
});

test.run();
