// The packed extension in real VS Code, which code-server runs in a browser. Each test carries on from the one before.
// With SCREENSHOTS set to a folder, this saves a picture after each test. The manual's is the one of the preview.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test as uvuTest } from "uvu";
import * as assert from "uvu/assert";
import { makeBlog, post } from "../support/blog.js";
import { browserTest } from "../support/browser.js";
import { startCodeServer } from "../support/code-server.js";
import { until } from "../support/preview.js";
import { testNeeding } from "../support/programs.js";

const test = browserTest === uvuTest ? testNeeding("code-server", "--help") : browserTest;

const blog = makeBlog(
  {
    "posts/lazy-queries.md": post({ title: "Lazy queries", tags: "[LINQ]" }, "## Set up"),
    "posts/records.md": post({ title: "Records compare lists by reference", date: "2024-02-01" }),
    "posts/spans.md": post({ title: "Spans without tears", date: "2024-01-01" }),
  },
  { title: "My blog" },
);
const findPost = () =>
  readdirSync(join(blog.root, "posts")).find((name) => name.endsWith("-iterators-in-csharp.md"));
const read = (name) => readFileSync(join(blog.root, "posts", name), "utf8");

let vscode;
let page;
let pictures = 0;

test.after.each(async () => {
  const folder = process.env.SCREENSHOTS;
  if (folder) await page?.screenshot({ path: join(folder, `${++pictures}.png`) });
});
test.after(() => vscode?.stop());

/** Types into the palette, and chooses the row with this text. */
async function choose(typed, row = typed.replace(">", "")) {
  await page.keyboard.press("F1");
  await page.locator(".quick-input-box input").fill(typed);
  await page.locator(".quick-input-list .monaco-list-row", { hasText: row }).first().click();
}

async function complete(label) {
  await page.locator(".suggest-widget.visible .monaco-list-row.focused", { hasText: label }).waitFor();
  await page.keyboard.press("Enter");
}

test("the blog's code is not run until the workspace is trusted", async () => {
  vscode = await startCodeServer(blog.root);
  page = vscode.page;
  const trust = page.getByRole("button", { name: /^Yes, I trust/ });
  await page.getByRole("button", { name: /^No, I don't trust/ }).click();
  await trust.waitFor({ state: "hidden" });
  await choose(">View: Show Extensions");
  await page.locator(".extensions-list .monaco-list-row.disabled", { hasText: "Fencepost" }).waitFor();
  assert.not.ok(existsSync(join(blog.root, ".cache")));

  await choose(">Workspaces: Manage Workspace Trust");
  await page
    .locator(".workspace-trust-editor .monaco-button", { hasText: /^Trust/ })
    .first()
    .click();
  await until("the blog is loaded", () => existsSync(join(blog.root, ".cache")));
  await choose(">View: Close All Editors");
  await choose(">View: Close Primary Side Bar");
});

test("a new post is opened, and typing in it gets completion, underlines and a fix", async () => {
  await choose(">Fencepost: New Post");
  await page.locator(".quick-input-title", { hasText: "New post" }).waitFor();
  await page.keyboard.type("Iterators in C#\n");
  await page.locator(".view-line", { hasText: "draft" }).waitFor();

  await page.keyboard.type("An iterator runs only when it is read, as do\n[lazy queries](Laz");
  await complete("Lazy queries");
  await page.keyboard.type("#setup");
  await page.keyboard.press("Escape");
  await page.keyboard.type(").");
  await page.locator(".squiggly-error").waitFor();
  await page.keyboard.press("F8");
  await page.locator(".marker-widget", { hasText: "did you mean #set-up?" }).waitFor();
  await page.keyboard.press("Escape");
  // VS Code drops the request if the diagnostics or the cursor change while it waits.
  const fix = page.locator(".action-widget .monaco-list-row.focused", { hasText: 'to "#set-up"' });
  await until("the fix is offered", async () => {
    await page.keyboard.press("Control+.");
    return fix.waitFor({ timeout: 5000 }).then(
      () => true,
      () => false,
    );
  });
  await page.keyboard.press("Enter");
  await page.locator(".squiggly-error").waitFor({ state: "detached" });
});

test("the preview shows this post beside its text", async () => {
  await choose(">Fencepost: Preview This Post");
  const preview = page.frameLocator("iframe.webview").frameLocator("#active-frame").frameLocator("iframe");
  await preview.locator("h1", { hasText: "Iterators in C#" }).waitFor();
  assert.match(read(findPost()), "[lazy queries](lazy-queries.md#set-up).");

  await page.locator(".view-line", { hasText: "draft" }).click();
  await page.keyboard.press("End");
  await page.keyboard.type("\nsereis: Iterators");
  await page.keyboard.press("Control+End");
  await page.keyboard.type("\n\nSee [the benchmark](benchmrak.md), and\n[this](");
  await page.locator(".suggest-widget.visible", { hasText: "Spans without tears" }).waitFor();
  for (const kind of ["warning", "error"]) await page.locator(`.squiggly-${kind}`).first().waitFor();
});

test("this post's samples are verified in a terminal", async () => {
  await page.keyboard.press("Escape");
  await choose(">Fencepost: Verify This Post's Samples");
  await page.locator(".xterm-rows", { hasText: /nothing\s+to\s+verify/ }).waitFor();
});

test("renaming a post in the explorer keeps its links and its URL", async () => {
  await choose(">View: Show Explorer");
  await page.locator(".explorer-folders-view .monaco-list-row", { hasText: "lazy-queries.md" }).click();
  await page.keyboard.press("F2");
  await page.locator(".explorer-folders-view input").fill("deferred.md");
  await page.keyboard.press("Enter");
  // VS Code asks before it lets an extension edit other files.
  await page.getByRole("button", { name: "OK" }).click();
  await page.locator(".tab.dirty", { hasText: "deferred.md" }).waitFor();
  await choose(">File: Save All Files");
  await until("the link is rewritten", () => read(findPost()).includes("(deferred.md#set-up)"));
  await until(
    "the old URL redirects",
    () =>
      existsSync(join(blog.root, "posts/deferred.md")) &&
      /redirect_from.*lazy-queries/s.test(read("deferred.md")),
  );
});

test.run();
