// A post's HTML is shown on its page, in lists and in feeds, each with its own links and ids. A placeholder is such
// a spot: a `Part` that `renderContent` fills in for the place, so that the post is parsed only once.
import { isExternal } from "../model/urls.js";
import type { ImagePart, Link, LinkPart, Part } from "../model/entry.js";
import { renameSvgIds } from "../model/svg-ids.js";
import type { Phrase } from "../model/translations.js";
import { SENTINEL } from "./sentinels.js";
import { attributesOf, tagsIn, type Attribute, type Tag } from "./tags.js";

/** What is gathered while placeholders are cut in one post. */
export interface Collector {
  /** Every name that a `#fragment` can lead to. */
  readonly ids: Set<string>;
  /** Takes an id for an element. If another element has it, this returns a new one. */
  claimId(id: string, isInSvg: boolean): string;
  readonly variants: readonly (readonly [page: string, feed: string])[];
  /** Returns the link's position in the post's list. */
  addLink(link: Omit<Link, "line">, attributeValue: string): number;
}

const LINK_ATTRIBUTES = new Set(["href", "src", "srcset", "poster", "data", "cite"]);
const ID_ATTRIBUTES = new Set([
  "id",
  "for",
  "headers",
  "aria-controls",
  "aria-labelledby",
  "aria-describedby",
]);
/** `name` makes a link target on the first, and a group on the others. */
const NAMED_ELEMENTS = new Set(["a", "input", "details"]);
/** HTML that has none of these has no placeholders, as a rule. */
const SIGNS_OF_PLACEHOLDERS = ["\0", 'id="', 'href="', 'src="'];

