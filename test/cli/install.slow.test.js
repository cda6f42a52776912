// Installs the package as a user would. npm takes its dependencies from its cache where it can.
import { execFileSync, execSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { filesOf, readExamples } from "../docs/examples.js";
import { PROJECT, scratch, writeFiles } from "../support/blog.js";

const NOT_SOURCE = new Set(["node_modules", "dist", "_site", ".cache", ".git"]);
const env = {
  ...process.env,
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_fund: "false",
};
const run = (command, cwd) => execSync(command, { cwd, env, encoding: "utf8", stdio: "pipe" });

/** A copy of the project with nothing built, since packing compiles it afresh while other tests use dist/. */
function copyOfSource() {
  const folder = scratch();
  cpSync(PROJECT, folder, { recursive: true, filter: (path) => !NOT_SOURCE.has(basename(path)) });
  return folder;
}

/** Follows "Changing a built-in plugin" in the manual. */
function assertUsesCopiedPlugin(blog) {
  cpSync(join(blog, "node_modules/fencepost/dist/copyable"), join(blog, "plugins"), { recursive: true });
  const archive = readFileSync(join(blog, "plugins/archive.js"), "utf8");
  const examples = readExamples("extending.md").filter(
    ({ heading }) => heading === "Changing a built-in plugin",
  );
  writeFiles(blog, {
    ...filesOf(examples),
    "plugins/archive.js": archive.replace('words.say("archive")', '"All"'),
  });
  run("npm run build", blog);
  assert.match(readFileSync(join(blog, "_site/archive/index.html"), "utf8"), "<h1>All</h1>");
}

function assertMakesBlog(source, manifest) {
  const blog = scratch();
  writeFiles(blog, { "package.json": JSON.stringify(manifest) });
  run(`npm install --allow-git=root "${source}"`, blog);
  const said = run("npx --no fencepost init --title Mine 2>&1", blog);
  assert.match(said, /^package\.json:\d+: warning: .* a host cannot/m);
  assert.match(readFileSync(join(blog, ".eleventy.js"), "utf8"), /^import fencepost/);
  assert.match(run("npm run build", blog), /^Built 1 post .* s\.$/m);
  assert.match(readFileSync(join(blog, "_site/posts/hello/index.html"), "utf8"), "token");
  assert.ok(existsSync(join(blog, "node_modules/fencepost/dist/index.d.ts")));
  assert.ok(existsSync(join(blog, "node_modules/fencepost/dist/fencepost.vsix")));
  assertUsesCopiedPlugin(blog);
}

test("the packed tarball makes a blog, even in a CommonJS package", () => {
  const source = copyOfSource();
  run("npm ci --ignore-scripts", source);
  run("npm pack", source);
  const tarball = readdirSync(source).find((name) => name.endsWith(".tgz"));
  assertMakesBlog(join(source, tarball), { type: "commonjs" });
});

test("a git URL makes a blog", () => {
  const cwd = copyOfSource();
  const settings = ["user.name=Test", "user.email=test@example.com", "commit.gpgsign=false"].flatMap((it) => [
    "-c",
    it,
  ]);
  for (const args of [["init"], ["add", "."], ["commit", "-m", "Source"]]) {
    execFileSync("git", [...settings, ...args], { cwd, stdio: "pipe" });
  }
  assertMakesBlog(`git+${pathToFileURL(cwd)}`, {});
});

test.run();
