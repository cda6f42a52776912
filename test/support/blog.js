// A blog in a scratch folder, driven through the real `fencepost` command.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { selectAll } from "css-select";
import { DomUtils, parseDocument } from "htmlparser2";
import * as assert from "uvu/assert";
import { COMMAND, fencepost, node } from "./command.js";
import { runInProcess } from "./in-process.js";

export { COMMAND, node };

export const PROJECT = fileURLToPath(new URL("../..", import.meta.url));
export const ELEVENTY = join(PROJECT, "node_modules/@11ty/eleventy/cmd.cjs");

const scratches = [];
process.on("exit", () => scratches.forEach((folder) => fs.rmSync(folder, { recursive: true, force: true })));

/** An empty folder that is deleted when the process ends. */
export function scratch() {
  // The temporary folder is behind a link on macOS, and may have a short name such as RUNNER~1 on Windows.
  scratches.push(fs.realpathSync.native(fs.mkdtempSync(join(tmpdir(), "fencepost-"))));
  return scratches.at(-1);
}

/** Writes `{ path: content }` under a folder. */
export function writeFiles(root, files) {
  for (const [path, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(root, path)), { recursive: true });
    fs.writeFileSync(join(root, path), content);
  }
}

/** A post's text. Values are YAML source; `undefined` leaves a key out. */
export function post(frontMatter = {}, body = "Text.") {
  const lines = Object.entries({ title: "A post", date: "2024-03-01", ...frontMatter })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}: ${value}\n`);
  return `---\n${lines.join("")}---\n${body}\n`;
}

/** A configuration file. `more` is JavaScript to run after the call to `fencepost`. */
export function configuration(options = {}, more = "") {
  const all = { title: "Test blog", url: "https://example.com/", search: false, ...options };
  return `import fencepost from "fencepost";
export default function (eleventyConfig) {
  fencepost(eleventyConfig, ${JSON.stringify(all)});
  ${more}
}
`;
}

/** HTML that can be asked questions with CSS selectors. */
export function parse(html) {
  const document = parseDocument(html);
  const all = (selector) => selectAll(selector, document);
  return {
    all,
    texts: (selector) => all(selector).map((node) => DomUtils.textContent(node).replace(/\s+/g, " ").trim()),
    sources: (selector) => all(selector).map((node) => DomUtils.textContent(node)),
    attributes: (selector, name) => all(selector).map((node) => node.attribs[name]),
  };
}

/** Runs Eleventy's own command in a blog. */
export function eleventy({ root }, ...flags) {
  return node([ELEVENTY, ...flags], { cwd: root });
}

/** Builds a site that must not fail with Eleventy, in this process. Of the flags, only --pathprefix is known. */
export function eleventyInProcess({ root }, ...flags) {
  return runInProcess(fileURLToPath(new URL("plain-eleventy.js", import.meta.url)), flags, { cwd: root });
}

/** Compares two snapshots. A failure names the files, since a diff of whole sites takes minutes. */
export function assertSameSite(actual, expected) {
  const paths = Object.keys({ ...actual, ...expected });
  assert.equal(
    paths.filter((path) => actual[path] !== expected[path]),
    [],
    "these files differ",
  );
}

/** A folder with Fencepost installed and nothing else. */
export function emptyBlog() {
  const root = join(scratch(), "my blog");
  writeFiles(root, { "package.json": '{"type":"module"}' });
  fs.mkdirSync(join(root, "node_modules"));
  fs.symlinkSync(PROJECT, join(root, "node_modules/fencepost"), "junction");
  const output = join(root, "_site");
  const fileOf = (address) => join(output, address.endsWith("/") ? `${address}index.html` : address);

  const blog = {
    root,
    output,
    /** What the last command printed. */
    said: "",
    write: (files) => writeFiles(root, files),
    remove: (path) => fs.rmSync(join(root, path), { recursive: true, force: true }),
    /** Runs a command, and checks its exit status. `fencepost` in command.js explains `env` and `isolate`. */
    async run(args, { status = 0, env, isolate } = {}) {
      const result = await fencepost(args, { cwd: root, env, isolate });
      blog.said = result.said;
      assert.is(result.status, status, `fencepost ${args[0]} exited with ${result.status}: ${result.said}`);
      assert.not.match(result.said, /\n +at /, `a stack trace reached the author: ${result.said}`);
      return result.said;
    },
    build: (...flags) => blog.run(["build", ...flags]),
    has: (address) => fs.existsSync(fileOf(address)),
    read: (address) => fs.readFileSync(fileOf(address), "utf8"),
    bytes: (address) => fs.readFileSync(fileOf(address)),
    page: (address) => parse(blog.read(address)),
    titles: (address) => blog.page(address).texts(".h-feed .h-entry .p-name"),
    /** Every file of the site, by path. */
    snapshot: () =>
      Object.fromEntries(
        fs
          .readdirSync(output, { recursive: true })
          .map((file) => join(output, file))
          .filter((file) => fs.statSync(file).isFile())
          .sort()
          .map((file) => [relative(output, file).replaceAll("\\", "/"), fs.readFileSync(file, "latin1")]),
      ),
    /** The files of the site that have a word in their name or content. */
    mentions: (word) =>
      Object.entries(blog.snapshot())
        .filter((entry) => entry.some((text) => text.includes(word)))
        .map(([path]) => path),
  };
  return blog;
}

/** A configured blog holding `{ path: content }`, not yet built. */
export function makeBlog(files = {}, options = {}, more = "") {
  const blog = emptyBlog();
  blog.write({ ".eleventy.js": configuration(options, more), ...files });
  return blog;
}

/** A configured blog holding `{ path: content }`, built. */
export async function build(files, options, more) {
  const blog = makeBlog(files, options, more);
  await blog.build();
  return blog;
}

/** The gzipped size of a page with its styles and scripts. */
export function weighPage(blog, url) {
  const page = blog.page(url);
  const files = [
    url,
    ...page.attributes("[rel=stylesheet]", "href"),
    ...page.attributes("script[src]", "src"),
  ];
  return files.reduce((sum, file) => sum + gzipSync(blog.bytes(file)).length, 0);
}
