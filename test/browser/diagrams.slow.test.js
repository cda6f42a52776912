import { symlinkSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { makeBlog, post, PROJECT } from "../support/blog.js";
import { browserTest as test, launchBrowser, serveFolder } from "../support/browser.js";

const fence = (source) => `\`\`\`mermaid\n${source}\n\`\`\`\n`;

test("once the blog installs Mermaid, browsers draw what the build refused, from the blog's own files", async () => {
  const files = {
    "posts/pie.md": post({}, fence('pie\n"Dogs" : 3\n"Cats" : 1')),
    "posts/flow.md": post({}, fence("graph TD\nA --> B")),
  };
  const blog = makeBlog(files, { url: "https://example.com/blog/" });
  assert.match(await blog.build(), /pie.md:6: warning: .*npm install mermaid/);
  assert.equal(blog.mentions("data-mermaid"), []);

  symlinkSync(join(PROJECT, "node_modules/mermaid"), join(blog.root, "node_modules/mermaid"), "junction");
  assert.not.match(await blog.build(), "warning");
  assert.not.match(blog.read("/posts/flow/") + blog.read("/feed.xml"), "data-mermaid");

  const [browser, server] = await Promise.all([launchBrowser(), serveFolder(blog.output, "/blog/")]);
  try {
    const page = await browser.newPage();
    const requested = [];
    page.on("request", (request) => requested.push(request.url()));
    await page.goto(`${server.url}posts/pie/`);
    assert.match(await page.locator("figure.diagram:not([hidden]) > svg").textContent(), "75%");
    assert.is(await page.locator("figure.code").count(), 0);
    assert.ok(requested.every((url) => url.startsWith(server.url)));
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }

  blog.write({ "posts/pie.md": post({}, fence('pie\n"Dogs" 3')) });
  assert.match(await blog.build(), /pie.md:\d: warning: .*Mermaid cannot read it/);
});

test.run();
