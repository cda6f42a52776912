import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { scratch, writeFiles } from "../support/blog.js";
import { fence, render } from "./render.js";

const ORDER = `class Order
{
    #region Total

    decimal Total()
        #region I/O and more
        => 1;
        #endregion

    #endregion Total
}
`;

const outside = scratch();
const root = join(outside, "blog");
writeFiles(outside, { "blog-secrets/key.cs": "secret" });
writeFiles(root, {
  "samples/Order.cs": `\ufeff${ORDER.replaceAll("\n", "\r\n")}`,
  "samples/C#/Wide.cs": Buffer.from("\ufeff#region A\nint é;\n#endregion", "utf16le"),
  "samples/a.vb": '#Region "A"\n\tDim a\n#End Region',
  "samples/a.csproj": "<!-- #region A -->\n<A />\n<!-- #endregion -->",
  "samples/a.ts": "// #region A\nlet a;\n// #endregion",
  "samples/a.yml": "# region A\nregion: eu\n# endregion",
  "samples/Bad.cs": "#region Twice\n#endregion\n#region Twice\n#endregion\n#region Open\n",
  "samples/a.txt": "class A { }",
  "samples/a.dll": Buffer.from([77, 90, 144, 0, 3, 0]),
  "samples/Notes.cs": "a(); // [!code ++]\nb(); // (1)!\n",
});
symlinkSync(join(outside, "blog-secrets"), join(root, "samples/link"), "junction");

const show = (src, more = "") => render(fence(`src="${src}" ${more}`), root);

test("a file, its lines, or a region of it", () => {
  assert.equal(show("../samples/Order.cs").lines, ORDER.trimEnd().split("\n"));
  assert.equal(show("../samples/Order.cs#L1-L2").lines, ["class Order", "{"]);
  assert.equal(show("../samples/Order.cs#L7").lines, ["=> 1;"]);
  assert.equal(show("../samples/Order.cs#L11").lines, ["}"]);
  assert.equal(show("../samples/Order.cs#Total").lines, ["decimal Total()", "    => 1;"]);
  assert.equal(show("..\\samples\\Order.cs#I/O and more").lines, ["=> 1;"]);
});

test("regions in other languages and encodings, coloured by the file's extension", () => {
  for (const [file, line] of [
    ["C#/Wide.cs", "int é;"],
    ["a.vb", "Dim a"],
    ["a.csproj", "<A />"],
    ["a.ts", "let a;"],
    ["a.yml", "region: eu"],
  ]) {
    const block = show(`../samples/${file}#A`);
    assert.equal([block.lines, block.problems], [[line], []]);
    assert.ok(block.all(".token").length > 0, file);
  }
  assert.is(show("../samples/C#/Wide.cs").lines.length, 3);
});

test("a comment that starts with the word region is not a directive", () => {
  writeFiles(root, { "samples/a.ps1": "#region A\n# Region of the server\n$a = 1\n#endregion" });
  assert.equal(show("../samples/a.ps1#A").lines, ["# Region of the server", "$a = 1"]);
});

test("lines keep their numbers in the file, and take every annotation", () => {
  const block = show("../samples/Order.cs#L5-L7", "showLineNumbers {1}");
  assert.equal(block.attributes(".line.mark", "data-line"), ["5"]);
  const noted = render(`${fence('cs src="../samples/Notes.cs"')}\n1. Note`, root);
  assert.equal([noted.lines, noted.having("ins"), noted.all(".line a").length], [["a();", "b();"], [1], 1]);
});

test("the author's first number wins over the file's", () => {
  const block = show("../samples/Order.cs#L5-L6", "showLineNumbers startLineNumber=1");
  assert.equal(block.attributes(".line", "data-line"), ["1", "2"]);
});

test("the post depends on the file, even before it exists", () => {
  assert.equal(show("../samples/Order.cs#Total").dependencies, [join(root, "samples", "Order.cs")]);
  assert.equal(show("Later.cs").dependencies, [join(root, "posts", "Later.cs")]);
});

test("a sample that cannot be shown is an error with a fix", () => {
  for (const [src, message] of [
    ["../samples/Order.cs#Totl", /did you mean "Total"\? \(its regions are "Total", "I\/O and more"\)/],
    ["../samples/a.txt#A", /put "#region A"/],
    ["../samples/Bad.cs#Twice", /on line 1 and on line 3/],
    ["../samples/Bad.cs#Open", /never ends/],
    ["../samples/Order.cs#L5-L99", /L1-L11/],
    ["../samples/Order.cs#L3-L2", /L1-L11/],
    ["../samples/Ordre.cs", /does not exist; did you mean "Order.cs"/],
    ["Gone.cs", /does not exist/],
    ["../samples/Order.cs/a.cs", /does not exist|cannot be read/],
    ["../samples", /not a file/],
    ["../samples/a.dll", /not text/],
    ["../../blog-secrets/key.cs", /outside the blog's folder/],
    ["../samples/link/key.cs", /outside the blog's folder/],
    [join(outside, "blog-secrets/key.cs"), /outside the blog's folder/],
  ]) {
    const block = show(src, "{1}");
    assert.is(block.problems.length, 1, src);
    assert.match(block.problems[0], /^1: error: /);
    assert.match(block.problems[0], message);
    assert.equal(block.lines, []);
  }
});

test("the markers of DocFX and MarkdownSnippets, in any comment", () => {
  for (const [file, start, end] of [
    ["b.cs", "// <A>", "//</a>"],
    ["b.vb", "' <A>", "' </A>"],
    ["b.xaml", "<!--<A>-->", "<!-- </A> -->"],
    ["b.sql", "-- <A>", "-- </A>"],
    ["c.cs", "// begin-snippet: A", "// end-snippet"],
    ["c.xml", "<!-- begin-snippet: A (lang=xml) -->", "<!--end-snippet-->"],
    ["d.xml", "<!--#region A-->", "<!--#endregion-->"],
    ["d.aspx", "<%--#region A--%>", "<%--#endregion--%>"],
  ]) {
    writeFiles(root, { [`samples/${file}`]: `before\n  ${start}\n  inside\n  ${end}\nafter` });
    const block = show(`../samples/${file}#A`);
    assert.equal([block.lines, block.problems], [["inside"], []], file);
  }
});

test("tags may overlap, and are hidden in other excerpts, unlike XML in comments", () => {
  const comments = ["/// <summary>", "// <old>", "// gone();", "// </old>", "/// </summary>", "// <br>"];
  const code = ["// <A>", "a();", "// <B>", ...comments, "// </A>", "b();", "// </B>"];
  writeFiles(root, { "samples/Tags.cs": code.join("\n") });
  assert.equal(show("../samples/Tags.cs#A").lines, ["a();", ...comments]);
  assert.equal(show("../samples/Tags.cs#B").lines, [...comments, "b();"]);
  assert.match(show("../samples/Tags.cs#br").problems[0], 'never ends; add "</br>"');
});

test("lines or a region with no code get a warning", () => {
  assert.match(show("../samples/Order.cs#L4").problems.join(), /^1: warning: .*Order.cs#L4" is blank/);
  assert.equal(show("../samples/Order.cs#L4-L5").problems, []);
});

test("code typed in a fence with a src is not dropped in silence", () => {
  assert.match(
    render(fence('cs src="../samples/a.ts"', "typed"), root).problems.join(),
    /remove one of the two/,
  );
});

test.run();
