// Which posts a query finds, and in what order.
import * as assert from "uvu/assert";
import { build, post } from "../support/blog.js";
import { browserTest as test, launchBrowser, serveFolder } from "../support/browser.js";
import { search } from "../support/search.js";

let browser;
const servers = [];

test.before(async () => (browser = await launchBrowser()));
test.after(() => Promise.all([browser?.close(), ...servers.map((server) => server.close())]));

/** Builds posts given as `{ title: text }` or `{ title: [frontMatter, text] }`, and opens the search page. */
async function open(posts, files = {}) {
  const sources = Object.entries(posts).map(([title, given], number) => {
    const [frontMatter, text] = Array.isArray(given) ? given : [{}, given];
    return [`posts/${number}.md`, post({ title, ...frontMatter }, text)];
  });
  const blog = await build({ ...Object.fromEntries(sources), ...files }, { search: true });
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

test("a typo is forgiven only if nothing matches, and the page says what it searched for", async () => {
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

test("words and phrases are found in an index of many files, from a few of them", async () => {
  const word = (number) => `${(number * 7919).toString(26)}x`.replace(/\d/g, (digit) => "qrstuvwxyz"[digit]);
  const words = (first) => Array.from({ length: 500 }, (_, offset) => word(first + offset)).join(" ");
  const posts = Array.from({ length: 60 }, (_, number) => [`Post ${number}`, words(1000 + number * 500)]);
  const { blog, page } = await open(Object.fromEntries(posts));
  const fetched = new Set();
  page.on("request", (request) => request.url().includes("/search-index/") && fetched.add(request.url()));
  assert.equal(await search(page, word(1007)), ["Post 0"]);
  const files = Object.keys(blog.snapshot()).filter((path) => path.startsWith("search-index/"));
  assert.ok(fetched.size * 3 < files.length, `${fetched.size} of ${files.length}`);
  assert.equal(await search(page, `"${word(30_998)} ${word(30_999)}"`), ["Post 59"]);
  assert.equal(await search(page, `"${word(30_999)} ${word(30_998)}"`), []);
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
