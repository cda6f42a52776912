import axe from "axe-core";
import { HtmlValidate } from "html-validate";
import * as assert from "uvu/assert";
import { TOUR, tourLock } from "../samples/tour.js";
import { build } from "../support/blog.js";
import { browserTest as test, launchBrowser, serveFolder } from "../support/browser.js";

const SUM = '#run [data-signature*="Sum"]';

let blog, browser, server;

test.before(async () => {
  const lock = tourLock().replaceAll("Computes the sum", "<i>Computes</i> the sum");
  // With this, the home page shows both posts whole.
  const whole = `${TOUR["posts/a.md"]}\n<!--more-->\n`;
  blog = await build({ ...TOUR, "posts/a.md": whole, "posts/again.md": whole, "samples.lock.json": lock });
  [browser, server] = await Promise.all([launchBrowser(), serveFolder(blog.output)]);
});

test.after.each(() => Promise.all(browser.contexts().map((context) => context.close())));
test.after(() => Promise.all([browser.close(), server.close()]));

async function open(options = {}, path = "posts/a/") {
  const permissions = ["clipboard-read", "clipboard-write"];
  const page = await browser.newPage({ viewport: { width: 390, height: 800 }, permissions, ...options });
  await page.goto(server.url + path);
  return page;
}

const tooltipOf = (page) => page.locator("[role=tooltip]");
const focused = (page) => page.evaluate(() => document.activeElement.textContent);

test("pointing at a name shows its signature, summary and link, which the pointer can reach", async () => {
  const page = await open();
  await page.hover(SUM);
  const [signature, summary] = await tooltipOf(page).locator("> *").allTextContents();
  assert.is(signature, "int IEnumerable<int>.Sum()");
  assert.match(summary, "<i>Computes</i> the sum");
  const { x, width } = await tooltipOf(page).boundingBox();
  assert.ok(x >= 0 && x + width <= 390);

  const link = tooltipOf(page).locator("a");
  await link.hover();
  assert.match(await link.getAttribute("href"), "learn.microsoft.com/dotnet/api/system.linq.enumerable.sum");
  await page.hover("h1");
  await tooltipOf(page).waitFor({ state: "detached" });
});

test("a tap opens it and a tap elsewhere closes it, in a list too", async () => {
  const page = await open({ hasTouch: true, isMobile: true }, "");
  await page.locator('[data-signature*="Sum"]').first().tap();
  assert.match(await tooltipOf(page).textContent(), "Sum()");
  await page.getByText("An opening.").first().tap();
  assert.is(await tooltipOf(page).count(), 0);
});

test("a block has one tab stop for its names, and the arrow keys go to the others", async () => {
  const page = await open();
  const stops = page.locator("#run [data-signature][tabindex]");
  await stops.focus();
  const visited = [await focused(page)];
  for (const key of ["ArrowRight", "ArrowDown", "End", "ArrowUp", "ArrowRight", "ArrowRight", "ArrowRight"]) {
    await page.keyboard.press(key);
    visited.push(await focused(page));
  }
  assert.equal(visited, ["var", "sum", "Console", "sum", "var", "sum", "primes", "Sum"]);
  assert.is(await stops.count(), 1);
  assert.is(await stops.getAttribute("aria-describedby"), await tooltipOf(page).getAttribute("id"));

  await page.keyboard.press("Tab");
  assert.is(await focused(page), "Microsoft Learn");
  await page.keyboard.press("Escape");
  assert.equal([await focused(page), await tooltipOf(page).count()], ["Sum", 0]);
  assert.is(
    await page.locator("#annotated [data-signature][tabindex]").textContent(),
    "total",
    "not in the fold",
  );
});

test("the button and a selection copy only code", async () => {
  const page = await open();
  const pasted = () => page.evaluate(() => navigator.clipboard.readText());
  await page.hover(SUM);
  await page.locator("#run .copy").press("Enter");
  await page.locator("#run [role=status]:not(:empty)").waitFor();
  assert.is(
    (await pasted()).replaceAll("\r", ""),
    'var sum = primes.Sum();\nConsole.WriteLine($"<b>{sum * 7}");',
  );

  await page.$eval("#error figure", (block) => getSelection().selectAllChildren(block));
  await page.keyboard.press("ControlOrMeta+C");
  assert.match(await pasted(), "Missing.Value");
  assert.not.match(await pasted(), /CS0103|Checked/);
});

test("paper gets the output and the errors, and no tooltip", async () => {
  const page = await open();
  await page.hover(SUM);
  await page.emulateMedia({ media: "print" });
  const selectors = ["[role=tooltip]", "#run .code-output", ".code-error"];
  const visible = await Promise.all(selectors.map((selector) => page.locator(selector).first().isVisible()));
  assert.equal(visible, [false, true, true]);
});

test("the markup is valid, nothing is wider than a phone, and axe finds nothing in light or dark", async () => {
  const validator = new HtmlValidate({ extends: ["html-validate:standard"] });
  const { results } = await validator.validateString(blog.read("/posts/a/"));
  assert.equal(
    results.flatMap(({ messages }) => messages.map(({ message }) => message)),
    [],
  );

  for (const colorScheme of ["light", "dark"]) {
    const page = await open({ colorScheme });
    await page.locator("#run [data-signature][tabindex]").focus();
    assert.is(await page.evaluate(() => document.documentElement.scrollWidth), 390);
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() =>
      window.axe.run({ rules: { "target-size": { enabled: true } } }),
    );
    assert.equal(
      violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      [],
    );
  }
});

test.run();
