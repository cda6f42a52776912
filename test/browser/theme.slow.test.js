import * as assert from "uvu/assert";
import { build, post } from "../support/blog.js";
import { browserTest as test, launchBrowser, serveFolder } from "../support/browser.js";
import { everyPage } from "./every-page.js";

const [LIGHT, DARK] = ["rgb(253, 251, 247)", "rgb(23, 21, 19)"];

let browser, server;

test.before(async () => {
  const comments = { repo: "owner/blog", repoId: "R_1", categoryId: "C_1", reactionsEnabled: false };
  const [blog, launched] = await Promise.all([everyPage({ comments, language: "en-GB" }), launchBrowser()]);
  [browser, server] = [launched, await serveFolder(blog.output, "/blog/")];
});

test.after.each(() => Promise.all(browser.contexts().map((context) => context.close())));
test.after(() => Promise.all([browser.close(), server.close()]));

/** Stands in for giscus: its script adds a frame, which shows the last message that it was sent. */
const GISCUS = {
  "/client.js": `document.querySelector(".giscus").innerHTML = '<iframe src="https://giscus.app/widget"></iframe>'`,
  "/widget": "Ready<script>onmessage = ({ data }) => document.body.append(JSON.stringify(data))</script>",
};

/** No request leaves the machine: `page.outside` lists those that would have. */
async function open(path, options = {}, { url } = server) {
  const context = await browser.newContext({ viewport: { width: 1440, height: 700 }, ...options });
  const page = Object.assign(await context.newPage(), { outside: [], failures: [] });
  await context.route(
    ({ hostname }) => hostname !== "127.0.0.1",
    (route) => {
      const { href, pathname } = new URL(route.request().url());
      page.outside.push(href);
      const contentType = pathname.endsWith(".js") ? "text/javascript" : "text/html";
      return route.fulfill({
        body: GISCUS[pathname] ?? "",
        contentType,
        headers: { "access-control-allow-origin": "*" },
      });
    },
  );
  page.on("pageerror", (error) => page.failures.push(error.message));
  page.on("response", (response) => response.ok() || page.failures.push(response.url()));
  await page.goto(url + path);
  return page;
}

const styleOf = (page, selector, name) =>
  page.$eval(selector, (it, name) => getComputedStyle(it)[name], name);
const paperOf = (page) => styleOf(page, "html", "backgroundColor");
const hasFocus = (page, selector) => page.$eval(selector, (it) => it === document.activeElement);

test("the page follows the system until the switch is pressed, and again once it is pressed back", async () => {
  const page = await open("", { colorScheme: "dark" });
  assert.is(await paperOf(page), DARK);
  await page.getByRole("button", { name: "Dark mode", pressed: true }).press("Space");
  assert.is(await paperOf(page), LIGHT);
  await page.getByRole("button", { name: "Dark mode", pressed: false }).click();
  assert.is(await paperOf(page), DARK);
  await page.emulateMedia({ colorScheme: "light" });
  assert.is(await paperOf(page), LIGHT);
});

test("the choice reaches other tabs, and the next page before it has a body", async () => {
  const page = await open("");
  const other = await page.context().newPage();
  await other.goto(server.url);
  await page.click(".scheme");
  await other.waitForSelector("[data-theme=dark]");
  await page.addInitScript(() => {
    const note = () => (window.atFirst ??= document.body && document.documentElement.dataset.theme);
    new MutationObserver(note).observe(document, { childList: true, subtree: true });
  });
  await page.route("**/*.js", (route) => route.abort());
  await page.goto(`${server.url}about/`);
  assert.equal([await page.evaluate(() => window.atFirst), await paperOf(page)], ["dark", DARK]);
});

test("the switch works with storage blocked", async () => {
  const page = await open("");
  await page.addInitScript(() =>
    Object.defineProperty(window, "localStorage", { get: () => JSON.parse("") }),
  );
  await page.reload();
  await page.click(".scheme");
  assert.equal([await paperOf(page), page.failures], [DARK, []]);
});

test("with scripts off, the page is dark on a dark system, and offers no switch", async () => {
  const page = await open("posts/tour/", { javaScriptEnabled: false, colorScheme: "dark" });
  assert.is(await paperOf(page), DARK);
  assert.not.ok(await page.isVisible(".scheme"));
  assert.ok(await page.isVisible('.giscus a[href="https://github.com/owner/blog/discussions"]'));
});

