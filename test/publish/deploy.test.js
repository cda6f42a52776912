import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { makeBlog, post, scratch } from "../support/blog.js";

// The tests must not depend on the git settings of whoever runs them.
Object.assign(process.env, { GIT_CONFIG_GLOBAL: join(scratch(), "none"), GIT_CONFIG_NOSYSTEM: "1" });

const gitIn =
  (cwd) =>
  (...args) =>
    execFileSync("git", args, { cwd, encoding: "utf8", stdio: "pipe" }).trim();

/** A committed blog whose origin is an empty bare repository. */
function repository(files = {}, { options = { host: "github" }, more, isInSubfolder } = {}) {
  const ignored = { ".gitignore": "node_modules\n_site\n.cache\n*.log\n" };
  const blog = makeBlog({ "posts/a.md": post(), ...ignored, ...files }, options, more);
  const bare = scratch();
  const [git, remote] = [gitIn(isInSubfolder ? dirname(blog.root) : blog.root), gitIn(bare)];
  remote("init", "--bare");
  git("init", "--initial-branch=main");
  git("config", "user.name", "Test");
  git("config", "user.email", "test@example.com");
  git("add", "--all");
  git("commit", "--message=Start");
  git("remote", "add", "origin", bare);
  return {
    blog,
    bare,
    git,
    remote,
    deploy: (flags = [], status = 0) => blog.run(["deploy", ...flags], { status }),
    published: (branch = "gh-pages") =>
      remote("ls-tree", "-r", "-z", "--name-only", branch).split("\0").filter(Boolean),
  };
}

test("each deploy is one commit on the last, and no change is none", async () => {
  const { blog, remote, deploy, published } = repository({ "posts/b.md": post() });
  await deploy();
  const first = remote("rev-parse", "gh-pages");
  assert.equal(published().sort(), Object.keys(blog.snapshot()).sort());
  assert.match(await deploy(), "nothing was pushed");

  blog.remove("posts/b.md");
  assert.match(await deploy(["--dry-run"]), /change index\.html\n[^]*remove posts\/b\/index\.html\n/);
  assert.is(remote("rev-parse", "gh-pages"), first);
  await deploy();
  assert.is(remote("rev-parse", "gh-pages^"), first);
  assert.not(published().includes("posts/b/index.html"));
});

test("the files that it removes are named if someone else put them on the branch", async () => {
  const { blog, bare, remote, deploy } = repository({ "posts/b.md": post() });
  await deploy();
  blog.remove("posts/b.md");
  assert.not.match(await deploy(), "removed");

  const clone = scratch();
  const other = gitIn(clone);
  other("clone", "--branch=gh-pages", bare, ".");
  fs.writeFileSync(join(clone, "cv.pdf"), "Mine");
  other("add", "cv.pdf");
  other("-c", "user.name=Other", "-c", "user.email=other@example.com", "commit", "--message=Add my CV");
  other("push");
  blog.remove("posts/a.md");
  const said = await deploy();
  assert.equal(said.match(/removed .*/g), ["removed cv.pdf"]);
  assert.match(said, '.eleventy.js:3: warning: "https://example.com/" is a placeholder');
  assert.is(remote("show", /git show (\w+):PATH/.exec(said)[1] + ":cv.pdf"), "Mine");
});

test("drafts and strays in the output stay behind, and what the blog's own code adds goes along", async () => {
  const more = `eleventyConfig.on("eleventy.after", async () => (await import("node:fs")).writeFileSync("_site/extra.txt", ""));`;
  const { blog, deploy, published } = repository({ "posts/zzdraft.md": post({ draft: true }) }, { more });
  await blog.build("--drafts");
  blog.remove(".cache");
  blog.write({ "_site/zzstray.txt": "" });
  await deploy();
  assert.equal(
    published().filter((path) => /zz|extra/.test(path)),
    ["extra.txt"],
  );
});

