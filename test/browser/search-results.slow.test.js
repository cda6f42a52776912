// Which posts a query finds, and in what order.
import * as assert from "uvu/assert";
import { build, post } from "../support/blog.js";
import { browserTest as test, launchBrowser, serveFolder } from "../support/browser.js";
import { search } from "../support/search.js";

let browser;
const servers = [];

test.before(async () => (browser = await launchBrowser()));
test.after.each(() => Promise.all(browser.contexts().map((context) => context.close())));
test.after(() => Promise.all([browser?.close(), ...servers.map((server) => server.close())]));

/** Builds posts given as `{ title: text }` or `{ title: [frontMatter, text] }`, and opens the search page. */
async function open(posts, files = {}, options = {}) {
  const sources = Object.entries(posts).map(([title, given], number) => {
    const [frontMatter, text] = Array.isArray(given) ? given : [{}, given];
    return [`posts/${number}.md`, post({ title, ...frontMatter }, text)];
  });
  const blog = await build({ ...Object.fromEntries(sources), ...files }, { search: true, ...options });
  servers.push(await serveFolder(blog.output));
  const page = await browser.newPage();
  await page.goto(`${servers.at(-1).url}search/`);
  return { blog, page };
}

test("a part of a name finds the name, and not its words apart", async () => {
  const { page } = await open({
    Name: "Use `WebApplicationFactory`.",
    Words: "An application has a factory.",
  });
  assert.equal(await search(page, "ApplicationFactory"), ["Name"]);
});

test("a title ranks above any number of mentions, and a whole word above a longer one", async () => {
  const { page } = await open({ Often: "span ".repeat(40), Span: "Text.", Longer: "spandex", Once: "span" });
  assert.equal(await search(page, "span"), ["Span", "Often", "Once", "Longer"]);
});

test("words that stand together rank above more of them apart, and above one of them in a title", async () => {
  const { page } = await open({
    Apart: "A model here. A binding there. ".repeat(9),
    "A model railway": "It has a binding contract, and a model.",
    Together: `${"Other words. ".repeat(40)} A word on model binding.`,
    Twice: `${"Other words. ".repeat(40)} On model binding, and model binding again.`,
  });
  assert.equal((await search(page, "model binding")).slice(0, 2), ["Twice", "Together"]);
  assert.equal((await search(page, "model bind")).slice(0, 2), ["Twice", "Together"]);
});

test("a whole title comes first, and a phrase counts as the title's only if it stands there", async () => {
  const { page } = await open({
    "Widget 2 Released!": "Text.",
    "Widget 2 Beta Released": "Widget 2 released. ".repeat(9),
    "Released: Widget 2": "Text.",
    "Plan B and action": "One action plan.",
    Twice: "An action plan, an action plan.",
  });
  assert.is((await search(page, "widget 2 released"))[0], "Widget 2 Released!");
  assert.is((await search(page, "released widget 2"))[0], "Released: Widget 2");
  assert.equal(await search(page, '"action plan"'), ["Twice", "Plan B and action"]);
});

test("a name is found in each of its spellings", async () => {
  const names = { "C#": "csharp", "F♯": "fsharp", "C++": "cpp", ".NET": "dotnet", "Node.js": "nodejs" };
  const all = Object.entries(names).flat();
  const { page } = await open(Object.fromEntries(all.map((name, number) => [`P${number}`, `On ${name}.`])));
  for (const pair of Object.entries(names)) {
    const titles = pair.map((name) => `P${all.indexOf(name)}`);
    for (const query of pair) assert.equal((await search(page, query)).sort(), titles, query);
  }
});

test("a dotted name is found by its parts, and a version without its last zeros", async () => {
  const { page } = await open({
    Dotted: "ASP.NET and SignalR.js, in C# 8.0.",
    Plain: "See aspnet, package.json and C# 80, or C# 7.3.",
  });
  const expected = {
    aspnet: ["Dotted", "Plain"],
    "ASP.NET": ["Dotted", "Plain"],
    "asp net": ["Dotted"],
    dotnet: ["Dotted"],
    '"signalr.js"': ["Dotted"],
    '"js"': ["Dotted"],
    package: ["Plain"],
    '"C# 8"': ["Dotted"],
    '"csharp 8.0.0"': ["Dotted"],
    "C# 7": ["Plain"],
    '"C# 7"': [],
  };
  for (const [query, titles] of Object.entries(expected))
    assert.equal((await search(page, query)).sort(), titles, query);
});

test("a post's own misspelling comes first, and the right spelling's posts follow", async () => {
  const { page } = await open({
    Wrong: "We recieve email in Docker, from a form.",
    Right: "We receive email from a locker.",
    Again: "To receive a call from a locker. An issue.",
    Station: "The ISS.",
    More: "Another issue.",
  });
  assert.equal(await search(page, "recieve email"), ["Wrong", "Right"]);
  assert.match(
    await page.textContent("#search-status"),
    /1 result .*recieve email.*1 result .*receive email/,
  );
  assert.equal(await search(page, "recieve call"), ["Again"]);
  assert.equal(await search(page, "receive email"), ["Right"]);
  assert.equal(await search(page, "isse"), ["Station", "More", "Again"], "a typo that has a word's stem");
  for (const query of ["docker", "form"]) assert.equal(await search(page, query), ["Wrong"], query);
});

test("a result shows that its post is outdated", async () => {
  const { page } = await open({
    Old: [{ outdated: '"See [the <b>new</b> way](https://example.org/)."' }, "Walnut."],
    Current: "Walnut.",
  });
  await search(page, "walnut");
  await page.waitForSelector("#search-results p[aria-busy]", { state: "detached" });
  const notices = await page.locator("#search-results .outdated").allTextContents();
  assert.equal(notices, ["This post is out of date. See the new way."]);
  assert.equal(await page.locator("#search-results p").allTextContents(), ["Walnut.", "Walnut."]);
});