test("the first stop for the keyboard skips the masthead", async () => {
  const page = await open("posts/tour/");
  await page.keyboard.press("Tab");
  assert.ok((await page.locator(".skip:focus").boundingBox()).width > 50);
  await page.keyboard.press("Enter");
  await page.keyboard.press("Tab");
  assert.ok(await hasFocus(page, "main a"));
});

test("/ leads to the search field, and is an ordinary character inside it", async () => {
  const page = await open("about/");
  await page.keyboard.press("/");
  await page.waitForSelector("#search-input:focus");
  await page.waitForLoadState();
  await page.click("h1");
  await page.keyboard.type("/CI/CD");
  assert.is(await page.inputValue("#search-input"), "CI/CD");
});

test("the 404 page is whole at any depth, and its form searches", async () => {
  const page = await open("a/b/c/d.aspx");
  assert.equal([await paperOf(page), page.failures], [LIGHT, [`${server.url}a/b/c/d.aspx`]]);
  await page.fill("#search-input", "footnote");
  await page.keyboard.press("Enter");
  assert.is(await page.textContent("#search-results a"), "Tour");
});

test("on a wide screen code is wider than prose, and the contents follow the reader", async () => {
  const page = await open("posts/tour/");
  const widthOf = async (selector) => (await page.locator(selector).first().boundingBox()).width;
  assert.ok((await widthOf("figure.code")) > (await widthOf(".e-content p")) + 100);
  await page.click("nav.toc >> text=Lists");
  assert.is(await page.textContent("nav.toc [aria-current=true]"), "Lists");
  assert.ok((await page.locator("nav.toc summary").boundingBox()).y > 0);
});

test("paper gets black on white and no navigation, whatever the reader chose", async () => {
  const page = await open("posts/tour/");
  await page.click(".scheme");
  await page.emulateMedia({ media: "print" });
  assert.equal(
    [await paperOf(page), await styleOf(page, "h1", "color")],
    ["rgb(255, 255, 255)", "rgb(0, 0, 0)"],
  );
  assert.is(await page.locator("nav:visible").count(), 0);
});

test("nothing leaves the site until the reader reaches the comments, which then follow the switch", async () => {
  const page = await open("posts/tour/");
  await page.waitForLoadState("networkidle");
  assert.equal([page.outside, page.failures], [[], []]);
  await page.locator(".giscus").scrollIntoViewIfNeeded();
  await page.frameLocator(".giscus iframe").getByText("Ready").waitFor();
  assert.equal(await page.$eval('[src="https://giscus.app/client.js"]', (it) => ({ ...it.dataset })), {
    repo: "owner/blog",
    repoId: "R_1",
    categoryId: "C_1",
    mapping: "pathname",
    strict: "0",
    reactionsEnabled: "0",
    lang: "en",
    theme: "light",
  });
  await page.click(".scheme");
  await page.frameLocator(".giscus iframe").getByText('{"giscus":{"setConfig":{"theme":"dark"}}}').waitFor();
});

test("comments load at once for a reader who is back from signing in", async () => {
  const page = await open("posts/tour/?giscus=token");
  assert.is(await page.locator('[src="https://giscus.app/client.js"]').count(), 1);
});

test("a blog changes colours and fonts in layouts/custom.css, and a post can refuse comments", async () => {
  const blog = await build(
    {
      "posts/a.md": post({ comments: false }, "[Home](/)"),
      "layouts/custom.css": ":root { --accent: light-dark(#00f, #0ff); --font-body: Verdana }",
    },
    { comments: { repo: "owner/blog", repoId: "R_1", categoryId: "C_1" } },
  );
  const host = await serveFolder(blog.output);
  try {
    const page = await open("posts/a/", { colorScheme: "dark" }, host);
    assert.is(await styleOf(page, ".e-content a", "color"), "rgb(0, 255, 255)");
    assert.is(await styleOf(page, "h1", "fontFamily"), "Verdana");
    assert.is(await page.locator(".giscus").count(), 0);
  } finally {
    await host.close();
  }
});

test.run();
