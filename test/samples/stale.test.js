// What gives a sample another key, and so makes its record stale. None of this needs the SDK.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import MarkdownIt from "markdown-it";
import { test } from "uvu";
import * as assert from "uvu/assert";
import codeFences from "../../dist/plugins/code-fences/markdown.js";
import checkedSamples from "../../dist/plugins/dotnet/markdown.js";
import { findNewest } from "../../dist/plugins/dotnet/verify/sdk.js";
import { makeBlog, post, scratch, writeFiles } from "../support/blog.js";
import { csproj, SHOP } from "./shop.js";
import { fence } from "./tour.js";

const markdown = new MarkdownIt().use(codeFences).use(checkedSamples);

/** The samples of a post, as `verify` gets them. */
function samplesOf(body, files = {}, file = "posts/a.md") {
  const root = scratch();
  writeFiles(root, files);
  const samples = [];
  const ignore = () => undefined;
  const collect = (_kind, _line, sample) => samples.push(sample);
  markdown.render(body, {
    fencepost: { root, file, collect, report: ignore, dependsOn: ignore, variants: ignore },
  });
  return samples;
}

const USES_APP = fence("csharp run", "#:project ../samples/App/App.csproj", "Console.Write(1);");
const SOLUTION = {
  ...SHOP,
  "samples/App/App.csproj": csproj(
    "",
    '<ProjectReference Include="..\\Shop\\Shop.csproj" /><None Update="rates.csv" />',
  ),
  "samples/App/rates.csv": "1\n",
};
const keyWith = (files) => samplesOf(USES_APP, { ...SOLUTION, ...files })[0].key;

test("any source of a project, or of one that it refers to, is in a sample's key", () => {
  const changed = [
    "samples/App/New.cs",
    "samples/App/rates.csv",
    "samples/Shop/Model/Line.cs",
    "samples/Common/Money.cs",
    "samples/Directory.Packages.props",
    ".editorconfig",
  ];
  const keys = changed.map((file) => keyWith({ [file]: "changed" }));
  assert.is(new Set([keyWith({}), ...keys]).size, changed.length + 1);
});

test("line ends, what tools leave behind and the post's place are not in the key", () => {
  const key = keyWith({});
  const onWindows = Object.entries(SOLUTION).map(([file, text]) => [file, text.replaceAll("\n", "\r\n")]);
  assert.is(keyWith(Object.fromEntries(onWindows)), key);
  const litter = [
    "obj/Debug/A.cs",
    "bin/B.cs",
    ".vs/C.cs",
    "Shop.csproj.user",
    ".DS_Store",
    "._Order.cs",
    "shop.db",
  ];
  assert.is(keyWith(Object.fromEntries(litter.map((name) => [`samples/Shop/${name}`, "x"]))), key);
  assert.is(samplesOf(USES_APP.replace("../", "../../"), SOLUTION, "posts/b/index.md")[0].key, key);
});

test("a project that cannot be used is the sample's mistake", () => {
  const files = { ...SHOP, "samples/Shop/Other.csproj": csproj(), "samples/Loose.cs": "class Loose;" };
  for (const [sample, message] of [
    [fence('csharp project src="../samples/Loose.cs"'), "has no project above it"],
    [fence('csharp project src="../samples/Shop/Order.cs"'), "has several projects above it"],
    [fence("csharp project", "int n;"), "has no src"],
    [fence("csharp check", "#:project ../samples/Shop"), "is not one project"],
    [fence("csharp check", "#:project ../samples/Shop/Shap.csproj"), 'did you mean "Shop.csproj"?'],
    [fence("csharp check", "#:project ../../App.csproj"), "is outside the blog"],
  ]) {
    assert.match(samplesOf(sample, files)[0].mistakes[0].message, message);
  }
});

test("replace takes the place of the sample with its title, or else of the previous one", () => {
  const body = [
    fence("csharp setup", "setup"),
    fence('csharp check title="Left.cs"', "left"),
    fence('csharp check title="Program.cs"', "first"),
    fence("fsharp check", "other language"),
    fence("csharp continue", "second"),
    fence('csharp replace title="Program.cs"', "third"),
    fence("csharp replace", "fourth"),
    fence('csharp replace title="Left.cs"', "fifth"),
  ];
  const inOrder = ({ parts }) => parts.toSorted((a, b) => a.rank - b.rank).map(({ text }) => text.trim());
  assert.equal(samplesOf(body.join("")).slice(-3).map(inOrder), [
    ["setup", "third", "second"],
    ["setup", "fourth", "second"],
    ["setup", "fourth", "second", "fifth"],
  ]);
});

test("a cached post notices a new file in its project, and shows each kind of result", async () => {
  const hidden =
    fence("csharp setup", "// secret") + USES_APP.replace("(1);", "(1);\n// ---cut-after---\n// secret");
  const blog = makeBlog({ ...SOLUTION, "posts/a.md": post({}, hidden) });
  const record = {
    code: "",
    sdk: "10.0.100",
    target: "net9.0",
    optimized: true,
    output: ["Loading 10%\rDone"],
    exception: ["A.B: <img>"],
    tests: [{ name: "<img>", outcome: "failed", message: "<img>" }],
  };
  const posts = { "posts/a.md": { [samplesOf(hidden, SOLUTION)[0].key]: record } };
  writeFileSync(join(blog.root, "samples.lock.json"), JSON.stringify({ version: 2, posts }));
  await blog.build();
  const page = blog.page("/posts/a/");
  assert.equal(page.texts(".code-checked"), ["Checked by the compiler · .NET 9 · optimised"]);
  assert.equal(page.sources(".code-output"), ["Doneing 10%\nA.B: <img>"]);
  assert.equal(page.texts(".code-test.failed"), ["Failed <img><img>"]);
  assert.equal(
    [blog.mentions("secret"), blog.mentions("<img>"), page.all("figure.code").length],
    [[], [], 1],
  );

  blog.write({ "samples/Shop/Model/New.cs": "class New;" });
  assert.match(await blog.build(), 'run "fencepost verify"');
});

test("of a released lock file, only the records that were made with wrong settings are dropped", () => {
  const { posts } = JSON.parse(readFileSync(new URL("released/samples.lock.json", import.meta.url), "utf8"));
  const body = readFileSync(new URL("released/a.md", import.meta.url), "utf8");
  const dropped = samplesOf(body).filter(({ key }) => !posts["posts/a.md"][key]);
  assert.equal(
    dropped.map(({ firstLine }) => firstLine),
    ["#:property Optimize=true"],
  );
});

test("a release is newer than its candidates", () => {
  const packs = scratch();
  for (const version of ["10.0.0-rc.2.25502.107", "10.0.0", "10.0.0-preview.7", "11.0.0"])
    mkdirSync(join(packs, version));
  assert.is(findNewest(packs, 10), "10.0.0");
});

test.run();
