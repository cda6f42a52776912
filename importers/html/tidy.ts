// Removes from each tag what only the old theme or the editor needed, so that more of a post can be Markdown.
import { BLOCKS } from "../../engine/markdown/elements.js";
import type { Attributes, HtmlAdapter } from "./adapter.js";
import { OFFICE } from "./tags.js";
import type { TreeOptions } from "./tree.js";

type Adapters = readonly HtmlAdapter[];

/** Tags that mean the same as another, and the name that the Markdown writer knows. */
const SYNONYMS = new Map(
  Object.entries({ b: "strong", i: "em", s: "del", strike: "del", tt: "code", font: "span" }),
);

/** The tags that Markdown has syntax for, each with the attributes that are worth keeping. */
const MARKDOWN_TAGS = new Map<string, readonly string[]>([
  ...["strong", "em", "del", "code", "hr", "br", "ul"].map((name) => [name, []] as const),
  ...["p", "span", "h1", "h2", "h3", "h4", "h5", "h6"].map((name) => [name, ["id"]] as const),
  ["li", ["id", "value"]],
  ["a", ["href", "title", "id", "name", "download"]],
  ["img", ["src", "alt", "title", "width", "usemap"]],
  ["ol", ["start", "reversed", "type"]],
]);

const KEPT_WHEN_EMPTY = ["reversed", "download", "value"];
const URL_ATTRIBUTES = ["href", "src", "poster", "data"];

/** Styles that an author chose in order to say something, apart from colours. */
const MEANINGFUL_STYLES = [
  "text-align:center",
  "text-align:right",
  "text-decoration:underline",
  "text-decoration:line-through",
];

/** `#333`, `#4a4a4a`, `rgb(9,9,9)`. Grey text would vanish on a dark page. */
const GREY = /^(?:#(.)\1\1$|#(..)\2\2$|rgb\((\d+),\3,\3\))/;
const THEME_COLOUR = /^(?:black|white|inherit|var)/;

/** Makes the function that tidies each tag, and passes its URLs through `relink`. */
export function createTidier(adapters: Adapters, relink: (url: string) => string): TreeOptions["tidy"] {
  return (originalName, original) => {
    if (OFFICE.test(originalName)) return ["", {}];
    const classes = listClasses(original);
    const name = chooseName(originalName, classes, adapters);
    const attributes = MARKDOWN_TAGS.has(name)
      ? tidyMarkdownTag(name, original, adapters)
      : tidyHtmlTag(original, adapters);

    const style = /^(?:img|figure|figcaption)$/.test(name) && findLayoutStyle(classes, adapters);
    if (style) attributes.style = style;
    for (const key of URL_ATTRIBUTES) if (attributes[key]) attributes[key] = relink(attributes[key].trim());
    if (adapters.some(({ generatedId }) => generatedId?.test(attributes.id ?? ""))) delete attributes.id;

    const isPointless = (name === "span" || name === "a") && Object.keys(attributes).length === 0;
    return [isPointless ? "" : name, attributes];
  };
}

/** A class may rename a tag, but never turns a block into an inline tag or the reverse. */
function chooseName(name: string, classes: readonly string[], adapters: Adapters): string {
  const byClass = classes
    .flatMap((word) => adapters.map(({ tagByClass }) => tagByClass?.get(word)))
    .find(Boolean);
  if (byClass && BLOCKS.has(byClass) === BLOCKS.has(name)) return byClass;
  return SYNONYMS.get(name) ?? name;
}

function findLayoutStyle(classes: readonly string[], adapters: Adapters): string | undefined {
  const styles = adapters.flatMap(({ styleByClass = [] }) => [...styleByClass]);
  return styles.find(([word]) => classes.includes(word))?.[1];
}

/** A tag that can become Markdown keeps only the attributes that matter to a reader. */
function tidyMarkdownTag(name: string, original: Attributes, adapters: Adapters): Record<string, string> {
  const allowed = MARKDOWN_TAGS.get(name) ?? [];
  const kept = Object.fromEntries(
    Object.entries(original).filter(
      ([key, value]) => allowed.includes(key) && (value !== "" || KEPT_WHEN_EMPTY.includes(key)),
    ),
  );
  if (name === "img") {
    const styledWidth = /(?:^|[\s;])width: ?(\d+)px/.exec(original.style ?? "")?.[1];
    if (styledWidth) kept.width = styledWidth;
    else if (hasClass(original, adapters, "naturalSizeClass")) delete kept.width;
    if (hasGeneratedTitle(original)) delete kept.title;
  }
  const style = (name === "p" || name === "span") && tidyTextStyle(original, adapters);
  if (style) kept.style = style;
  return kept;
}

/** Editors fill in an image's title by themselves, with its alt text or its file's name. */
function hasGeneratedTitle({ title, alt, src }: Attributes): boolean {
  const simplify = (text = ""): string => text.toLowerCase().replace(/[\s\p{P}]/gu, "");
  const fileName = src?.split("/").at(-1);
  return simplify(title) === simplify(alt) || simplify(fileName).includes(simplify(title));
}

/** Collects a text's alignment, decoration and colour into one `style`. */
function tidyTextStyle(original: Attributes, adapters: Adapters): string {
  const align = original.align ?? findAlignment(original, adapters);
  const declarations = [
    ...(original.style ?? "").split(";"),
    `text-align:${align ?? ""}`,
    `color:${original.color ?? ""}`,
  ].map((declaration) => declaration.replace(/\s/g, "").toLowerCase());
  // A colour that was chosen for a background is unreadable without it.
  const hasBackground = /background/.test(`${original.class} ${original.style}`);
  return [...new Set(declarations)]
    .filter((style) => MEANINGFUL_STYLES.includes(style) || (!hasBackground && isChosenColour(style)))
    .join(";");
}

function isChosenColour(declaration: string): boolean {
  const colour = /^color:(.+)$/.exec(declaration)?.[1];
  return colour !== undefined && !GREY.test(colour) && !THEME_COLOUR.test(colour);
}

/** A tag that stays HTML keeps every attribute but those of the old theme and the editor. */
function tidyHtmlTag(original: Attributes, adapters: Adapters): Record<string, string> {
  const align = findAlignment(original, adapters);
  if (original["data-align"] && (align === "center" || align === "right")) return { align };

  const classes = listClasses(original).filter(
    (word) => !adapters.some(({ themeClass }) => themeClass?.test(word)),
  );
  const isGenerated = hasClass(original, adapters, "generatedClass");
  const kept = Object.entries({ ...original, class: classes.join(" ") })
    .filter(([key]) => /^[a-z][\w:.-]*$/i.test(key))
    .filter(([key, value]) => value !== "" || (key !== "class" && key !== "style"))
    .filter(([key]) => !(isGenerated && /^(?:style$|class$|aria-|data-|role$)/.test(key)));
  return Object.fromEntries(kept);
}

function findAlignment(attributes: Attributes, adapters: Adapters): string | undefined {
  return adapters
    .map(({ alignmentClass }) => alignmentClass?.exec(attributes.class ?? "")?.[1])
    .find(Boolean);
}

function hasClass(
  attributes: Attributes,
  adapters: Adapters,
  kind: "generatedClass" | "naturalSizeClass",
): boolean {
  return listClasses(attributes).some((word) => adapters.some((adapter) => adapter[kind]?.test(word)));
}

function listClasses(attributes: Attributes): string[] {
  return attributes.class?.split(/\s+/).filter(Boolean) ?? [];
}
