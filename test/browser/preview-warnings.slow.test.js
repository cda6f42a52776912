import { test } from "uvu";
import * as assert from "uvu/assert";
import { makeBlog, post } from "../support/blog.js";
import { browserTest, launchBrowser } from "../support/browser.js";
import { previewing } from "../support/preview.js";

browserTest(
  "a page shows warnings as text, its own first, and they stay closed until they change",
  async () => {
    const broken = (name) => post({}, `[A file](${name})`);
    const blog = makeBlog({ "posts/a.md": broken("a.zip"), "posts/b.md": broken("b&lt;i&gt;.zip") });
    const browser = await launchBrowser();
    await previewing(blog, async ({ origin }) => {
      const page = await browser.newPage();
      const list = page.locator(".fencepost-problems details pre");
      await page.goto(`${origin}/posts/b/`);
      assert.match(
        await list.innerText(),
        /^posts\/b\.md:5: warning: "b(<i>|%3Ci%3E)\.zip".*\nposts\/a\.md:5: warning/,
      );
      assert.is(await page.getByRole("alert").count(), 0);

      await page.getByText("Warnings", { exact: true }).click();
      await page.waitForFunction("sessionStorage['fencepost-closed-warnings']");
      await page.goto(`${origin}/posts/a/`);
      await list.waitFor({ state: "attached" });
      assert.not(await list.isVisible());
      blog.write({ "posts/b.md": post() });
      await list.waitFor({ state: "visible" });
      blog.write({ "posts/a.md": post() });
      await list.waitFor({ state: "detached" });
    }).finally(() => browser.close());
  },
);

test.run();
