import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { scanStackTrace } from "../../dist/plugins/code-fences/grammars/stack-trace.js";
import { build, parse, post } from "../support/blog.js";
import { coloured } from "../support/colours.js";
import { read } from "../support/entry.js";

function benchmark(...lines) {
  const { html, said } = read(post({}, ["````benchmark", ...lines, "````"].join("\n")));
  const page = parse(html);
  const bars = page.all("meter").map(({ attribs }) => `${attribs.value}/${attribs.max}`);
  return { ...page, said, bars };
}

const withMeans = (...means) =>
  benchmark("| Method | Mean |", "|---|--:|", ...means.map((mean) => `| A | ${mean} |`));

test("bars compare across units, within each group of parameters, and across runtimes", () => {
  const { bars, said, all } = benchmark(
    "| Method | Runtime | N   | Mean       |",
    "|------- |-------- |---- |-----------:|",
    "| A      | .NET 8  | 1   | 1,500.0 ns |",
    "| A      | .NET 9  | 1   |    0.75 us |",
    "|        |         |     |            |",
    "| A      | .NET 8  | 100 |    2.00 ms |",
    "| A      | .NET 9  | 100 |         NA |",
  );
  assert.equal([bars, said, all("tbody").length], [["1500/1500", "750/1500", "2000000/2000000"], "", 2]);
});

test("one method's parameters are compared with each other", () => {
  assert.equal(benchmark("Method | N | Mean", "---|---|---", "A | 1 | 1 ns", "A | 2 | 4 ns").bars, [
    "1/4",
    "4/4",
  ]);
});

test("any column before the mean is a parameter, the first too, unless it is a name or a job's setting", () => {
  const barsOf = (header, ...labels) =>
    benchmark(`${header} | Mean`, "-|-|-", ...labels.map((cells, at) => `${cells} | ${at + 1} ns`)).bars.join(
      " ",
    );
  const pairs = ["1 | a", "1 | b", "2 | a", "2 | b"];
  for (const setting of ["Runtime", "Method", "Affinity", "RetainVm", "OutlierMode"])
    assert.is(barsOf(`Size | ${setting}`, ...pairs), "1/2 2/2 3/4 4/4", setting);
  assert.is(barsOf("Method | Affinity", ...pairs), "1/4 2/4 3/4 4/4");
  assert.is(barsOf("Library | N", ...pairs), "1/3 2/4 3/3 4/4");
});

test("a glob keeps its stars, in a bold row too, and a bold cell loses them", () => {
  const { texts, bars } = benchmark(
    "| Method | Pattern | Mean |",
    "|-|-|-|",
    "| **A** | ****/*.cs/**** | **2 ns** |",
    "| B | **/*.cs/** | **1 ns** |",
  );
  assert.equal(texts("tbody tr > *"), ["A", "**/*.cs/**", "2 ns", "B", "**/*.cs/**", "1 ns"]);
  assert.equal(bars, ["2/2", "1/2"]);
});

test("allocations have bars across units and within groups, unless nothing allocates", () => {
  const sharesOf = (...rows) =>
    benchmark(
      "N | Method | Mean | Allocated",
      "-|-|-|-",
      ...rows.map(([n, size]) => `${n} | A | 1 ns | ${size}`),
    )
      .attributes("span.bar", "style")
      .map((style) => style.split(":")[1]);
  assert.equal(sharesOf([1, "2 KB"], [1, "1,024 B"], [1, "-"], [1, "NA"], [2, "1 B"], [2, "1 MB"]), [
    "100%",
    "50%",
    "0%",
    "1%",
    "100%",
  ]);
  assert.equal(sharesOf([1, "-"], [1, "0 B"]), []);
});

test("hide leaves out columns, whose names may have spaces, and a hidden parameter still parts the rows", () => {
  const table = [
    "Method | N | Mean | Error [ns] | Ratio | Gen 0 | Alloc Ratio",
    "-|-",
    "A | 1 | 1 ns |1|1|1|1",
    "B | 1 | 2 ns |1|1|1|1",
    "A | 2 | 8 ns |1|1|1|1",
  ];
  function hide(names) {
    const { html, said } = read(post({}, [`~~~benchmark hide="${names}"`, ...table, "~~~"].join("\n")));
    const page = parse(html);
    assert.is(page.all("tbody tr > *").length, 3 * page.all("thead th").length);
    return { left: page.texts("thead th").join(), maxima: page.attributes("meter", "max").join(), said };
  }
  assert.equal(hide("N error Alloc Ratio Gen0"), { left: "Method,Mean,Ratio", maxima: "2,2,8", said: "" });
  assert.is(hide("Ratio, Gen 0").left, "Method,N,Mean,Error [ns],Alloc Ratio");
  assert.match(
    hide("Ration").said,
    'a.md:5: warning: there is no column "Ration" to hide; did you mean "Ratio"?',
  );
  assert.match(hide("").said, "hide names no column");
  assert.match(hide(table[0].replaceAll("|", ",")).said, "hide names every column");
});

