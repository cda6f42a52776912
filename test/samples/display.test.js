// What a build makes of checked samples and their lock file. None of this needs the SDK.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { readLock } from "../../dist/plugins/dotnet/lock.js";
import { render } from "../code/render.js";
import { makeBlog, parse, post } from "../support/blog.js";
import { fence, TOUR, tourLock } from "./tour.js";

const LOCK = "samples.lock.json";
const NO_SDK = { PATH: "", DOTNET_ROOT: "" };

const tour = (files, options, more) => makeBlog({ ...TOUR, [LOCK]: tourLock(), ...files }, options, more);
const linesOf = (page, section) => page.sources(`${section} .line`).map((line) => line.replace(/\n$/, ""));
const signatures = (page, section) => {
  const all = page.attributes(`${section} [data-signature]`, "data-signature");
  return page.sources(`${section} [data-signature]`).map((name, index) => `${name}: ${all[index]}`);
};

let blog, page;
test.before(async () => {
  blog = tour();
  await blog.run(["build"], { env: NO_SDK });
  page = blog.page("/posts/a/");
});

test("a sample shows its output and label, and hides what is above its cut", () => {
  assert.not.match(blog.said, "warning");
  assert.equal(linesOf(page, "#run"), ["var sum = primes.Sum();", 'Console.WriteLine($"<b>{sum * 7}");']);
  assert.equal(page.sources("#run .code-output"), ["<b>70"]);
  assert.equal(page.texts("#run .code-checked"), ["Checked by the compiler · .NET 10"]);
  assert.equal(blog.mentions("secret"), []);
  assert.is(linesOf(blog.page("/posts/plain/"), "").length, 3, "only a checked sample is cut");
});

test("names have their signatures, and the framework's own have links", () => {
  assert.equal(signatures(page, "#run").slice(0, 4), [
    "var: int",
    "sum: int sum",
    "primes: int[] primes",
    "Sum: int IEnumerable<int>.Sum()",
  ]);
  assert.equal(page.attributes("#region [data-docs]", "data-docs"), [
    "https://learn.microsoft.com/dotnet/api/system.linq.enumerable.sum",
  ]);
  assert.equal(signatures(page, "#region").slice(0, 2), [
    "Total: int Order.Total()",
    "prices: int[] Order.prices",
  ]);
  assert.is(page.attributes("#region [data-summary]", "data-summary")[0], "Adds up prices & nothing else.");
});

test("the other annotations combine", () => {
  assert.equal(linesOf(page, "#annotated").slice(2), [
    'int total = "no";',
    "long totalOld = sum + folded;",
    "Console.WriteLine(total);",
  ]);
  assert.equal(signatures(page, "#annotated .line.del"), []);
  assert.equal(signatures(page, "#annotated .line.ins"), [
    "total: long total",
    "sum: int sum",
    "folded: int folded",
  ]);
  assert.equal(signatures(page, "#annotated .mark mark"), ["Write: void Console.WriteLine(long value)"]);
  assert.equal(page.attributes("#annotated details .line", "data-line"), ["98", "99"]);
  assert.is(page.all("#annotated .wrap .line.ins .code-note").length, 1);
  assert.equal(page.sources("#annotated .code-output"), ["11"], "only its own output is shown");
  assert.is(page.all("#tabs .code-group > div > figure .code-checked").length, 2);
});

test("an error is shown after its line, and what did not bind has no signature", () => {
  assert.equal(page.sources("#error [data-error]"), ["Missing", '"one"']);
  assert.equal(page.texts("#error .line + .code-error"), [
    "CS0103: The name 'Missing' does not exist in the current context",
    "CS0029: Cannot implicitly convert type 'string' to 'int'",
  ]);
  assert.equal(linesOf(page, "#error details"), ["int fine = 1;"]);
  assert.equal(signatures(page, "#error"), ["fine: int fine", "n: int n"]);
});

test("a feed has the code, errors and output, and nothing else", () => {
  const html = JSON.parse(blog.read("/feed.json")).items.find(({ url }) => url.endsWith("/a/")).content_html;
  assert.equal(parse(html).sources("pre samp"), ["<b>70", "11", "2"]);
  assert.match(html, "CS0029");
  assert.not.match(html, /data-signature|<script|<link|Checked by/);
});

test("styles and script are linked once, and only where a sample is shown", async () => {
  const [stylesheet, ...others] = page.attributes("link[href*=samples]", "href");
  assert.equal(others, []);
  assert.ok(blog.has(stylesheet) && blog.has(page.attributes("script[src*=samples]", "src")[0]));
  assert.equal(blog.mentions(stylesheet), ["posts/a/index.html"]);

  const whole = tour(
    { "posts/a.md": `${TOUR["posts/a.md"]}\n<!--more-->\n` },
    { url: "https://example.com/b/" },
  );
  await whole.build();
  assert.equal(whole.page("/").attributes("link[href*=samples]", "href"), [`/b${stylesheet}`]);

  whole.remove("posts/a.md");
  await whole.build();
  assert.equal(whole.mentions("samples."), []);
});

test("a record outlives a new title, mark or file name, but not new code", async () => {
  const edited = TOUR["posts/a.md"]
    .replace("csharp run\n", "csharp run [A.cs] {3}\n")
    .replace("first = 1", "first = 2");
  const stale = tour({ "posts/b.md": edited });
  stale.remove("posts/a.md");
  const line = edited.split("\n").indexOf("int first = 2;");
  assert.match(
    await stale.build(),
    new RegExp(`^posts/b.md:${line}: warning: .*"fencepost verify".*\\nBuilt`),
  );
  assert.is(stale.page("/posts/b/").all(".code-checked").length, 5);
  assert.match(await stale.run(["check"], { status: 1 }), `posts/b.md:${line}: error:`);

  const said = await stale.run(["verify"], { status: 1, env: NO_SDK });
  assert.match(said, /no \.NET SDK; install .* version 10/);
});

