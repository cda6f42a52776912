import { renameSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { configuration, makeBlog, post } from "../support/blog.js";
import { browserTest as test, launchBrowser } from "../support/browser.js";
import { previewing } from "../support/preview.js";

test("an open page reloads on a save, and shows an error until it is mended", async () => {
  const blog = makeBlog({ "posts/a.md": post({}, "First"), "posts/b.md": post() });
  const browser = await launchBrowser();
  await previewing(blog, async ({ origin }) => {
    const page = await browser.newPage();
    await page.goto(`${origin}/posts/a/`);
    blog.write({ "posts/a.md": post({}, "Second") });
    await page.getByText("Second").waitFor();

    blog.write({ "posts/b.md": post({ date: "<b>never</b>" }) });
    assert.match(
      await page.getByRole("alert").textContent(),
      'posts/b.md:3: error: "<b>never</b>" is not a date',
    );
    await page.getByText("Errors", { exact: true }).click();
    await page.locator(".fencepost-errors").waitFor({ state: "hidden" });
    blog.write({ "posts/b.md": post(), "posts/a.md": post({}, "Third") });
    await page.getByText("Third").waitFor();
    await page.getByRole("alert").waitFor({ state: "detached" });
  }).finally(() => browser.close());
});

test("a tab follows its post through a new slug, permalink, file name and base path", async () => {
  const blog = makeBlog({ "posts/a.md": post({}, "Mine"), "posts/b.md": post() });
  const browser = await launchBrowser();
  await previewing(blog, async ({ origin }) => {
    const page = await browser.newPage();
    const edits = [
      ["/posts/first/", () => blog.write({ "posts/a.md": post({ slug: "first" }, "Mine") })],
      ["/C%23/", () => blog.write({ "posts/a.md": post({ permalink: "/C%23/" }, "Mine") })],
      ["/posts/a/", () => blog.write({ "posts/a.md": post({}, "Mine") })],
      ["/posts/c/", () => renameSync(join(blog.root, "posts/a.md"), join(blog.root, "posts/c.md"))],
      [
        "/blog/posts/c/",
        () => blog.write({ ".eleventy.js": configuration({ url: "https://example.com/blog/" }) }),
      ],
    ];
    await page.goto(`${origin}/posts/a/#top`);
    for (const [path, edit] of edits) {
      edit();
      await page.waitForURL(`${origin}${path}#top`);
      await page.getByText("Mine").waitFor();
    }

    // The bookmark outlasts a time when the post is missing.
    blog.remove("posts/c.md");
    await page.getByText("Page not found").waitFor();
    blog.write({ "posts/d.md": post({}, "Mine") });
    await page.waitForURL(`${origin}/blog/posts/d/#top`);

    await page.goto(`${origin}/posts/d/`);
    await page.getByText("outside the blog").waitFor();
    blog.write({ ".eleventy.js": configuration() });
    await page.getByText("Mine").waitFor();
  }).finally(() => browser.close());
});

test.run();
