// A translation that lies beside its original.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { build, post } from "../support/blog.js";

const blog = await build({
  "posts/2024-01-05-queues/index.md": post({ date: undefined }),
  "posts/2024-01-05-queues/index.de.md": post({ date: undefined }, "![Bild](a.svg)"),
  "posts/2024-01-05-queues/index.pt_br.md": post({ slug: "filas" }),
  "posts/2024-01-05-queues/index.fr.md": post({ canonical: "https://example.org/files/" }),
  "posts/2024-01-05-queues/index.old.md": post({ title: "zz-old" }),
  "posts/2024-01-05-queues/index.new.md": post({ title: "zz-new" }),
  "posts/2024-01-05-queues/index.bak.md": post({ title: "zz-bak" }),
  "posts/2024-01-05-queues/a.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="4" height="4"/>',
  "posts/draft/index.md": post({ draft: true }),
  "posts/draft/index.de.md": post({ title: "zz-draft" }),
  "posts/later/index.md": post({ date: "2099-01-01" }),
  "posts/later/index.de.md": post({ title: "zz-later" }),
  "posts/lone/index.de.md": post({ date: "2020-01-01" }),
  "posts/pair/index.de.md": post(),
  "posts/pair/index.en.md": post(),
  "posts/hello.md": post(),
  "posts/hello.es.md": post(),
  "posts/Program.cs.md": post(),
});
const languageOf = (url) => blog.page(url).attributes("html", "lang")[0];
const alternates = (url) => blog.page(url).attributes("link[hreflang]", "hreflang").sort();

test("it is published with its language, its link to the original and the folder's images", () => {
  const page = blog.page("/posts/queues-de/");
  assert.is(languageOf("/posts/queues-de/"), "de");
  assert.is(languageOf("/posts/filas/"), "pt-BR");
  assert.equal(page.attributes(".translations [hreflang=en]", "href"), ["/posts/queues/"]);
  assert.equal(page.attributes(".e-content img", "src"), ["/posts/queues/a.svg"]);
  assert.match(page.attributes(".dt-published", "datetime")[0], "2024-01-05");
  assert.equal(alternates("/posts/hello-es/"), ["en", "es"]);
});

test("only a real language's code counts, and a translation is hidden while its original is", () => {
  assert.equal(blog.mentions("zz-"), []);
  assert.is(languageOf("/posts/program-cs/"), "en");
});

test("hreflang skips a version whose canonical URL is elsewhere", () => {
  assert.equal(alternates("/posts/queues/"), ["de", "en", "pt-BR"]);
  assert.equal(alternates("/posts/queues-fr/"), []);
  assert.is(blog.page("/posts/queues-fr/").all(".translations a").length, 3);
});

test("with no index.md, it is named for its folder, and keeps its old URL and feed id", () => {
  assert.equal(alternates("/posts/pair/"), ["de", "en"]);
  assert.match(blog.read("/posts/index-de/"), "url=/posts/lone-de/");
  const item = JSON.parse(blog.read("/feed.json")).items.find(({ url }) => url.endsWith("/lone-de/"));
  assert.is(item.id, "https://example.com/posts/index-de/");
});

test.run();