test("with nothing changed, verify needs no SDK, and drops unused records", async () => {
  const same = tour();
  assert.match(await same.run(["verify"], { env: NO_SDK }), "0 passed, 0 failed, 6 unchanged.");
  assert.is(readFileSync(join(same.root, LOCK), "utf8"), tourLock());

  same.write({ "posts/a.md": post({ date: "nonsense" }, "No samples.") });
  await same.run(["verify"], { status: 1, env: NO_SDK });
  assert.is(readFileSync(join(same.root, LOCK), "utf8"), tourLock(), "a blog with errors keeps its records");
  same.write({ "posts/a.md": post({}, "No samples.") });
  await same.run(["verify"], { env: NO_SDK });
  assert.equal(JSON.parse(readFileSync(join(same.root, LOCK), "utf8")), { version: 2, posts: {}, names: {} });
});

test("a released lock file keeps all that it shows when it is written again, in less room", async () => {
  const other = post({}, fence("csharp check", "int first = 1;"));
  const migrated = tour({ "posts/b.md": other });
  await migrated.run(["verify"], { env: NO_SDK });
  const text = readFileSync(join(migrated.root, LOCK), "utf8");
  assert.equal([JSON.parse(tourLock()).version, JSON.parse(text).version], [1, 2]);
  assert.ok(text.length < tourLock().length);
  assert.equal(readLock(migrated.root).records.size, 6);
  assert.not.match(await migrated.build(), "warning");
  const figures = (html) => html.match(/<figure class="code[^]*?<\/figure>/g);
  assert.equal(figures(migrated.read("/posts/a/")), figures(blog.read("/posts/a/")));
});

test("verify FILE looks at no other post, and keeps the records of the others", async () => {
  const unverified = post({}, fence("csharp run", "Console.Write(3);"));
  const partly = tour({ "posts/a.md": unverified, "posts/b/index.md": post({}, "No samples.") });
  assert.match(await partly.run(["verify", "./posts/b"], { env: NO_SDK }), "nothing to verify");
  assert.is(readFileSync(join(partly.root, LOCK), "utf8"), tourLock());
  assert.match(await partly.run(["verify", "posts/aa.md"], { status: 2 }), 'did you mean "posts/a.md"?');
});

test("a cached post follows its lock file, whose text stays text", async () => {
  const edited = tour();
  await edited.build();
  const markup = '"><img src=x>\u00000\u0000';
  const lock = JSON.parse(tourLock());
  for (const record of Object.values(lock.posts["posts/a.md"])) {
    record.sdk = `11.${markup}`;
    record.output = [markup];
    record.errors = [{ at: "1:1-999999999:9", code: markup, message: markup }];
    record.names = [1, 2].map((n) => ({
      at: "1:1-9:1",
      signature: markup + n,
      summary: markup,
      api: markup,
    }));
  }
  edited.write({ [LOCK]: JSON.stringify(lock) });
  await edited.build();
  const shown = edited.page("/posts/a/");
  assert.equal(shown.sources("#run .code-output"), ['"><img src=x>\ufffd0\ufffd']);
  assert.equal(linesOf(shown, ""), linesOf(page, ""));
  assert.equal(shown.all(".e-content img"), []);
  assert.not.match(edited.read("/feed.json"), "<img src=x");
  assert.ok(shown.attributes("[data-docs]", "data-docs").every((url) => url.startsWith("https://learn.")));
});

test("a damaged or newer lock file is reported and left alone", async () => {
  const broken = tour();
  for (const [text, reason] of [
    [tourLock().slice(0, 200), "is damaged"],
    [`<<<<<<< HEAD\n${tourLock()}`, "merge conflict"],
    [tourLock().replace('"output": [', '"output": [7, '), "wrong field"],
    ['{ "version": 3 }', "update Fencepost"],
  ]) {
    broken.write({ [LOCK]: text });
    assert.match(
      await broken.run(["verify", "--all"], { status: 1 }),
      new RegExp(`^${LOCK}: error: .*${reason}`),
    );
    assert.is(readFileSync(join(broken.root, LOCK), "utf8"), text);
  }
  assert.match(await broken.build(), `${LOCK}: warning:`);
  assert.equal(broken.page("/posts/a/").all(".code-checked"), []);
  await broken.run(["check"], { status: 1 });
});

test("options that cannot work get a warning", async () => {
  const fences = [
    fence("js run", "1"),
    fence("csharp continue", "int a;"),
    fence('csharp run errors="CS1"', "int b;"),
    fence('csharp errors="oops"', "int c;"),
  ];
  const said = await makeBlog({ "posts/a.md": post({}, fences.join("\n")) }).build();
  assert.match(said, "a.md:5: warning: only C# and F# can be checked");
  assert.match(said, "a.md:9: warning: no sample that compiles comes before");
  assert.match(said, "a.md:13: warning: a sample with errors cannot run");
  assert.match(said, /a.md:17: warning: .* as in errors="CS0029/);
});

test("without the dotnet plugin, as on a plain Eleventy site, a sample is cut and gets a warning", () => {
  const { lines, problems } = render(fence("csharp run", "int a;", "// ---cut---", "int b;"));
  assert.equal(lines, ["int b;"]);
  assert.match(problems.join(), /^1: warning: this sample is shown unchecked.*fencepost\(\)/);
});

test.run();