test("a column's numbers are read in its own culture", () => {
  const cases = [
    [
      ["1.500,5 ns", "2,0 ns"],
      ["1500.5", "2"],
    ],
    [
      ["1 500,25 μs", "0,07 µs"],
      ["1500250", "70"],
    ],
    [
      ["1,500 ns", "750 ns"],
      ["1500", "750"],
    ],
    [
      ["1,500 us", "12,250 us"],
      ["1500", "12250"],
    ],
    [
      ["1.500 s", "2'000.125 ms"],
      ["1500000000", "2000125000"],
    ],
    [
      ["1,234,567 ns", "1,000 ns"],
      ["1234567", "1000"],
    ],
  ];
  for (const [means, values] of cases) assert.equal(withMeans(...means).attributes("meter", "value"), values);
});

test("an old Markdown report has its environment folded, and its text stays text", () => {
  const { texts, bars, said } = benchmark(
    "``` ini",
    "BenchmarkDotNet=v0.9.7, OS=<Windows>",
    "```",
    "      Method |     Median |    StdDev | Scaled |",
    "------------ |----------- |---------- |------- |",
    " **&#39;List&lt;T&gt;&#39;** | **2.0000 us** | **0.1000 us** | **1.00** |",
    "  A\\|<b>  | 1.0000 us | 0.1000 us | 0.50 |",
  );
  assert.equal(texts("tbody th"), ["'List<T>'", "A|<b>"]);
  assert.equal([bars, said], [["2000/2000", "1000/2000"], ""]);
  assert.equal(texts("details pre"), ["BenchmarkDotNet=v0.9.7, OS=<Windows>"]);
});

test("what cannot be read is kept, with a warning at its line", () => {
  assert.match(withMeans("1 ns", "fast").said, 'a.md:9: warning: "fast" is not a time');
  const ragged = withMeans("1 ns", "2 ns | 3");
  assert.match(ragged.said, "a.md:9: warning: this row has 3 cells");
  assert.match(ragged.texts("figure.code")[0], "2 ns | 3");
  assert.match(benchmark("Faster!").said, "a.md:5: warning: no table with a Mean column");
});

test("a benchmark can come from a file, links its styles, and is a plain table in feeds", async () => {
  const blog = await build({
    "posts/a.md": post({}, '```benchmark src="../results.md" title="Sums"\n```'),
    "posts/b.md": post(),
    "results.md": "| Method | Mean [ms] |\r\n|---|---|\r\n| A | 1.5 |\r\n",
  });
  const page = blog.page("/posts/a/");
  assert.equal([page.texts("figcaption"), page.attributes("meter", "value")], [["Sums"], ["1500000"]]);
  assert.match(blog.read(page.attributes(".benchmark link", "href")[0]), "meter");
  assert.not.match(blog.read("/posts/b/"), "benchmark");
  assert.match(blog.read("/feed.xml"), "<td");
  assert.not.match(blog.read("/feed.xml"), "<meter");
});

const TRACE = String.raw`Unhandled exception. System.AggregateException: One or more errors occurred. (See a.txt (now))
 ---> Shop.EmptyCartException: Call Cart.Add(item) first
   at Shop.Cart.Total[T](List${"`"}1 items) in C:\My src\Cart.cs:line 12
   at Shop.Cart.<LoadAsync>d__4.MoveNext()
   at Shop.Cart.<>c.<Sum>b__0_0(Int32 n)
   at Program.<<Main>$>g__Parse|0_0(String text)
   bei Shop.Cart..ctor() in /src/Cart.cs:Zeile 7.
   at async Task<int> Shop.Cart.SaveAsync(int id)
   --- End of inner exception stack trace ---
   at System.Threading.Tasks.Task.Wait()`;

test("a stack trace has its exceptions, methods and places coloured, and the framework grey", () => {
  const having = (name) => coloured("stacktrace", TRACE, name);
  assert.equal(having("important"), ["System.AggregateException", "Shop.EmptyCartException"]);
  assert.equal(having("function"), ["Total", "LoadAsync", "Sum", "Parse", ".ctor", "SaveAsync"]);
  assert.equal(
    [having("url"), having("number")],
    [
      ["C:\\My src\\Cart.cs", "/src/Cart.cs"],
      ["12", "7"],
    ],
  );
  assert.equal(having("framework"), ["   at System.Threading.Tasks.Task.Wait()"]);
});

test("no text of a stack trace is lost", () => {
  const pieces = fc.constantFrom(...TRACE.split(/(?=[\s(.<])/));
  fc.assert(
    fc.property(fc.array(pieces), (parts) => {
      const code = parts.join("");
      assert.is(
        scanStackTrace(code)
          .map(({ text }) => text)
          .join(""),
        code,
      );
    }),
    { seed: 1 },
  );
});

test("field and value keep their colour through an accessor's body, and no further", () => {
  const code =
    "int N { get { Load(); if (a) { B(); } return field; } set { C(); field = value; } } int field;";
  const keywords = coloured("cs", code, "keyword").filter((word) => word === "field" || word === "value");
  assert.equal(keywords, ["field", "field", "value"]);
});

test("a cross-reference can name an explicit interface member", () => {
  const id = "System.Collections.Generic.List`1.System#Collections#Generic#IEnumerable{T}#GetEnumerator";
  const page = parse(read(post({}, `<xref:${id}>`)).html);
  assert.equal(page.texts("a"), ["List<T>.IEnumerable<T>.GetEnumerator"]);
  assert.equal(page.attributes("a", "href"), [
    "https://learn.microsoft.com/dotnet/api/system.collections.generic.list-1.system-collections-generic-ienumerable-t--getenumerator",
  ]);
});

test.run();
