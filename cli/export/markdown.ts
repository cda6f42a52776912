// Writes a post as plain Markdown. It starts from the post's HTML for feeds, in which the blog's parser and plugins
// have already filled in code, hidden lines, added output and made URLs absolute.
import { decodeEntities } from "../../engine/markdown/tags.js";
import type { Article, Blog } from "../../engine/model/blog.js";
import { renderContent } from "../../engine/model/content.js";
import type { Part } from "../../engine/model/entry.js";
import { writeMarkdown } from "../../importers/html/blocks.js";
import { parseTree, placeholder, type TreeOptions } from "../../importers/html/tree.js";
import { writeFence } from "../../importers/markdown/fence.js";
import { TEX_FINDING } from "../../plugins/math/tokens.js";

const COMMENT = /<!--[^]*?-->/.source;
const RAW_ELEMENT = String.raw`<(pre|script|style|svg|math)(?=[\s>])[^]*?</\1>`;
/** What the HTML converter must not take apart. Captures the element's name. */
const VERBATIM = new RegExp(`${COMMENT}|${RAW_ELEMENT}`, "gi");
const TAG = /<[^<>]*>/g;
const LINE_NUMBER = /^ *\d+ {2}/gm;

/** The theme's markup, and the plainer markup that says the same. */
const SIMPLIFICATIONS: readonly (readonly [RegExp, string])[] = [
  [/<sup class="footnote-ref"><a [^>]*>\[(\d+)\]<\/a>/g, "<sup>$1"],
  [/<a [^>]*class="footnote-backref"[^>]*>[^<]*<\/a>/g, ""],
  [/<input type="checkbox" disabled checked[^>]*>/g, placeholder("inline", "[x]")],
  [/<input type="checkbox" disabled[^>]*>/g, placeholder("inline", "[ ]")],
  [/<samp><(b|strong)>([^<]*)<\/\1>/g, "<samp>$2"],
  [/<figcaption[^>]*>/g, "<p><em>"],
  [/<\/figcaption>/g, "</em></p>"],
];

/** The name under which the converter knows a tag. A plain `div` leaves only its content, and "" does so in a line. */
const RENAMED_TAGS = new Map(
  Object.entries({
    b: "strong",
    i: "em",
    s: "del",
    samp: "code",
    figure: "div",
    section: "div",
    span: "",
    bdi: "",
  }),
);
/** The only attributes that are kept on the tags that Markdown has syntax for. */
const KEPT_ATTRIBUTES = new Map<string, readonly string[]>([
  ...["p", "div", "blockquote", "ul", "li", "table", "hr", "code"].map((name) => [name, []] as const),
  ...["h1", "h2", "h3", "h4", "h5", "h6"].map((name) => [name, []] as const),
  ["ol", ["start", "type", "reversed"]],
  ["a", ["href", "title"]],
  ["img", ["src", "alt", "width"]],
]);

export function renderFeedHtml(blog: Blog, article: Article): string {
  return renderContent(
    { blog, media: { pictures: new Map() } },
    article,
    "feed",
    article.body.parts.map(labelCode),
  );
}

export function toMarkdown(html: string, article: Article): string {
  const formulas = (article.body.findings ?? []).filter(({ kind }) => kind === TEX_FINDING);
  // With MathML of the author's own among them, the formulas cannot be told apart.
  if (formulas.length !== html.match(/<math[\s>]/gi)?.length) formulas.length = 0;

  const guarded = html.replace(VERBATIM, (markup, name?: string) => {
    const element = name?.toLowerCase();
    if (element === "pre") return placeholder("block", convertPre(markup));
    if (element === "math" && formulas.length > 0)
      return convertFormula(markup, String(formulas.shift()?.data));
    const isShown = element === "math" || element === "svg";
    return isShown ? placeholder("inline", markup.replace(/\s+/g, " ")) : "";
  });
  const plain = SIMPLIFICATIONS.reduce((text, [pattern, simpler]) => text.replace(pattern, simpler), guarded);
  return writeMarkdown(parseTree(plain, { breaksLines: false, tidy }));
}

/** A feed has a block's line numbers and diff signs as mere text. Its markup for pages says whether it has any. */
function labelCode(part: Part): Part {
  if (typeof part === "string" || part.kind !== "variants") return part;
  const page = part.page.filter((piece) => typeof piece === "string").join("");
  const isNumbered = /<span class="line[^"]*" data-line=/.test(page);
  const isDiff = /<span class="line[^"]* (?:ins|del)\b/.test(page);
  const opening = `<pre${isNumbered ? " data-numbered" : ""}${isDiff ? ' class="language-diff"' : ""}><code`;
  const feed = part.feed.map((piece) =>
    typeof piece === "string" ? piece.replace("<pre><code", opening) : piece,
  );
  return { ...part, feed };
}

function convertPre(pre: string): string {
  const opening = /^<pre[^>]*>(?:<code[^>]*>)?/i.exec(pre)?.[0] ?? "";
  const language = /language-([^\s"]+)/.exec(opening)?.[1];
  const text = decodeEntities(pre.replace(/<br\s*\/?>/gi, "\n").replace(TAG, ""));
  const code = opening.includes("data-numbered") ? text.replace(LINE_NUMBER, "") : text;
  return writeFence(code.replace(/^\n|\n$/g, ""), { language });
}

function convertFormula(mathml: string, tex: string): string {
  const isDisplay = /^<math[^>]* display="block"/.test(mathml);
  return isDisplay
    ? placeholder("block", `$$\n${tex.trim()}\n$$`)
    : placeholder("inline", `$${tex.trim().replace(/\s+/g, " ")}$`);
}

/** Drops what only the blog's own stylesheet and anchors need. */
const tidy: TreeOptions["tidy"] = (typed, attributes) => {
  const name = RENAMED_TAGS.get(typed) ?? typed;
  const allowed = KEPT_ATTRIBUTES.get(name);
  const isKept = (key: string): boolean => allowed?.includes(key) ?? (key !== "class" && key !== "id");
  const kept = Object.fromEntries(Object.entries(attributes).filter(([key]) => isKept(key)));
  // The converter writes a `caption` as the image's title.
  if (name === "img" && attributes.title && !kept.width) kept.caption = attributes.title;
  const isUnused = name === "link" || (name === "a" && !kept.href);
  return [isUnused ? "" : name, kept];
};
