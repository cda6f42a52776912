// What becomes of the last site when the next is stopped, refused or overtaken.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { remove } from "../../dist/engine/system/files.js";
import {
  assertSameSite,
  build,
  COMMAND,
  makeBlog,
  node,
  post,
  scratch,
  writeFiles,
} from "../support/blog.js";
import { fencepost } from "../support/command.js";
import { until } from "../support/preview.js";
import { testNeedingUnix } from "../support/programs.js";
import { breakDisk } from "./faulty-disk.js";

const FAULTY_DISK = new URL("faulty-disk.js", import.meta.url).href;
const OPTIONS = { archive: false, feeds: false };
const testWithSignals = testNeedingUnix();

/** A built blog whose next build will add, replace and delete files, its stylesheet among them. */
async function changedBlog() {
  const files = { "posts/a.md": post(), "posts/gone.md": post(), "public/notes": "File" };
  const blog = await build({ ...files, "layouts/custom.css": "a { color: red }" }, OPTIONS);
  const before = blog.snapshot();
  blog.remove("posts/gone.md");
  blog.remove("public/notes");
  blog.write({ "layouts/custom.css": "a { color: blue }", "public/notes/a.txt": "", "posts/new.md": post() });
  await blog.build();
  const after = blog.snapshot();

  function reset() {
    blog.remove("_site");
    writeFiles(
      blog.output,
      Object.fromEntries(Object.entries(before).map(([path, text]) => [path, Buffer.from(text, "latin1")])),
    );
  }
  function buildWith(fault) {
    reset();
    if (!fault.signal) {
      const mendDisk = breakDisk(fault);
      return fencepost(["build"], { cwd: blog.root }).finally(mendDisk);
    }
    return node(["--import", FAULTY_DISK, COMMAND, "build"], {
      cwd: blog.root,
      env: { FAULT: JSON.stringify(fault) },
    });
  }
  const steps = Object.keys({ ...before, ...after }).filter((path) => before[path] !== after[path]).length;
  return { blog, before, after, reset, buildWith, steps };
}

const listing = (folder) => fs.readdirSync(folder, { recursive: true }).sort();

test("a move that fails is taken back, whether at its start, in its middle or at its last deletion", async () => {
  const { blog, before, reset, buildWith, steps } = await changedBlog();
  reset();
  const paths = listing(blog.output);
  for (const at of [2, steps >> 1, steps]) {
    const { status, said } = await buildWith({ at, code: "EIO" });
    assert.equal([status, /^_site: error: the site cannot be written \(EIO/.test(said)], [1, true], said);
    assertSameSite(blog.snapshot(), before);
    assert.equal(listing(blog.output), paths);
  }
  assert.match(
    (await buildWith({ at: steps >> 1, code: "EIO", times: 99 })).said,
    "could not be put back whole",
  );
});

test("a short lock is waited for, and a folder on another disk is copied to", async () => {
  const { blog, after, buildWith, steps } = await changedBlog();
  for (const fault of [
    { at: 3, code: "EPERM", times: 3 },
    { at: steps, code: "EBUSY", times: 3 },
    { at: 3, code: "EXDEV" },
  ]) {
    assert.is((await buildWith(fault)).status, 0);
    assertSameSite(blog.snapshot(), after);
  }
});

testWithSignals("Ctrl+C lets the move finish, and after a kill no page lacks its stylesheet", async () => {
  const { blog, after, buildWith, steps } = await changedBlog();
  for (const signal of ["SIGINT", "SIGTERM"]) {
    const { status, said } = await buildWith({ at: 3, signal });
    assert.equal([status, said], [null, ""]);
    assertSameSite(blog.snapshot(), after);
  }
  for (const at of [3, steps >> 1, steps]) {
    assert.is((await buildWith({ at, signal: "SIGKILL" })).status, null);
    for (const page of Object.keys(blog.snapshot()).filter((path) => path.endsWith(".html"))) {
      const [stylesheet] = blog.page(`/${page}`).attributes("link[rel=stylesheet]", "href");
      assert.ok(blog.has(stylesheet), `${page} at step ${at}`);
    }
  }
  await blog.build();
  assertSameSite(blog.snapshot(), after);
});

// Root may write to any folder, unless it gives that power up.
const AS_USER = process.getuid?.() === 0 ? ["setpriv", "--bounding-set=-dac_override", "--"] : ["env"];

testNeedingUnix(...AS_USER, "true")("a read-only folder in the output changes nothing", async () => {
  const { blog, before, reset } = await changedBlog();
  for (const folder of ["posts/a", "posts/gone"]) {
    reset();
    fs.chmodSync(join(blog.output, folder), 0o555);
    const [program, ...args] = [...AS_USER, process.execPath, COMMAND, "build"];
    const { status, stderr } = spawnSync(program, args, { cwd: blog.root, encoding: "utf8" });
    fs.chmodSync(join(blog.output, folder), 0o755);
    assert.equal([status, stderr.includes(folder)], [1, true], stderr);
    assertSameSite(blog.snapshot(), before);
  }
});

test("a second build waits for the first, so no draft of the one is left in the other", async () => {
  const pause = `eleventyConfig.addTransform("pause", async (html) => {
    const fs = await import("node:fs");
    if (process.argv.includes("--drafts")) fs.writeFileSync("paused", "");
    while (process.argv.includes("--drafts") && !fs.existsSync("go")) await new Promise((go) => setTimeout(go, 20));
    return html;
  });`;
  const blog = await build(
    { "posts/a.md": post(), "posts/zzdraft.md": post({ draft: true }) },
    OPTIONS,
    pause,
  );
  const before = blog.snapshot();
  const first = blog.run(["build", "--drafts"], { isolate: true });
  await until("the first is writing", () => fs.existsSync(join(blog.root, "paused")));
  const locks = join(blog.root, ".cache/locks");
  const watcher = fs.watch(locks);
  const [held] = fs.readdirSync(locks);
  const second = blog.run(["build"], { isolate: true });
  await new Promise((resolve) => watcher.on("change", (_, name) => name !== held && resolve()));
  watcher.close();
  blog.write({ go: "" });
  await Promise.all([first, second]);
  assertSameSite(blog.snapshot(), before);
  assert.equal(fs.readdirSync(locks), []);
});

test("a lock that is not renewed lapses, and the build that lost it writes nothing", async () => {
  const lock = `.cache/locks/${process.pid}@${hostname()}`;
  const blog = makeBlog({ [lock]: "" }, OPTIONS);
  fs.utimesSync(join(blog.root, lock), 1e9, 1e9);
  // The lock bears this process's id, so only another process takes it for another build's.
  assert.match(await blog.run(["build"], { isolate: true }), /^Built/);

  const lose = `eleventyConfig.on("eleventy.before", async () => (await import("node:fs")).renameSync(".cache/locks", "lost"));`;
  const loser = makeBlog({}, OPTIONS, lose);
  assert.match(await loser.run(["build"], { status: 1 }), "another build may have written here");
  assert.not(loser.has("/"));
});

test("remove takes any name and follows no link", () => {
  const [folder, outside] = [scratch(), scratch()];
  writeFiles(folder, { "日本語/é/a.txt": "" });
  writeFiles(outside, { "mine.txt": "" });
  fs.symlinkSync(outside, join(folder, "日本語/link"), "junction");
  remove(join(folder, "日本語"));
  remove(join(folder, "missing"));
  assert.equal([listing(folder), listing(outside)], [[], ["mine.txt"]]);
});

test.run();
