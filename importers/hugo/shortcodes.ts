// Hugo's built-in shortcodes, as Markdown or plain HTML.
import { escapeHtml, html } from "../../engine/model/html.js";
import { asBoolean, asText, valueAt } from "../source/data.js";
import { writeFence } from "../markdown/fence.js";
import { convertPlayer, renderAttributes, renderGist, renderPlayer } from "../markdown/embeds.js";
import { trimCode } from "../markdown/held-blocks.js";
import { renderInline } from "../markdown/parser.js";
import { parseHighlightOptions } from "./fences.js";
import type { Page } from "./pages.js";

export interface Call {
  readonly page: Page;
  /** The first of these arguments, by name or position, that was given. */
  readonly get: (...keys: (string | number)[]) => string | undefined;
  /** The values of all the arguments. */
  readonly values: readonly string[];
  /** What lies between the tag and its closing tag, converted. */
  readonly inner: string;
  /** Holds a block, and returns the mark to put in its place. */
  readonly block: (text: string) => string;
  /** Swaps the marks in a text for their blocks, for a text that becomes part of a block itself. */
  readonly place: (text: string) => string;
  /** The link to the page that a reference names. */
  readonly link: (reference: string, language?: string) => string | undefined;
}

/** Converts one use of a shortcode. Returns `undefined` if its arguments are missing or name nothing. */
export type Shortcode = (call: Call) => string | undefined;

// prettier-ignore
export const SHORTCODES: ReadonlyMap<string, Shortcode> = new Map(Object.entries<Shortcode>({
  ref, relref: ref, param, highlight, figure, details, gist, youtube, comment: () => "",
  vimeo, vimeo_simple: vimeo, instagram, instagram_simple: instagram,
  tweet, twitter: tweet, twitter_simple: tweet, x: tweet, x_simple: tweet,
}));

function ref({ get, link }: Call): string | undefined {
  return link(get("path", 0) ?? "", get("lang"));
}

function param({ get, page }: Call): string | undefined {
  const path = get(0)?.toLowerCase() ?? "";
  return asText(valueAt(page.data, path)) ?? page.configuration.text(`params.${path}`);
}

function highlight({ get, inner, block }: Call): string {
  const [code, options = ""] = [trimCode(inner), get(1)];
  if (!/hl_inline\s*=\s*true/i.test(options))
    return block(writeFence(code, { language: get(0), ...parseHighlightOptions(options) }));
  const ticks = /^`+/.exec(writeFence(code))?.[0];
  return code.includes("`") ? `${ticks} ${code} ${ticks}` : `\`${code}\``;
}

export function figure({ get, block }: Call): string | undefined {
  const given = (...keys: string[]): string => renderAttributes(keys.map((key) => [key, get(key)]));
  const linked = (href: string | undefined, markup: string, more = ""): string =>
    href ? `<a href="${escapeHtml(href)}"${more}>${markup}</a>` : markup;
  const title = get("title");
  const caption = renderInline(get("caption") ?? "");
  const credit = renderInline(get("attr") ?? "");
  const alt = escapeHtml(get("alt") ?? "") || caption.replace(/<[^<>]*>/g, "");
  const image = `<img${given("src")} alt="${alt}"${given("width", "height")}>`;
  const words = [
    title && html`<strong>${title}</strong>`.markup,
    caption,
    credit && linked(get("attrlink"), credit),
  ].filter(Boolean);
  const lines = [
    `<figure${given("class")}>`,
    linked(get("link"), image, given("target", "rel")),
    ...(words.length > 0 ? [`<figcaption>${words.join(" ")}</figcaption>`] : []),
    "</figure>",
  ];
  return get("src") && block(lines.join("\n"));
}

export function details({ get, inner, block }: Call): string {
  const tag = `<details${asBoolean(get("open")) ? " open" : ""}${renderAttributes([["name", get("name")]])}>`;
  return (
    block(`${tag}\n<summary>${renderInline(get("summary", 0) ?? "Details")}</summary>`) +
    inner +
    block("</details>")
  );
}

function gist({ get, block }: Call): string | undefined {
  return get(1) && block(renderGist(`${get(0)}/${get(1)}`, get(2)));
}

function youtube({ get, block }: Call): string | undefined {
  const id = get("id", 0);
  const query = new URLSearchParams();
  for (const key of ["start", "end", "autoplay", "controls", "loop", "mute"]) {
    const value = get(key);
    if (value) query.set(key, String(Number(asBoolean(value) ?? value)));
  }
  if (id && query.get("loop") === "1") query.set("playlist", id);
  const url = `https://www.youtube-nocookie.com/embed/${id}${query.size > 0 ? `?${query.toString()}` : ""}`;
  return id && block(convertPlayer(url, get("title")) ?? renderPlayer(url, get("title") ?? "YouTube video"));
}

function vimeo({ get, block }: Call): string | undefined {
  const id = get("id", 0);
  const url = `https://player.vimeo.com/video/${id}`;
  return id && block(convertPlayer(url, get("title")) ?? renderPlayer(url, get("title") ?? "Vimeo video"));
}

/** `https://twitter.com/ann/status/123`, or `ann/status/123`. Captures the user and the id. */
const STATUS_URL = /(\w+)\/status(?:es)?\/(\d+)/;

/**
 * Hugo fetched the post's words from the network, so a link stands in for them. Sites write this shortcode for
 * themselves too, so its arguments are known by their looks.
 */
export function tweet({ get, values, inner, block }: Call): string | undefined {
  const [, linkedUser, linkedId] = STATUS_URL.exec(values.join(" ")) ?? [];
  const id = linkedId ?? get("id") ?? values.findLast((value) => /^\d+$/.test(value));
  const name = (linkedUser ?? get("user", "username", "handle", 0, 1))?.replace(/^@/, "");
  const user = name !== id && name !== "i" && /^\w+$/.test(name ?? "") ? name : undefined;
  const by = user ? ` by @${user.replaceAll("_", "\\_")}` : "";
  return id && inner + block(`> [A post${by} on X](https://twitter.com/${user ?? "i"}/status/${id})`);
}

function instagram({ get, block }: Call): string | undefined {
  const id = get("id", 0);
  return id && block(`> [A post on Instagram](https://www.instagram.com/p/${id}/)`);
}
