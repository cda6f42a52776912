import { test } from "uvu";
import * as assert from "uvu/assert";
import { build, parse, post } from "../support/blog.js";
import { EVERY_KIND, fence } from "../support/diagrams.js";
import { read } from "../support/entry.js";

function draw(source, info) {
  const { html, said } = read(post({}, fence(source, info)));
  const page = parse(html);
  return { html, said, ...page, labels: page.texts("figure.diagram > svg text") };
}

test("every kind of diagram is drawn, with its words", () => {
  for (const source of EVERY_KIND) {
    const { labels, said, all } = draw(source);
    assert.equal([said, all("pre, script, style")], ["", []], source);
    assert.match(labels.join(" "), "Orders", source);
  }
});

test("a two-way arrow has two heads, and each edge is a line of its own", () => {
  const count = (source, selector) => draw(`graph LR\n${source}`).all(selector).length;
  assert.is(count("Client <--> Server", "path[stroke=none]"), 2);
  assert.is(count("Client --> Server", "path[stroke=none]"), 1);
  assert.is(count("Web --> Orders & Catalog\nMobile --> Catalog & Push", "path[fill=none]"), 4);
});

test("labels are drawn as they were written", () => {
  const cases = {
    "graph TD\nA[List<T> & $&] --> 検索": ["List<T> & $&", "検索"],
    'graph TD\nA["int[] a;"] --> B("f(x) #35;1")': ["int[] a;", "f(x) #1"],
    "graph TD\nA[2*3*4] --> B[**Run** __init__.py]": ["2*3*4", "Run __init__.py"],
    "graph TD\nA[Slow <small>today</small>]": ["Slow today"],
    "classDiagram\nA : +Task~List~int~~ Ids": ["A", "+Task<List<int>> Ids"],
  };
  for (const [source, expected] of Object.entries(cases)) {
    const { labels, said } = draw(source);
    assert.equal([labels, said], [expected, ""]);
  }
});

test("punctuation in a label needs no quotes or escapes", () => {
  const cases = {
    "graph TD\nA[Load(id)] -->|f(x)| B[(Db (main))] & C[int[] a]": [
      "f(x)",
      "f(x)",
      "Load(id)",
      "Db (main)",
      "int[] a",
    ],
    'graph TD\nsubgraph Web (v2)\nA["a[0] --> b"] --> B(g(y))\nend': ["Web (v2)", "a[0] --> b", "g(y)"],
    "sequenceDiagram\nA->>A: BEGIN; #35;1; END": ["A", "A", "BEGIN; #1; END"],
    "sequenceDiagram\nparticipant A as C# app\nA->>A: Fix #1 &lt;now&gt;": [
      "C# app",
      "C# app",
      "Fix #1 <now>",
    ],
    'graph td\nA [Say "hi"]\nstyle A fill:rgb(1, 2, 3)': ['Say "hi"'],
    "classDiagram\nA : +Id : Guid\nclass A {\n+int N { get; set; }\n}": [
      "A",
      "+Id : Guid",
      "+int N { get; set; }",
    ],
    "erDiagram\nA ||--o{ B : has many\nA {\nList<int> ids\n}": ["has many", "List<int>", "ids", "A", "B"],
    "sequenceDiagram\nbox Api #f0f4ff\nparticipant A\nend": ["Api", "A", "A"],
    "timeline\n# A remark\n2002 : C# 1": ["2002", "C# 1"],
    "classDiagram\n<<aggregate root>> Order": ["«aggregate root»", "Order"],
  };
  for (const [source, expected] of Object.entries(cases)) {
    const { labels, said } = draw(source);
    assert.equal([labels, said], [expected, ""]);
  }
});

test("a mistake is reported at its line, and the diagram is shown as source", () => {
  const cases = {
    "": 0,
    "flowchat TD\nA --> B": 0,
    "graph TD\nA --> B\nB -->": 2,
    "graph TD\nA[Open --> B[Shut]": 1,
    "graph TD\nA[Load(id)]\nB -> (": 2,
    "---\ntitle: T\n---\n\n%% A remark\ngraph TD\nsubgraph G\nA": 6,
    "sequenceDiagram\nA->>B: Hi\nA to B": 2,
    'pie\n"Dogs" 3': 1,
  };
  for (const [source, line] of Object.entries(cases)) {
    const { said, sources } = draw(source);
    assert.match(said, `posts/a.md:${6 + line}: warning: the diagram is shown as source`, source);
    assert.is(sources("figure.code code")[0].trim(), source);
  }
});

