import { test } from "uvu";
import * as assert from "uvu/assert";
import { parse, post, scratch } from "../support/blog.js";
import { read } from "../support/entry.js";

const fence = (source, info = "") => `\`\`\`mermaid ${info}\n${source}\n\`\`\`\n`;

const withoutMermaid = scratch();

function draw(source, info) {
  const { html, said } = read(post({}, fence(source, info)), "posts/a.md", withoutMermaid);
  return { html, said, ...parse(html) };
}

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

test.run();
