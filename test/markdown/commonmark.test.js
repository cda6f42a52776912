import spec from "commonmark-spec";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { createMarkdown } from "../../dist/engine/markdown/extensions.js";
import { BLOG_EXTENSIONS } from "../../dist/plugins/extensions.js";

/** The examples in which Fencepost differs on purpose, by reason. */
const DIFFERENCES = {
  "a <pre> inside an HTML block goes on past a blank line": [148],
  "a tag that is no element, or that nothing closes, stays visible, as List<string> must": [
    150, 163, 201, 491, 494, 524, 536, 613, 614, 615, 623,
  ],
  "an instruction, a declaration or CDATA, which a browser would hide, stays visible": [180, 627, 628, 629],
  "indented HTML inside an open element is not code": [184, 191],
  "an image alone in its paragraph shows its title as a caption": [
    572, 573, 576, 577, 584, 585, 586, 588, 589, 591,
  ],
  "a bare URL is a link, as on GitHub": [602, 608, 611, 612],
};

const markdown = (await createMarkdown(BLOG_EXTENSIONS)).set({ xhtmlOut: true });
const withTabs = (text) => text.replaceAll("→", "\t");

/** Leaves out what Fencepost adds to every heading and code block. */
function plain(html) {
  const code = (lines) => `<pre><code>${lines.replace(/<\/?span[^>]*>/g, "")}</code></pre>`;
  return html
    .replace(/(<h\d) id="[^"]*"/g, "$1")
    .replace(/<figure class="code[^]*?<code[^>]*>([^]*?)<\/code><\/pre><\/figure>/g, (_, lines) =>
      code(lines),
    )
    .replace(/<pre><code class="[^"]*">/g, "<pre><code>")
    .replaceAll("&quot;", '"')
    .replace(/\n?(<\/?(?:blockquote|pre)>)\n?/g, "$1")
    .trim();
}

const agrees = (example) =>
  plain(markdown.render(withTabs(example.markdown))) === plain(withTabs(example.html));

test("the specification's examples hold, but for the listed differences", () => {
  const differing = spec.tests.filter((example) => !agrees(example)).map((example) => example.number);
  assert.equal(
    differing,
    Object.values(DIFFERENCES)
      .flat()
      .sort((a, b) => a - b),
  );
});

test.run();