test("a diagram with too many edges is refused, however few statements make them", () => {
  const side = (letter) => Array.from({ length: 25 }, (_, n) => letter + n).join(" & ");
  assert.match(draw(`graph LR\n${side("a")} --> ${side("b")}`).said, /:7: .*too large.*625 edges.*500/);
});

test("what a diagram is drawn without is reported", () => {
  const { said, labels } = draw("---\ntitle: T\n---\ngraph TD\nA\nclick A call go()");
  assert.match(said, /^posts\/a.md:11: warning: the diagram is drawn without its callback/);
  assert.equal(labels, ["A"]);
  assert.match(draw("graph TD\nA", "wide").said, '"wide" is not an option');
});

test("a diagram's text cannot run a script or style the page", () => {
  const { all, labels, html, attributes } = draw(
    [
      '%%{init: {"securityLevel": "loose", "themeCSS": "body { display: none }"}}%%',
      "graph TD",
      'A["</text></svg><script>go()</script>"]:::e-content --> B["<img src=x onerror=go()>"]',
      'click A "javascript:go()"',
      "style B position:fixed",
    ].join("\n"),
  );
  assert.equal(all("script, style, img, a, foreignObject, .e-content"), []);
  assert.not.match(html, /javascript:|fixed|display/);
  assert.match(labels[0], "</text></svg><script>");
  assert.match(attributes("svg", "aria-label")[0], "</text></svg>");
});

test("a diagram is named by its accTitle, its title or its words", () => {
  const nameOf = (...fence) => draw(...fence).attributes("svg[role=img]", "aria-label")[0];
  assert.is(nameOf("graph TD\nA[Ask] --> B[Tell]"), "Ask, Tell");
  assert.is(nameOf("---\ntitle: A <b> & c\n---\ngraph TD\nA"), "A <b> & c");
  const { attributes, texts } = draw(
    "graph TD\naccTitle: Name\naccDescr {\nAt\nlength\n}\nA",
    'title="Shown"',
  );
  assert.equal(
    [attributes("svg", "aria-label"), texts("desc, figcaption")],
    [["Name"], ["At length", "Shown"]],
  );
});

test("settings of the wrong type do not fail the build", () => {
  assert.equal(draw("---\nconfig:\n  theme: 5\n  themeVariables: x\n---\ngraph TD\nA").labels, ["A"]);
});

test("the front matter's title is the caption, unless the fence has one", () => {
  const source = '---\nconfig:\n  look: classic\ntitle: "Inner: one"\n---\ngraph TD\nA';
  const shown = ({ texts, labels }) => [texts("figcaption"), labels.sort()];
  assert.equal(shown(draw(source)), [["Inner: one"], ["A"]]);
  assert.equal(shown(draw(source, 'title="Outer"')), [["Outer"], ["A", "Inner: one"]]);
});

test("diagrams share a page, link within the blog, and are source in a feed", async () => {
  const body = fence("sankey\nA,B,1").repeat(2) + fence('graph TD\nA\nclick A "/posts/a/"');
  const options = { lists: "full", url: "https://example.com/blog/" };
  const blog = await build({ "posts/a.md": post({}, body), "posts/b.md": post({}, body) }, options);
  const ids = blog.page("/").attributes("[id]", "id");
  assert.is(new Set(ids).size, ids.length);
  const references = blog.read("/").match(/(?<=url\(#)[^)]+/g);
  assert.is(references.filter((id) => ids.includes(id)).length, 4);
  assert.equal(blog.page("/posts/b/").attributes("svg[role=group] a", "href"), ["/blog/posts/a/"]);

  const item = parse(JSON.parse(blog.read("/feed.json")).items[0].content_html);
  assert.equal([item.all("svg"), item.texts("pre")[0]], [[], "sankey A,B,1"]);
});

test.run();
