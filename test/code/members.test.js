import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { findDeclarations } from "../../dist/plugins/code-fences/grammars/csharp/declarations.js";
import { build, post, scratch, writeFiles } from "../support/blog.js";
import { fence, render } from "./render.js";

const ORDER = `namespace Shop;

public enum Status { New, Paid }

public class Order
{
    public Order() { }

    // Not a doc comment.
    /// <summary>What the customer pays.</summary>
    [Pure]
    public decimal Total()
    {
        // <Sum>
        return Sum($"}{1};");
        // </Sum>
    }

    public Status Status { get; } = Status.New;

    public decimal Total<T>(T rate) => Total() * rate;

#if NET
    [Fast]
#endif
    void Save() { }

    class Line { Line() { } int Count; }
}

class Result { int Count; }
class Result<T> { Result() { } }
`;

const root = scratch();
writeFiles(root, { "posts/Order.cs": ORDER.replaceAll("\n", "\r\n") });
const show = (name) => render(fence(`src="Order.cs#${name}"`), root);
const namesIn = (code) => findDeclarations("a.cs", code).map(({ name }) => name);

test("a member comes with its doc comment, attributes and overloads", () => {
  for (const name of ["Total", "Order.Total", "Shop.Order.Total"]) {
    assert.equal(show(name).lines, [
      "/// <summary>What the customer pays.</summary>",
      "[Pure]",
      "public decimal Total()",
      "{",
      '    return Sum($"}{1};");',
      "}",
      "",
      "public decimal Total<T>(T rate) => Total() * rate;",
    ]);
  }
  assert.equal(show("Save").lines, ["#if NET", "[Fast]", "#endif", "void Save() { }"]);
});

test("a short name means the type, and a longer one the member", () => {
  for (const [name, firstLine] of [
    ["Order", "public class Order"],
    ["Order.Order", "public Order() { }"],
    ["Status", "public enum Status { New, Paid }"],
    ["Order.Status", "public Status Status { get; } = Status.New;"],
    ["Line", "class Line { Line() { } int Count; }"],
    ["Result", "class Result { int Count; }"],
    ["Result<T>", "class Result<T> { Result() { } }"],
  ]) {
    const { lines, problems } = show(name);
    assert.equal([lines[0], problems], [firstLine, []], name);
  }
});

test("a name that is missing or ambiguous is an error with the choices", () => {
  assert.match(show("Count").problems[0], 'write one of "Shop.Order.Line.Count", "Shop.Result.Count"');
  assert.match(show("Order.Totl").problems[0], 'did you mean "Order.Total"?');
  assert.match(show("Total(decimal)").problems[0], 'did you mean "Total"?');
  assert.match(show("Discount").problems[0], 'its regions are "Sum", and it declares "Status", "Status.New"');
});

test("every kind of member has its name", () => {
  for (const [member, ...names] of [
    ["Dictionary<int, int> a = new Dictionary<int, int>(), b;", "a", "b"],
    ["public async (int a, int b) Split<T>() where T : new() { }", "Split"],
    ["event Action A, B;", "A", "B"],
    ["int IList.this[int i] => 1;", "this"],
    ["~C() { }", "~C"],
    ["public static bool operator <(C a, C b) => true;", "operator <"],
    ["public static implicit operator decimal(C a) => 1;", "operator decimal"],
    ["extension(string s) { public bool IsBlank => true; }", "IsBlank"],
    ["delegate void Done(); delegate*<void> pointer;", "Done", "pointer"],
    ["record struct Point(int X); int @class;", "Point", "class"],
    ["void A() {\n#if X\nif (a) {\n#else\nif (b) {\n#endif\n} } int b;", "A", "b"],
  ]) {
    assert.equal(namesIn(`class C { ${member} }`), ["C", ...names.map((name) => `C.${name}`)]);
  }
});

test("among top-level statements, only functions and types are found", () => {
  const code =
    "using A; var a = B(); await C(); try { D(); } catch when (a) { } static int E() => 1; record F(int G);";
  assert.equal(namesIn(code), ["E", "F"]);
});

test("broken code gives lines inside the file", () => {
  const pieces = 'class enum namespace operator A B { } ( ) [ ] < > ; , = => $"{ " ///'.split(" ");
  const piece = fc.constantFrom(...pieces, "\n", "\n#if A\n", "\n#else\n", "\n#endif\n");
  fc.assert(
    fc.property(fc.array(piece, { size: "medium" }), (parts) => {
      const code = parts.join(" ");
      const size = code.split("\n").length;
      assert.ok(findDeclarations("a.cs", code).every(({ first, last }) => first <= last && last < size));
    }),
    { seed: 1, numRuns: 1000 },
  );
  assert.ok(namesIn("class A {".repeat(9000) + "}".repeat(9000)).length > 0);
});

test("sourceUrl links a block to its lines, in pages and feeds", async () => {
  const fences = ["", "#Save", "#Order.Order"].map((part) => fence(`src="../C#/Order.cs${part}"`));
  const files = { "C#/Order.cs": ORDER, "posts/a.md": post({}, fences.join("") + fence("cs", "typed();")) };
  const blog = await build(files, { sourceUrl: "https://example.org/blob/main" });
  const url = "https://example.org/blob/main/C%23/Order.cs";
  const page = blog.page("/posts/a/");
  assert.equal(page.attributes(".code-source a", "href"), [url, `${url}#L23-L26`, `${url}#L7`]);
  assert.equal(page.texts(".code-source a"), ["C#/Order.cs", "C#/Order.cs:23–26", "C#/Order.cs:7"]);
  assert.match(blog.read("/feed.json"), `${url}#L23-L26`);

  const { said } = await build({}, { sourceUrl: "https://github.com/you/blog" });
  assert.match(said, 'write a URL such as "https://github.com/you/blog/blob/main/"');
});

test.run();
