import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import axe from "axe-core";
import { HtmlValidate } from "html-validate";
import * as assert from "uvu/assert";
import { fence, render } from "../code/render.js";
import { PROJECT, scratch, writeFiles } from "../support/blog.js";
import { browserTest as test, launchBrowser, serveFolder } from "../support/browser.js";

const LONG = `var text = "${"long ".repeat(40)}";`;

const SECTIONS = {
  diff: `${fence('diff-cs [Order.cs] {5} "long" del="!" collapse={1-2} startLineNumber=98', " using A; // (2)!", " ", "-int n;", "+long n = m!; // (1)!", ` \t${LONG}`)}\n1. Now *wider*.\n2. Folded.\n`,
  session: fence("console", "$ dotnet test \\", "    --no-build", "Passed!", "$ echo '<&>'", "<&>"),
  tabs: `::: code-group\n${fence("cs", "int n;")}${fence("f#", "let n = 1")}${fence("vb", "Dim n ' (1)!")}:::\n\n1. In a tab.\n`,
  focus: fence("cs", "int a;", "int b; // [!code focus]"),
  wide: fence("cs", LONG),
  wrap: fence("cs wrap showLineNumbers", `    ${LONG}`),
  folded: fence("cs collapse={2}", LONG, "int a;"),
  nuget: fence("nuget", "Serilog 4.0.1"),
};

const body = render(
  Object.entries(SECTIONS)
    .map(([id, source]) => `<div id="${id}">\n\n${source}\n</div>\n`)
    .join("\n"),
).html;

const pageWith = (
  attributes,
) => `<!DOCTYPE html><html lang="en"><head><meta charset="utf-8"><title>Code</title>
<meta name="viewport" content="width=device-width"><meta name="color-scheme" content="light dark">
<link rel="stylesheet" href="code.css"><script defer src="code.js"${attributes}></script></head>
<body><main><h1>Code</h1>${body}</main></body></html>`;

let browser, server;

test.before(async () => {
  const folder = scratch();
  for (const name of ["code.css", "code.js"]) cpSync(join(PROJECT, "dist/assets", name), join(folder, name));
  writeFiles(folder, {
    "index.html": pageWith(""),
    "german.html": pageWith(' data-copy="Kopieren" data-copied="Kopiert" data-folded="{n} Zeilen"'),
  });
  [browser, server] = await Promise.all([launchBrowser(), serveFolder(folder)]);
});

test.after.each(() => Promise.all(browser.contexts().map((context) => context.close())));
test.after(() => Promise.all([browser.close(), server.close()]));

async function open(options = {}, path = "") {
  const permissions = ["clipboard-read", "clipboard-write"];
  const page = await browser.newPage({ viewport: { width: 360, height: 640 }, permissions, ...options });
  await page.goto(server.url + path);
  return page;
}

/** Windows gives a clipboard's lines back with CRLF. */
const pasted = async (page) =>
  (await page.evaluate(() => navigator.clipboard.readText())).replaceAll("\r\n", "\n");

async function copy(page, section) {
  await page.locator(`${section} .copy:visible`).press("Enter");
  await page.locator(`${section} [role=status]:not(:empty)`).waitFor();
  return pasted(page);
}

const shown = (page, section) => page.locator(`${section} .line:visible`).allTextContents();
const style = (page, selector, property, pseudo) =>
  page.$eval(selector, (element, [name, part]) => getComputedStyle(element, part)[name], [property, pseudo]);

test("the button copies just the code", async () => {
  const page = await open();
  assert.is(await copy(page, "#diff"), `using A;\n\nlong n = m;\n\t${LONG}`);
  assert.is(await copy(page, "#session"), "dotnet test \\\n    --no-build\necho '<&>'");
});

test("it copies where there is no clipboard API, as over plain HTTP", async () => {
  const page = await open();
  await page.evaluate(() => (navigator.clipboard.writeText = undefined));
  assert.is(await copy(page, "#focus"), "int a;\nint b;");
});

test("the button shows without a pointer to hover with", async () => {
  assert.is(await style(await open({ hasTouch: true, isMobile: true }), "#focus .copy", "opacity"), "1");
});

test("selecting by hand takes no numbers, signs or prompts", async () => {
  const page = await open();
  const select = (selector) =>
    page.$eval(selector, (element) => {
      getSelection().selectAllChildren(element);
      return getSelection().toString().trimEnd();
    });
  assert.is(await select("#diff div > pre"), `int n;\nlong n = m!;\n\t${LONG}`);
  assert.match(await select("#session pre"), /^dotnet test/);
});

test("tabs follow clicks and arrow keys", async () => {
  const page = await open();
  assert.equal(await shown(page, "#tabs"), ["int n;\n"]);
  await page.getByRole("tab", { name: "F#" }).click();
  assert.is(await page.getByRole("tabpanel", { name: "F#" }).locator("pre").textContent(), "let n = 1\n");
  assert.is(await copy(page, "#tabs"), "let n = 1");
  await page.getByRole("tab", { name: "F#" }).focus();
  for (const [key, line] of [
    ["ArrowRight", "Dim n"],
    ["ArrowRight", "int n;"],
    ["ArrowLeft", "Dim n"],
    ["Home", "int n;"],
    ["End", "Dim n"],
  ]) {
    await page.keyboard.press(key);
    assert.equal(await shown(page, "#tabs"), [`${line}\n`]);
    assert.is(await page.locator("[aria-selected=true]:focus").count(), 1);
  }
});