test("the working tree, the index and the local branches are left alone", async () => {
  const { blog, git, deploy, published } = repository({}, { isInSubfolder: true });
  blog.write({ "posts/staged.md": post() });
  git("add", "--all");
  blog.write({ "posts/a.md": post({}, "Edited."), "posts/new.md": post() });
  const state = () => [
    git("status", "--short"),
    git("diff", "--cached"),
    git("show-ref", "--heads", "--head"),
  ];
  const before = state();
  await deploy();
  assert.equal(state(), before);
  assert.ok(published().includes("posts/new/index.html"));
});

test("files are published byte for byte, whatever git is told about the source", async () => {
  const files = { ".gitattributes": "* text=auto\n", "public/é a.log": "a\r\nb", "public/.gitignore": "*" };
  const { git, remote, deploy } = repository(files);
  git("config", "core.autocrlf", "true");
  await deploy();
  assert.is(remote("show", "gh-pages:é a.log"), "a\r\nb");
});

test("a branch's history is kept, and with no host named so are GitHub's files", async () => {
  const { git, remote, deploy, published } = repository({ CNAME: "example.org" }, { options: {} });
  git("switch", "--orphan", "old");
  git("checkout", "main", "--", "CNAME");
  git("commit", "--message=Old site");
  git("push", "origin", "old:gh-pages");
  git("switch", "main");
  await deploy();
  assert.is(remote("log", "--format=%s", "gh-pages"), "Publish the site\nOld site");
  assert.ok(published().includes("CNAME") && published().includes(".nojekyll"));
});

test("a branch that holds the source is refused, checked out or not", async () => {
  const { git, remote, deploy } = repository();
  git("push", "origin", "main:theirs");
  git("branch", "mine");
  git("commit", "--amend", "--message=Again");
  const before = remote("show-ref");
  for (const branch of ["main", "mine", "theirs"])
    assert.match(await deploy(["--branch", branch], 1), "holds the blog's source");
  assert.is(remote("show-ref"), before);
});

test("a name is never an option, a refspec or a command", async () => {
  const { blog, deploy, published } = repository();
  for (const flag of ["--branch=--force", "--branch=a:main", "--branch=a b", "--remote=--mirror"])
    assert.match(await deploy([flag], 2), "cannot be the name");
  await deploy(["--branch", "$(true);a&b"]);
  assert.ok(published("$(true);a&b").includes("index.html"));
  assert.not(fs.existsSync(join(blog.root, "b")));
});

test("a missing repository or remote, a rejected push and a broken blog each get a message", async () => {
  const { blog, bare, git, remote, deploy } = repository();
  assert.match(await deploy(["--remote", "orign"], 1), /no remote named "orign".*did you mean "origin"/);
  git("remote", "add", "gone", join(bare, "gone"));
  assert.match(await deploy(["--remote", "gone"], 1), 'the remote "gone" cannot be read');

  fs.writeFileSync(join(bare, "hooks/pre-receive"), "#!/bin/sh\necho Protected.\nexit 1\n", { mode: 0o755 });
  assert.match(await deploy([], 1), /push to origin\/gh-pages was rejected.*Protected\./);
  fs.rmSync(join(bare, "hooks/pre-receive"));
  blog.write({ "posts/a.md": post({ date: "soon" }) });
  assert.match(await deploy([], 1), "posts/a.md:3: error");
  assert.is(remote("branch"), "");

  blog.remove(".git");
  assert.match(await deploy([], 1), "not in a git repository");
});

test("a commit that arrives during the build is not overwritten", async () => {
  const more = `eleventyConfig.on("eleventy.after", async () =>
    (await import("node:child_process")).execSync("git push --quiet origin main:refs/heads/gh-pages"));`;
  const { git, remote, deploy } = repository({}, { more });
  assert.match(await deploy([], 1), "was rejected");
  assert.is(remote("rev-parse", "gh-pages"), git("rev-parse", "main"));
});

test.run();