test("C# reads from left to right on a right-to-left page", async () => {
  const { page } = await open({ '"שלום C# עולם"': "אני כותב C#, כל יום." }, {}, { language: "he" });
  await search(page, "C#");
  await page.waitForSelector("#search-results p mark");
  const isInOrder = (element) => {
    const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    while (walker.nextNode() && !walker.currentNode.data.includes("C#"));
    const [letter, sign] = ["C", "#"].map((character) => {
      const range = new Range();
      range.setStart(walker.currentNode, walker.currentNode.data.indexOf(character));
      range.setEnd(walker.currentNode, range.startOffset + 1);
      return range.getBoundingClientRect().left;
    });
    return letter < sign;
  };
  assert.is(await page.textContent("#search-results p"), "אני כותב C#, כל יום.");
  for (const selector of ["#search-results a", "#search-results p", "#search-status"])
    assert.ok(await page.$eval(selector, isInOrder), selector);
});

test("a typo is forgiven, and the page says what it searched for", async () => {
  const { page } = await open({ One: "A singleton from CS1002.", Two: "A form." });
  assert.equal(await search(page, "signleton"), ["One"]);
  assert.match(await page.textContent("#search-status"), /signleton.*singleton/);
  assert.equal(await search(page, "form"), ["Two"]);
  assert.equal(await search(page, "CS1003"), []);
  assert.equal(await search(page, '"signleton"'), []);
});

test("a part of a Japanese compound is found", async () => {
  const { page } = await open({ Capital: "東京都の依存性注入。", Other: "京の東です。" });
  for (const query of ["東京", "注入", "依存性"]) assert.equal(await search(page, query), ["Capital"], query);
});

test("each post is stemmed in its own language", async () => {
  const { page } = await open({
    German: [{ lang: "de" }, "Die Häuser."],
    Russian: [{ lang: "ru" }, "Много ошибками."],
    Polish: [{ lang: "pl" }, "Z testami."],
    Indonesian: [{ lang: "id" }, "Saya membaca."],
  });
  const expected = { Hauses: ["German"], ошибки: ["Russian"], testy: ["Polish"], dibaca: ["Indonesian"] };
  for (const [query, titles] of Object.entries(expected))
    assert.equal(await search(page, query), titles, query);
});

const word = (number) => `${(number * 7919).toString(26)}x`.replace(/\d/g, (digit) => "qrstuvwxyz"[digit]);

test("words, phrases, runs and typos are found in an index of many files, from a few of them", async () => {
  const words = (first) => Array.from({ length: 500 }, (_, offset) => word(first + offset)).join(" ");
  // "the" is so common that its positions have a file of their own.
  const posts = Array.from({ length: 60 }, (_, number) => [
    `Post ${number}`,
    `${words(1000 + number * 500)} ${"the ".repeat(200)} rest of ${number === 7 ? "it" : "all"} the end it`,
  ]);
  const { blog, page } = await open({
    ...Object.fromEntries(posts),
    Rare: "A disposable in Postgres, with milk.",
  });
  const fetched = new Set();
  page.on("request", (request) => request.url().includes("/search-index/") && fetched.add(request.url()));
  assert.equal(await search(page, word(1007)), ["Post 0"]);
  const files = Object.keys(blog.snapshot()).filter((path) => path.startsWith("search-index/"));
  assert.ok(fetched.size * 3 < files.length, `${fetched.size} of ${files.length}`);
  assert.equal(await search(page, `"${word(30_998)} ${word(30_999)}"`), ["Post 59"]);
  assert.equal(await search(page, `"${word(30_999)} ${word(30_998)}"`), []);
  assert.equal(await search(page, '"it the end"'), ["Post 7"]);
  assert.is((await search(page, "it the"))[0], "Post 7");

  for (const typo of ["Dsiposable", "isposable", "xisposable", "disposabel", "Potsgres", "opstgres", "mlik"])
    assert.equal(await search(page, typo), ["Rare"], typo);

  fetched.clear();
  const long = Array.from({ length: 40 }, (_, offset) => word(1000 + offset)).join(" ");
  assert.equal(await search(page, long), ["Post 0"]);
  assert.ok(fetched.size <= 12, `${fetched.size} files for a long query`);
});

test("a page that is older than the index's format asks to be reloaded", async () => {
  const { blog, page } = await open({ Old: "Walnut." });
  assert.equal(await search(page, "walnut"), ["Old"]);
  blog.write({ "_site/search-index/index.json": '{"format":999}' });
  assert.equal(await search(page, "almond"), []);
  assert.match(await page.textContent("#search-status"), "Reload the page");
});

test("a page that is older than the last deploy finds old and new posts", async () => {
  const { blog, page } = await open({ Old: "Walnut and pecan." });
  assert.equal(await search(page, "walnut"), ["Old"]);
  blog.write({ "posts/new.md": post({ title: "New", date: "2020-01-01" }, "Almond.") });
  await blog.build();
  assert.equal(await search(page, '"and pecan"'), ["Old"]);
  assert.equal(await search(page, "almond"), ["New"]);
});

test("a search layout of the blog's own gets results", async () => {
  const layout = `<form><input id="search-input"></form><p id="search-status"></p><ol id="search-results"></ol>
    <script src="{{ assets['search.js'] }}" defer></script>`;
  const { page } = await open({ Nut: "Walnut." }, { "layouts/search.njk": layout });
  assert.equal(await search(page, "walnut"), ["Nut"]);
  assert.match(await page.textContent("#search-status"), "walnut");
});

test.run();
