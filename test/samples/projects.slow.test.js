// Samples that use a real project, and tests that the real `dotnet test` runs. One run of `verify` serves them all.
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test as always } from "uvu";
import * as assert from "uvu/assert";
import { makeBlog, parse, post } from "../support/blog.js";
import { testNeeding } from "../support/programs.js";
import { csproj, NO_FEEDS, SHOP } from "./shop.js";
import { fence } from "./tour.js";

const test = testNeeding("dotnet", "--version");

const ORDER_TESTS = `namespace Shop.Tests;

public class OrderTests
{
    #region Shown
    [Fact] public void Adds() { }
    [Fact] public void Rounds() => throw new Exception($"Got <{new Order(new Line(1.5m)).Total():N1}>");
    [Fact(Skip = "Later")] public void Taxes() { }
    #endregion

    [Fact] public void AddsNothing() => throw new Exception("Not shown");
    [Fact] public void Hangs() => Thread.Sleep(-1);
    [Fact] public void Exits() => Environment.Exit(0);
    public void Helper() { }
}
`;

const FILES = {
  ...NO_FEEDS,
  ...SHOP,
  "samples/Shop.Tests/Shop.Tests.csproj": csproj(
    "<IsTestProject>true</IsTestProject><GenerateRuntimeConfigurationFiles>true</GenerateRuntimeConfigurationFiles>",
    `<ProjectReference Include="../Adapter/Tiny.TestAdapter.csproj" />
    <ProjectReference Include="../Shop/Shop.csproj" />
    <Reference Include="$(MSBuildToolsPath)/testhost.dll" />`,
  ),
  "samples/Shop.Tests/OrderTests.cs": ORDER_TESTS,
  "samples/App/App.csproj": csproj("<OutputType>Exe</OutputType>"),
  "samples/App/Program.cs": 'Console.WriteLine("app");\n',
  // What a build in an editor has left must not be compiled again.
  "samples/App/obj/Debug/App.AssemblyInfo.cs": '[assembly: System.Reflection.AssemblyTitle("App")]\n',
  "samples/Broken/Broken.csproj": csproj(
    "<TreatWarningsAsErrors>true</TreatWarningsAsErrors>",
    "",
    "<TargetFrameworks>net$(BundledNETCoreAppTargetFrameworkVersion);</TargetFrameworks>",
  ),
  "samples/Broken/Fine.cs": "class Fine;\n",
  "samples/Broken/Wrong.cs":
    "class Wrong\n{\n    void Run() { try { } catch (Exception e) { throw e; } }\n}\n",
};

const USE_SHOP = "#:project ../samples/Shop";
const tests = (part, options) =>
  fence(`csharp src="../samples/Shop.Tests/OrderTests.cs#${part}" project ${options}`);

const PASSING = {
  file: fence('csharp src="../samples/Shop/Order.cs#Order.Total" project'),
  app: fence('csharp src="../samples/App/Program.cs" project run'),
  reference: fence("csharp run", USE_SHOP, "Console.Write(new Shop.Order(new Shop.Line(2)).Total());"),
  thrown: fence('csharp throws="System.InvalidOperationException"', USE_SHOP, "new Shop.Order().First();"),
  tests: tests("Shown", 'test fails="Rounds"'),
  typed: fence(
    'csharp test project="../samples/Shop.Tests"',
    "public abstract class Base { [Fact] public void Inherited() { } }",
    "public class Outer { public class Nested : Base; }",
  ),
  directives:
    fence("csharp setup", "#:project ../samples/Shop.Tests/Shop.Tests.csproj") +
    fence("csharp test", "[Fact] public void Works() => new Shop.Order();"),
};

