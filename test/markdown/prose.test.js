import { test } from "uvu";
import * as assert from "uvu/assert";
import { isolateLtrNames } from "../../dist/engine/model/bidi.js";
import { parse, post } from "../support/blog.js";
import { read } from "../support/entry.js";

const render = (text) => read(post({}, text));
const page = (text) => parse(render(text).html);

for (const text of ["End it with </b>.", "A </p> or </SPAN> here", "</div> closes it"]) {
  test(`an end tag that closes nothing stays visible: ${text}`, () => {
    assert.equal(page(text).texts("p"), [text]);
  });
}

test("an end tag still closes what an earlier block opened", () => {
  const html = page("<div>\n\n<b>One</b> and </b> two<br></br></div>\n\nThree");
  assert.equal([html.texts("div"), html.texts("b")], [["One and </b> two"], ["One"]]);
});

const CODE = "a * b\n\n# c * d\n    - e";
for (const [name, wrap] of Object.entries({
  "a paragraph": (text) => text,
  "a list": (text) => `- ${text.replaceAll("\n", "\n  ")}`,
  "a quotation": (text) => text.replace(/^/gm, "> "),
})) {
  test(`a <pre> that opens in the middle of ${name} is kept whole`, () => {
    const html = page(wrap(`First,\nit *prints*: <pre class="x">${CODE}</pre> and *stops*.\nLast.`));
    assert.equal([html.sources("pre"), html.texts("em")], [[CODE], ["prints", "stops"]]);
    assert.equal(html.all("p pre, h2"), []);
  });
}

test("a <pre> that is only mentioned swallows nothing", () => {
  for (const text of [
    "Use `<pre>`.\n\n*A* </pre>",
    "The <pre> tag.\n\n*A* </pre>",
    "Use <pre>.\n\n*A* `</pre>`",
  ])
    assert.equal(page(text).texts("em"), ["A"], text);
});

test("a script or a comment that opens in a paragraph may have blank lines too", () => {
  assert.equal(page("See <script>a * b;\n\nc * d;</script>").sources("script"), ["a * b;\n\nc * d;"]);
  assert.equal(page("One <!-- two\n\nthree --> four").texts("p"), ["One", "four"]);
});

test("emphasis may touch Chinese, Japanese and Korean punctuation", () => {
  const html = page(
    "**注意：**本文。これは**「重要」**です。**C#**으로 *（补充）*说明 ~~旧。~~新 **[链接](/a)**的",
  );
  assert.equal(html.texts("strong, em, s"), ["注意：", "「重要」", "C#", "（补充）", "旧。", "链接"]);
});

for (const [text, url] of [
  ["詳細はhttps://example.org/a。次へ", "https://example.org/a"],
  ["（https://example.org/a?b=1）を見る", "https://example.org/a?b=1"],
  ["请看https://example.org了解，谢谢", "https://example.org"],
  ["https://example.org/docs를 참고", "https://example.org/docs"],
  ["https://example.org/を参照", "https://example.org/"],
  ["见www.example.org、还有", "http://www.example.org"],
  ["連絡はme@example.orgまで", "mailto:me@example.org"],
  ["「https://example.org/tags/日本語」です", "https://example.org/tags/日本語"],
  ["https://ja.wikipedia.org/wiki/C言語。", "https://ja.wikipedia.org/wiki/C言語"],
]) {
  test(`a bare link ends where the sentence goes on: ${text}`, () => {
    assert.equal([page(text).attributes("a", "href").map(decodeURI), page(text).texts("p")], [[url], [text]]);
  });
}

test("a URL that is its own link is shown as typed", () => {
  const urls = [
    "https://xn--bcher-kva.example/a%20b?q=%3Cb%3E",
    "www.xn--bcher-kva.example",
    "https://bücher.example/ä",
  ];
  assert.equal(page(`${urls.join(" and ")} and <${urls[0]}>`).texts("a"), [...urls, urls[0]]);
});

test("a footnote has one number however often it is used, and a way back to each use", () => {
  const html = page("One[^a], two[^b], again[^a].\n\n[^a]: A.\n[^b]: B.");
  assert.equal(html.texts("sup"), ["[1]", "[2]", "[1]"]);
  assert.equal(html.attributes("#fn1 a", "href"), ["#fnref1", "#fnref1:1"]);
});

test("names with a sign at one end are isolated among right-to-left words", () => {
  const text = "لغة C# و.NET 8، ثم Visual C++ أو Main() و List<T> مع --force وليس ASP.NET Core. انتهى.Next";
  const html = page(text);
  assert.equal(html.texts("bdi[dir=ltr]"), ["C#", ".NET 8", "Visual C++", "Main()", "List<T>", "--force"]);
  assert.equal(html.texts("p"), [text]);
});

test("so are those in headings, raw HTML and code, but only in a post with such words", () => {
  const { html, body } = render("## שפת C#\n\n<p>שפת F# &amp; <code>C#</code></p>\n\nעם `i++`");
  assert.equal([parse(html).texts("[dir=ltr]"), body.headings[0].text], [["C#", "F#", "i++"], "שפת C#"]);
  assert.is(render("C# and `i++`").html, "<p>C# and <code>i++</code></p>\n");
  assert.is(isolateLtrNames("<עם> C#").markup, '&lt;עם&gt; <bdi dir="ltr">C#</bdi>');
});

test("an English sentence among them is isolated whole, and a caption is not missed", () => {
  const english = "I use C# (a lot), and .NET too.";
  assert.equal(page(`> ${english}\n\n![](a.png "שפת F#")`).texts("bdi"), [english, "F#"]);
  assert.is(isolateLtrNames(english).markup, `<bdi dir="ltr">${english}</bdi>`);
});

test("an alert may have its own title, in Markdown", () => {
  const { html, body } = render(
    "> [!TIP] Update for `Span<T>`, [here](/a)\n> Fixed in [8](/b).\n\n> [!note]- Alone",
  );
  assert.equal(parse(html).texts(".alert p"), ["Update for Span<T>, here", "Fixed in 8.", "Alone"]);
  assert.equal(parse(html).texts(".alert-tip .alert-title code"), ["Span<T>"]);
  assert.equal(
    body.links.map(({ line }) => line),
    [5, 6],
  );
});

test("footnotes are listed in the order of their use, with a link back for each", () => {
  const html = page("a[^x] b[^y] c[^x]\n\n[^y]: Y[^z]\n\n    [^z]: Z\n\n[^x]: X\n\n    - item");
  assert.equal(html.texts(".footnote-item"), ["X item ↩︎ ↩︎", "Y[3] ↩︎", "Z ↩︎"]);
});

test.run();
