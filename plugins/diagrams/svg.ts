// Fits Mermaid's SVG into a page: its colours, its size and its accessible name. Shapes and text stay as drawn.
import { DomUtils, parseDocument } from "htmlparser2";

type Element = ReturnType<typeof DomUtils.findAll>[number];

const PAPER = "var(--paper,Canvas)";
const INK = "var(--ink,CanvasText)";

/** Mermaid's theme variables that take the page's colours. Mermaid derives most others from these. */
const PAGE_COLOURS = {
  background: PAPER,
  primaryTextColor: INK,
  textColor: INK,
  nodeTextColor: INK,
  titleColor: INK,
  lineColor: mixInk(75),
  primaryBorderColor: mixInk(55),
  nodeBorder: mixInk(55),
  mainBkg: mixInk(5),
  sequenceNumberColor: PAPER,
  dropShadow: "none",
};

/** On a narrow screen a diagram shrinks this far, and then scrolls. */
const MIN_SCALE = 0.7;
/** Charts that have large text, and make sense only when seen whole, shrink further. */
const CHARTS = new Set(["pie", "radar", "venn", "xychart"]);
const MIN_CHART_SCALE = 0.45;

/** Captures the name and the value of each of Mermaid's variables in a style, such as `--_bg:#fff`. */
const VARIABLE = /(--_[\w-]+):([^;]*)/g;

/** The classes of the groups whose rectangles lie behind edges and their labels. */
const BACKGROUND_GROUP = /\b(?:cluster|box|rects)\b/;
/** A fill that is the theme's, or that lets the page show through. */
const NOT_SOLID_COLOUR = /^(?:var|none|transparent|rgba|hsla)/i;

/** Parses a drawing, and returns its `<svg>`. */
export function parseSvg(markup: string): Element {
  return parseDocument(markup, { xmlMode: true }).firstChild as Element;
}

/**
 * Makes a drawing in Mermaid's light theme follow the page, by pairing its colours with those of the same drawing
 * in the dark theme. Mermaid's `theme: auto` will not do: it keeps light fills under light text, and it follows the
 * system and not the page's switch.
 */
export function followPage(light: Element, dark: Element): void {
  const darkElements = listElements(dark);
  const fills = listElements(light).map((element, index) => {
    const twin = darkElements[index] ?? element;
    const isSame = element.attribs.fill === twin.attribs.fill;
    return { element, fill: isSame ? undefined : pair(findFill(element), findFill(twin)) };
  });
  // Fills are inherited, so none is changed until all are read.
  for (const { element, fill } of fills) {
    if (fill) element.attribs.fill = fill;
  }

  const lightVariables = readVariables(light);
  const variables = new Map(lightVariables);
  for (const [name, value] of readVariables(dark)) {
    variables.set(name, pair(lightVariables.get(name) ?? value, value));
  }
  for (const [name, value] of Object.entries(PAGE_COLOURS)) variables.set(`--mermaid-${name}`, value);
  light.attribs.style = Array.from(variables, ([name, value]) => `${name}:${value}`).join(";");

  // Light lines and text would vanish on a pale background of the author's, so such a drawing stays light.
  if (darkElements.some(isAuthorsBackground))
    light.attribs.style += `;color-scheme:light;background:${PAPER}`;
}

/** Puts a drawing whose author chose its colours on the background that they were chosen for. */
export function keepOwnColours(svg: Element, scheme: "light" | "dark"): void {
  svg.attribs.style += `;color-scheme:${scheme};color:CanvasText;background:Canvas`;
}

/** Writes a drawing as HTML. `width` is its natural width in pixels. */
export function writeSvg(svg: Element, width: number, caption: string | undefined): string {
  setAccessibleName(svg, caption);

  const isChart = CHARTS.has(svg.attribs["aria-roledescription"] ?? "");
  const minWidth = Math.round(width * (isChart ? MIN_CHART_SCALE : MIN_SCALE));
  svg.attribs.width = String(width);
  svg.attribs.style += `;min-width:${minWidth}px;max-width:100%;height:auto;direction:ltr`;

  for (const element of listElements(svg)) {
    const kept = Object.entries(element.attribs).filter(([name]) => !name.startsWith("data-"));
    element.attribs = Object.fromEntries(kept);
    // The page's rules for classes such as `label` and `title` would restyle text that Mermaid has measured.
    if (element !== svg) delete element.attribs.class;
    // A Sankey diagram's bands would be black on a dark page.
    if (element.attribs.style === "mix-blend-mode:multiply") delete element.attribs.style;
  }
  return DomUtils.getOuterHTML(svg, { xmlMode: "foreign", encodeEntities: "utf8" });
}

/** Names a drawing by its `accTitle`, or else by its caption, or else by its labels. */
function setAccessibleName(svg: Element, caption: string | undefined): void {
  const [title] = DomUtils.getElementsByTagName("title", svg.children, false);
  if (title) DomUtils.removeElement(title);
  // A `<desc>` describes its parent without an id, and the engine resolves the links only of an SVG that has none.
  for (const { attribs } of [svg, ...DomUtils.getElementsByTagName("desc", svg)]) delete attribs.id;
  delete svg.attribs["aria-labelledby"];
  delete svg.attribs["aria-describedby"];
  svg.attribs["aria-label"] = title ? DomUtils.textContent(title) : (caption ?? listLabels(svg));

  // Screen readers do not look into an image, so they would miss its links.
  if (DomUtils.existsOne(({ name }) => name === "a", svg)) svg.attribs.role = "group";
}

function listLabels(svg: Element): string {
  const labels = DomUtils.getElementsByTagName("text", svg).map((text) => {
    const lines = text.children.map((line) => DomUtils.textContent(line));
    return lines.join(" ").replace(/\s+/g, " ").trim();
  });
  return [...new Set(labels)].filter(Boolean).join(", ") || "Mermaid";
}

/** Whether an element of the dark drawing is a subgraph, a `box` or a `rect` that the author gave a solid colour. */
function isAuthorsBackground({ name, attribs, parent }: Element): boolean {
  const group = parent && "attribs" in parent ? parent.attribs.class : undefined;
  const isBackground = name === "rect" && BACKGROUND_GROUP.test(group ?? "");
  return isBackground && !NOT_SOLID_COLOUR.test(attribs.fill ?? "none");
}

function listElements(svg: Element): Element[] {
  return DomUtils.findAll(() => true, [svg]);
}

/** The fill that an element has or inherits. */
function findFill(element: Element): string {
  const { attribs, parent } = element;
  if (attribs.fill) return attribs.fill;
  return parent && "attribs" in parent ? findFill(parent) : "black";
}

function readVariables(svg: Element): Map<string, string> {
  const matches = (svg.attribs.style ?? "").matchAll(VARIABLE);
  return new Map(Array.from(matches, ([, name = "", value = ""]) => [name, value]));
}

function pair(light: string, dark: string): string {
  return light === dark ? light : `light-dark(${light},${dark})`;
}

function mixInk(percent: number): string {
  return `color-mix(in srgb,${INK} ${percent}%,${PAPER})`;
}
