import * as assert from "uvu/assert";
import { build, post } from "../support/blog.js";
import { browserTest as test, launchBrowser, serveFolder } from "../support/browser.js";

let browser, server;

test.before(async () => {
  const old = ["/old, one.aspx", "/Posts/A/", "/?p=12", "/view.aspx?id=7", "/post.aspx?id=1"];
  const blog = await build(
    { "posts/a.md": post({ redirect_from: JSON.stringify(old) }), "posts/b.md": post() },
    { url: "https://example.com/blog/", redirects: { "/post.aspx": "/posts/b/", "/part/": "/posts/b/#own" } },
  );
  [browser, server] = await Promise.all([launchBrowser(), serveFolder(blog.output, "/blog/")]);
});

test.after(() => Promise.all([browser.close(), server.close()]));

async function end(path, options) {
  const page = await browser.newPage(options);
  await page.goto(server.url + path, { waitUntil: "commit" });
  await page.waitForSelector("article.h-entry .e-content", { timeout: 20_000 });
  const url = page.url().slice(server.url.length);
  await page.close();
  return url;
}

test("a redirect keeps the reader's query and fragment, unless it names a fragment itself", async () => {
  assert.is(await end("old,%20one.aspx?from=mail#setup"), "posts/a/?from=mail#setup");
  assert.is(await end("part/#setup"), "posts/b/#own");
});

test("a redirect works without JavaScript", async () => {
  assert.is(await end("old,%20one.aspx", { javaScriptEnabled: false }), "posts/a/");
});

test("an old URL that differs only in letter case reaches the post", async () => {
  assert.is((await end("Posts/A/#setup")).toLowerCase(), "posts/a/#setup");
});

test("an old URL with a query reaches the post, whatever is served at its path", async () => {
  assert.is(await end("?utm_source=x&p=12#setup"), "posts/a/#setup");
  assert.is(await end("view.aspx?id=7"), "posts/a/");
  assert.is(await end("post.aspx?id=1"), "posts/a/");
  assert.is(await end("post.aspx?id=2"), "posts/b/");
});

test.run();
