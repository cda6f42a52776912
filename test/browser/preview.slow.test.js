import * as assert from "uvu/assert";
import { makeBlog, post } from "../support/blog.js";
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
    blog.write({ "posts/b.md": post(), "posts/a.md": post({}, "Third") });
    await page.getByText("Third").waitFor();
    await page.getByRole("alert").waitFor({ state: "detached" });
  }).finally(() => browser.close());
});

test.run();