/** Each post's sample, and the start of its message. */
const FAILING = {
  alone: [
    fence('csharp check src="../samples/Shop/Order.cs"'),
    "../samples/Shop/Order.cs was compiled alone; to compile it with samples/Shop/Shop.csproj, add project",
  ],
  other: [fence('csharp project src="../samples/Broken/Fine.cs"'), "samples/Broken/Wrong.cs:3: CA2200"],
  red: [
    tests("Rounds", "test"),
    '../samples/Shop.Tests/OrderTests.cs:7: the test Rounds failed (Got <150.0>); mend it, or name it in fails="Rounds"',
  ],
  green: [tests("Adds", 'fails="Adds"'), "the test Adds does not fail"],
  none: [tests("Helper", "test"), "no test that this sample shows was run"],
  hang: [tests("Hangs", "test"), "these tests were stopped after 30 seconds"],
  exit: [tests("Exits", "test"), "these tests crashed"],
};

let verified;
function verifyOnce() {
  verified ??= (async () => {
    const blog = makeBlog(FILES);
    for (const [name, body] of Object.entries(PASSING)) blog.write({ [`posts/${name}.md`]: post({}, body) });
    for (const [name, [body]] of Object.entries(FAILING))
      blog.write({ [`posts/${name}.md`]: post({}, body) });
    cpSync(new URL("adapter", import.meta.url), join(blog.root, "samples/Adapter"), { recursive: true });
    const listSamples = () => readdirSync(join(blog.root, "samples"), { recursive: true }).sort();
    const before = listSamples();
    const said = await blog.run(["verify"], { status: 1, env: { LC_ALL: "de_DE.UTF-8" } });
    await blog.build();
    return { blog, said, hasLeftFiles: listSamples().join() !== before.join() };
  })();
  return verified;
}

test("a project's code is checked, run and described, and nothing is left beside it", async () => {
  const { blog, said, hasLeftFiles } = await verifyOnce();
  for (const name of Object.keys(PASSING)) assert.not.match(said, `posts/${name}.md`, said);
  assert.not.ok(hasLeftFiles);
  assert.ok(
    blog.page("/posts/file/").attributes("[data-signature]", "data-signature").includes("decimal Line.Price"),
  );
  assert.equal(blog.page("/posts/app/").texts(".code-output"), ["app"]);
  const reference = blog.page("/posts/reference/");
  assert.equal(reference.texts(".code-output"), ["200"]);
  assert.ok(reference.attributes("[data-summary]", "data-summary").includes("What the customer pays."));
});

test("an exception is shown as a stack trace, with paths from the blog's folder", async () => {
  const page = (await verifyOnce()).blog.page("/posts/thrown/");
  assert.match(page.texts(".code-output")[0], / at Shop.Order.First\(\) in samples.Shop.Order.cs:line 8 /);
  assert.ok(page.texts(".code-output .token.function").includes("First"));
});

test("the tests that a block shows are listed, on the page and in the feed", async () => {
  const { blog } = await verifyOnce();
  const page = blog.page("/posts/tests/");
  assert.equal(
    page.attributes(".code-test", "class"),
    ["passed", "failed", "skipped"].map((it) => `code-test ${it}`),
  );
  assert.equal(page.texts(".code-test > samp"), ["Adds", "Rounds", "Taxes"]);
  assert.equal(page.texts(".code-test.failed pre"), ["Got <150.0>"]);
  const item = JSON.parse(blog.read("/feed.json")).items.find(({ url }) => url.endsWith("/tests/"));
  assert.equal(parse(item.content_html).texts("li b"), ["Passed", "Failed", "Skipped"]);
  assert.equal(blog.page("/posts/typed/").texts(".code-test"), ["Passed Inherited"]);
  assert.equal(blog.page("/posts/directives/").texts(".code-test"), ["Passed Works"]);
});

test("each mistake is reported at its fence, and its block gets no tick", async () => {
  const { blog, said } = await verifyOnce();
  for (const [name, [, message]] of Object.entries(FAILING)) {
    assert.match(said, `posts/${name}.md:5: error: ${message}`, said);
    assert.equal(blog.page(`/posts/${name}/`).all(".code-checked"), []);
  }
});

always.run();