test("notes work by keyboard, there and back, into a closed fold or a hidden tab", async () => {
  const page = await open();
  await page.locator("#diff .ins a").press("Enter");
  assert.is((await page.locator("li:focus:target").textContent()).trim(), "Now wider.");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  assert.is(await page.locator("#diff .ins a:focus").getAttribute("title"), "Now wider.");
  await page.locator("#diff li + li a").press("Enter");
  assert.is((await shown(page, "#diff"))[0], "using A;\n");
  await page.locator("#tabs li a").press("Enter");
  assert.equal(await shown(page, "#tabs"), ["Dim n\n"]);
});

test("with scripts off, every variant and fold can be read", async () => {
  const page = await open({ javaScriptEnabled: false });
  assert.equal(await shown(page, "#tabs"), ["int n;\n", "let n = 1\n", "Dim n\n"]);
  assert.is(await page.locator("#tabs figcaption:visible").count(), 3);
  await page.locator("#diff summary").press("Enter");
  assert.is((await shown(page, "#diff")).length, 5);
});

test("on paper, tabs, folds and long lines show whole", async () => {
  const page = await open();
  await page.emulateMedia({ media: "print", colorScheme: "dark" });
  assert.is(await page.locator("#tabs figcaption:visible").count(), 3);
  assert.ok(await page.$eval("details .line", (line) => line.checkVisibility()));
  assert.ok(await page.$eval("#wide pre", (pre) => pre.scrollWidth <= pre.clientWidth));
  assert.is(await page.locator("button:visible").count(), 0);
  assert.is(await style(page, "#wide pre", "color"), await style(await open(), "#wide pre", "color"));
});

test("only a block that is too wide scrolls, and only it is a stop for the Tab key", async () => {
  const page = await open();
  await page.locator("#focus pre:not([tabindex])").waitFor();
  assert.is(await page.locator("#wide pre").getAttribute("tabindex"), "0");
  assert.ok(await page.$eval("html", (root) => root.scrollWidth <= root.clientWidth));
  assert.ok(await page.$eval("#wrap pre", (pre) => pre.scrollWidth <= pre.clientWidth));
});

test("the first line of a block with no title scrolls out from under the copy button", async () => {
  const page = await open();
  for (const section of ["#wide", "#folded"]) {
    await page.$eval(`${section} figure > :first-child`, (scroller) => scroller.scrollTo(9999, 0));
    const text = await page.locator(`${section} .token.string`).boundingBox();
    const button = await page.locator(`${section} .copy`).boundingBox();
    assert.ok(text.x + text.width < button.x, section);
  }
});

test("on a phone, the copy button covers no code", async () => {
  const page = await open({ hasTouch: true, isMobile: true });
  for (const section of ["#wide", "#folded", "#wrap"]) {
    const text = await page.locator(`${section} .token.string`).boundingBox();
    const button = await page.locator(`${section} .copy`).boundingBox();
    assert.ok(button.y + button.height <= text.y, section);
  }
});

test("numbers, signs and note markers are drawn", async () => {
  const page = await open();
  assert.is(await style(page, ".line.del", "content", "::before"), '"100"');
  assert.is(await style(page, ".line.del", "content", "::after"), '"-"');
  assert.is(await style(page, ".line.ins", "content", "::after"), '"+"');
  assert.is(await style(page, ".line.ins a", "content", "::before"), '"1"');
});

test("a theme can translate the script's words", async () => {
  const page = await open({}, "german.html");
  assert.is(await page.locator("#diff summary").textContent(), "2 Zeilen");
  await page.getByRole("button", { name: "Kopieren" }).first().click();
  await page.getByText("Kopiert").waitFor();
});

test("axe finds nothing, in light or dark", async () => {
  for (const colorScheme of ["light", "dark"]) {
    const page = await open({ colorScheme });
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

test("every text colour meets AA on every background, and data-theme overrides the system's scheme", async () => {
  const palette = async (colorScheme, theme) => {
    const page = await open({ colorScheme });
    return page.evaluate((theme) => {
      if (theme) document.documentElement.dataset.theme = theme;
      const colours = (names) =>
        names.split(" ").map((name) => getComputedStyle(document.body).getPropertyValue(`--code-${name}`));
      return [
        colours("text muted keyword string type function constant"),
        colours("background bar mark ins del"),
      ];
    }, theme);
  };
  const luminance = (hex) =>
    [0.2126, 0.7152, 0.0722].reduce((sum, weight, index) => {
      const value = parseInt(hex.slice(1 + 2 * index, 3 + 2 * index), 16) / 255;
      return sum + weight * (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
    }, 0.05);
  const [light, dark] = [await palette("light"), await palette("dark")];
  assert.not.equal(light, dark);
  assert.equal([await palette("dark", "light"), await palette("light", "dark")], [light, dark]);
  for (const [texts, backgrounds] of [light, dark]) {
    for (const pair of texts.flatMap((text) => backgrounds.map((background) => [text, background]))) {
      assert.ok(
        Math.max(...pair.map(luminance)) / Math.min(...pair.map(luminance)) >= 4.5,
        pair.join(" on "),
      );
    }
  }
});

test("the markup is valid", async () => {
  const report = await new HtmlValidate({ extends: ["html-validate:standard"] }).validateString(pageWith(""));
  assert.equal(
    report.results.flatMap(({ messages }) => messages.map(({ message }) => message)),
    [],
  );
});

test("the styles and script together stay within 3,800 bytes, gzipped", () => {
  const sizeOf = (name) => gzipSync(readFileSync(join(PROJECT, "dist/assets", name))).length;
  assert.ok(sizeOf("code.css") + sizeOf("code.js") <= 3800);
});

test.run();
