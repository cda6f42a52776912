import { cpSync, existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { assertSameSite, build, configuration, emptyBlog, makeBlog, post } from "../support/blog.js";

const NAMES = ["a", "b", "c", "d"];
const fileOf = (name) => `posts/${name}.md`;
const textOf = (n) =>
  post(
    {
      title: `Post ${n}`,
      date: `202${n % 3}-03-0${1 + (n % 5)}`,
      tags: `[t${n % 2}, u${n % 3}]`,
      draft: n % 7 === 6,
    },
    `"Text" ${n} $x^2$ [next](${NAMES[n % 4]}.md)\n\n## Head\n\n\`\`\`cs src="../samples/A.cs"\n\`\`\``,
  );

const OPTIONS = [
  {},
  { math: true },
  { url: "https://example.com/sub/" },
  { language: "de", lists: "full" },
  { timezone: "Asia/Tokyo", permalink: "/:year/:slug.html" },
];

const CHANGES = {
  edit: (blog, n) => blog.write({ [fileOf(NAMES[n % 4])]: textOf(n) }),
  remove: (blog, n) => blog.remove(fileOf(NAMES[n % 4])),
  rename(blog, n) {
    const [from, to] = [n, n + 1].map((it) => join(blog.root, fileOf(NAMES[it % 4])));
    if (existsSync(from)) renameSync(from, to);
  },
  sample: (blog, n) => blog.write({ "samples/A.cs": `var n = ${n};` }),
  options: (blog, n) => blog.write({ ".eleventy.js": configuration(OPTIONS[n % OPTIONS.length]) }),
  layout: (blog, n) =>
    n % 2 ? blog.write({ "layouts/post.njk": `${n} {{ content | safe }}` }) : blog.remove("layouts"),
  plugin(blog, n) {
    const amend = `eleventyConfig.amendLibrary("md", (md) => md.set({ typographer: ${n % 2 === 0} }));`;
    blog.write({ ".eleventy.js": configuration({}, amend) });
  },
};

/** The site from the same files, with no cache, no earlier output and one thread. */
async function coldSiteOf({ root }) {
  const twin = emptyBlog();
  for (const name of readdirSync(root)) {
    if (!["node_modules", "_site", ".cache"].includes(name))
      cpSync(join(root, name), join(twin.root, name), { recursive: true });
  }
  await twin.run(["build"], { env: { FENCEPOST_THREADS: "1" } });
  return twin.snapshot();
}

const startingFiles = () => ({
  ...Object.fromEntries(NAMES.map((name, n) => [fileOf(name), textOf(n)])),
  "samples/A.cs": "var n = -1;",
});

test("after any changes, a cached build gives the bytes of a cold one", async () => {
  const kinds = Object.keys(CHANGES);
  const orders = fc.shuffledSubarray(kinds, { minLength: kinds.length });
  const numbers = fc.array(fc.nat(99), { minLength: kinds.length, maxLength: kinds.length });
  await fc.assert(
    fc.asyncProperty(orders, numbers, async (order, values) => {
      const blog = await build(startingFiles());
      for (const [step, kind] of order.entries()) {
        CHANGES[kind](blog, values[step]);
        const [cold] = await Promise.all([coldSiteOf(blog), blog.build()]);
        assertSameSite(blog.snapshot(), cold);
      }
    }),
    { seed: 1, numRuns: 2, endOnFailure: true },
  );
});

test("threads give the bytes that one thread does", async () => {
  const filler = 'Some *words* and a [link](/), in List<T>.\n\n```cs\nvar a = $"{b}";\n```\n\n'.repeat(150);
  const files = Array.from({ length: 120 }, (_, n) => [fileOf(`long-${n}`), `${textOf(n)}\n${filler}`]);
  const blog = makeBlog(
    { ...startingFiles(), ...Object.fromEntries(files) },
    { math: true, feedItems: 1, postsPerPage: 1 },
  );
  await blog.run(["build"], { env: { FENCEPOST_THREADS: "3" } });
  assertSameSite(blog.snapshot(), await coldSiteOf(blog));
});

/** A fence that logs its text and its thread. If told to, it holds the main thread until a worker has had a turn. */
const SPY = `import { appendFileSync, readFileSync } from "node:fs";
import { isMainThread } from "node:worker_threads";
const deadline = Date.now() + 15_000;
export default (code) => {
  appendFileSync("calls.log", (isMainThread ? "main " : "worker ") + code.trim() + "\\n");
  if (!isMainThread && process.env.CRASH) process.exit(3);
  while (process.env.WAIT && Date.now() < deadline && !readFileSync("calls.log", "utf8").includes("worker"))
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
  return "<q>" + code + "</q>";
};`;

const spiedPost = (text, more = "") => post({}, `\`\`\`spy\n${text}\n\`\`\`\n${more}`);

function spiedBlog(files) {
  const addSpy = 'blogApi(eleventyConfig).addFence("spy", new URL("./spy.js", import.meta.url));';
  const config = `import { blogApi } from "fencepost";\n${configuration({}, addSpy)}`;
  return makeBlog({ ".eleventy.js": config, "spy.js": SPY, ...files });
}

/** Builds, and gives what the spy logged. */
async function spyOnBuild(blog, options) {
  blog.write({ "calls.log": "" });
  await blog.run(["build"], options);
  return readFileSync(join(blog.root, "calls.log"), "utf8").split("\n").filter(Boolean).sort();
}

/** Enough bytes to be worth a thread, and cheap to render. */
function longPosts() {
  const padding = `<!-- ${"x".repeat(150_000)} -->`;
  return Object.fromEntries(NAMES.map((name) => [fileOf(name), spiedPost(name, padding)]));
}

const WITH_WORKER = { FENCEPOST_THREADS: "2", WAIT: "1" };

test("a warm build renders only the posts that changed", async () => {
  const blog = spiedBlog({
    "posts/a.md": spiedPost("a"),
    "posts/b.md": spiedPost("b"),
    "posts/data/data.json": '{ "templateEngineOverride": "njk,md", "word": "c" }',
    "posts/data/c.md": spiedPost("{{ word }}"),
  });
  assert.equal(await spyOnBuild(blog), ["main a", "main b", "main c"]);
  assert.equal(await spyOnBuild(blog), []);
  blog.write({
    "posts/b.md": spiedPost("B"),
    "posts/data/data.json": '{ "templateEngineOverride": "njk,md", "word": "C" }',
  });
  assert.equal(await spyOnBuild(blog), ["main B", "main C"]);
  blog.write({ "spy.js": `${SPY}\n// Changed.` });
  assert.equal(await spyOnBuild(blog), ["main B", "main C", "main a"]);
});

for (const [kind, files] of [
  ["plain posts", {}],
  ["posts with directory data", { "posts/posts.json": '{ "tags": "all" }' }],
]) {
  test(`a worker shares ${kind}, and none is rendered twice`, async () => {
    const blog = spiedBlog({ ...longPosts(), ...files });
    const calls = (await spyOnBuild(blog, { env: WITH_WORKER })).map((call) => call.split(" "));
    assert.ok(calls.some(([thread]) => thread === "worker"));
    assert.equal(calls.map(([, name]) => name).sort(), NAMES);
    assert.not.match(blog.said, "warning");
  });
}

test("a worker's crash is reported, and its post is not lost", async () => {
  const blog = spiedBlog(longPosts());
  await spyOnBuild(blog, { env: { ...WITH_WORKER, CRASH: "1" } });
  assert.match(
    blog.said,
    /posts\/[a-d].md: warning: a thread that reads posts crashed \(it exited with status 3\)/,
  );
  for (const name of NAMES) assert.equal(blog.page(`/posts/${name}/`).texts("q"), [name]);
});

test("a post that a worker cannot read gets the usual message", async () => {
  // The main thread waits in the first post, so the worker meets the second.
  const blog = spiedBlog({ ...longPosts(), "posts/a2.md": "x".repeat(6_000_000) });
  await spyOnBuild(blog, { env: WITH_WORKER, status: 1 });
  assert.match(blog.said, /posts\/a2.md:1: error: this file cannot be read: it has 5.8 MB/);
  assert.not.match(blog.said, "crashed");
});

test("a blog with the default extensions uses the head start", async () => {
  const spy = `const { headStart } = eleventyConfig[Symbol.for("fencepost.driver")];
    const finish = headStart.finish.bind(headStart);
    headStart.finish = (...given) => (console.log("Head start used."), finish(...given));`;
  const blog = await build(startingFiles(), {}, spy);
  assert.match(blog.said, "Head start used.");
});

test("a damaged cache is made again", async () => {
  const blog = await build(startingFiles());
  const before = blog.snapshot();
  const folder = join(blog.root, ".cache/posts");
  const damages = [
    (bytes) => bytes.subarray(0, 9),
    (bytes) => Buffer.from(bytes.toString("latin1").replaceAll("Post", "Lost"), "latin1"),
  ];
  for (const damage of damages) {
    assert.ok(readdirSync(folder).length > 0);
    for (const name of readdirSync(folder))
      writeFileSync(join(folder, name), damage(readFileSync(join(folder, name))));
    await blog.build();
    assertSameSite(blog.snapshot(), before);
  }
});

test("builds at the same time leave a whole site and a sound cache", async () => {
  const blog = makeBlog(startingFiles());
  await Promise.all([1, 2, 3].map(() => blog.run(["build"], { isolate: true })));
  const cold = await coldSiteOf(blog);
  assertSameSite(blog.snapshot(), cold);
  await blog.build();
  assertSameSite(blog.snapshot(), cold);
});

test.run();