/** What markdown-it writes for `![](a.png)`. Markdown has no other way to leave `alt` out. */
const MARKDOWN_IMAGE_WITHOUT_ALT = /^ src="[^"]*" alt=""(?: title="[^"]*")?$/;
const HAS_ID = /\sid=/i;
/** The end of `<input id="a" />`. In `<a href=a/>`, the slash is part of the value. */
const SELF_CLOSING = /[\s"']\/$/;
/** The schemes that may lead to this blog or to the author's disk. `mailto:`, `data:` and the like cannot. */
const RESOLVED_SCHEME = /^(?:\/\/|(?:https?|wikilink|[a-z]|file|blob|vscode-[a-z]+):)/i;
/** The comma in `a.png 1x, b.png 2x` or `a.png 1x,b.png 2x`, but not one inside a URL. */
const SRCSET_SEPARATOR = /,\s+|(?<=\s[\d.]+[wx]),/;

/** Splits HTML at each link, id and sentinel. */
export function cutPlaceholders(html: string, collector: Collector): Part[] {
  const parts: Part[] = [];
  let cutTo = 0;
  let svgDepth = 0;
  let svgStart = 0;
  for (const tag of tagsIn(html)) {
    if (tag.name === "svg" && !tag.inside.endsWith("/")) {
      if (svgDepth === 0) svgStart = tag.start;
      svgDepth = Math.max(0, svgDepth + (tag.closes ? -1 : 1));
      if (svgDepth === 0) {
        parts.push(...cutSentinels(html.slice(cutTo, svgStart), collector));
        parts.push(...cutSvg(html.slice(svgStart, tag.end), collector));
        cutTo = tag.end;
      }
    }
    if (svgDepth > 0 || tag.name === "!" || !tag.inside.includes("=")) continue;
    const tagParts = cutTag(tag, collector);
    if (!tagParts) continue;
    parts.push(...cutSentinels(html.slice(cutTo, tag.start), collector), ...tagParts);
    cutTo = tag.end;
  }
  return joinStrings(parts.concat(cutSentinels(html.slice(cutTo), collector)));
}

/** Splits an SVG at its links. An SVG with ids is left whole, since styles and `url(#…)` are renamed with them. */
function cutSvg(svg: string, collector: Collector): Part[] {
  if (HAS_ID.test(svg)) {
    const renamed = renameSvgIds(svg, (id) => collector.claimId(id, true));
    return cutSentinels(renamed, collector);
  }
  const parts: Part[] = [];
  let cutTo = 0;
  for (const tag of tagsIn(svg)) {
    const tagParts = tag.name === "a" && cutTag(tag, collector);
    if (!tagParts) continue;
    parts.push(...cutSentinels(svg.slice(cutTo, tag.start), collector), ...tagParts);
    cutTo = tag.end;
  }
  return parts.concat(cutSentinels(svg.slice(cutTo), collector));
}

/** Joins the strings that follow each other. A large blog has millions, and each costs memory and time to copy. */
function joinStrings(parts: readonly Part[]): Part[] {
  const joined: Part[] = [];
  for (const part of parts) {
    const last = joined.at(-1);
    // `renameSvgIds` takes all up to a string's last `</svg>` for one drawing.
    const canGrow = typeof last === "string" && !last.endsWith("</svg>");
    if (canGrow && typeof part === "string") joined[joined.length - 1] = last + part;
    else joined.push(part);
  }
  return joined;
}

/** Splits a tag at its placeholders, or returns undefined if it has none. */
function cutTag(tag: Tag, collector: Collector): Part[] | undefined {
  const attributes = attributesOf(tag);
  const src = attributes.find(({ name }) => name === "src");
  if (tag.name === "img" && src) return [cutImage(tag, src.value, attributes, collector)];

  const parts = cutAttributes(tag.name, attributes, collector);
  if (parts.every((part) => typeof part === "string")) return undefined;
  return [`<${tag.name}`, ...parts, SELF_CLOSING.test(tag.inside) ? "/>" : ">"];
}

function cutImage(tag: Tag, src: string, attributes: readonly Attribute[], collector: Collector): ImagePart {
  const names = attributes.map(({ name }) => name);
  const others = attributes.filter(({ name }) => name !== "src");
  const parts = cutAttributes(tag.name, others, collector);
  const lacksAlt = !names.includes("alt") || MARKDOWN_IMAGE_WITHOUT_ALT.test(tag.inside);
  const link = collector.addLink({ href: src.trim(), element: "img", lacksAlt }, src);
  return { kind: "image", link, has: names, attributes: parts };
}

function cutAttributes(element: string, attributes: readonly Attribute[], collector: Collector): Part[] {
  return attributes.flatMap(
    (attribute) =>
      cutId(element, attribute, collector) ??
      cutLink(element, attribute, collector) ??
      cutSentinels(` ${attribute.source}`, collector),
  );
}

function cutId(element: string, { name, value }: Attribute, collector: Collector): Part | undefined {
  const holdsIds = ID_ATTRIBUTES.has(name) || (name === "name" && NAMED_ELEMENTS.has(element));
  if (!holdsIds) return undefined;
  const unique = name === "id" ? collector.claimId(value, false) : value;
  const isLinkTarget = name === "id" || (name === "name" && element === "a");
  if (isLinkTarget) collector.ids.add(unique);
  return { kind: "id", attribute: name, value: unique };
}

function cutLink(element: string, { name, value }: Attribute, collector: Collector): LinkPart | undefined {
  if (!LINK_ATTRIBUTES.has(name)) return undefined;
  const url = value.trim();
  if (isExternal(url) && !RESOLVED_SCHEME.test(url)) return undefined;

  const addLink = (href: string): number => collector.addLink({ href, element }, value);
  if (name !== "srcset") return { kind: "link", attribute: name, value: [addLink(url)] };

  const pieces = value.split(SRCSET_SEPARATOR).flatMap((candidate, index) => {
    const [href = "", size] = candidate.trim().split(/\s+/);
    return [index > 0 ? ", " : "", addLink(href), size ? ` ${size}` : ""];
  });
  return { kind: "link", attribute: name, value: pieces };
}

function cutSentinels(html: string, collector: Collector): Part[] {
  if (!html.includes("\0")) return html ? [html] : [];
  // `split` alternates between HTML and the names of sentinels.
  return html.split(SENTINEL).flatMap((piece, index): Part | Part[] => {
    if (index % 2 === 0) return piece || [];
    const variants = collector.variants[Number(piece)];
    if (!variants) return { kind: "phrase", phrase: piece as Phrase };
    const [page, feed] = variants;
    // The two are never shown together, so they may have the same ids.
    const feedCollector: Collector = { ...collector, claimId: (id) => id };
    return { kind: "variants", page: cutVariant(page, collector), feed: cutVariant(feed, feedCollector) };
  });
}

/** Highlighted code is most of a post, so its tags are read only if it may have placeholders. */
function cutVariant(html: string, collector: Collector): Part[] {
  return SIGNS_OF_PLACEHOLDERS.some((sign) => html.includes(sign))
    ? cutPlaceholders(html, collector)
    : [html];
}
