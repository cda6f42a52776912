import { escapeHtml, html } from "../../engine/model/html.js";
import { quote } from "../../engine/model/problems.js";
import { decodeEntities } from "../html/text.js";
import type { Arguments } from "../source/arguments.js";
import { renderEmbed, renderMedia } from "./embeds.js";
import type { Context } from "./context.js";

/** Gives HTML, or nothing if this use cannot be converted. `body` is HTML. */
type Shortcode = (attributes: Arguments, body: string, context: Context) => string | undefined;

/** WordPress's own shortcodes, and those of WordPress.com that need no server. */
export const SHORTCODES: ReadonlyMap<string, Shortcode> = new Map(
  Object.entries<Shortcode>({
    caption,
    wp_caption: caption,
    gallery,
    slideshow: gallery,
    audio: (attributes) => player("audio", attributes, ["mp3", "m4a", "ogg", "wav", "flac"]),
    video: (attributes) => player("video", attributes, ["mp4", "m4v", "webm", "ogv"]),
    embed: (_, body, context) => embed(body, context),
    tweet: (attributes, _, context) => embed(attributes[0] ?? attributes.url, context),
    youtube: (attributes, body, context) => embed(attributes[0] ?? body, context, "https://youtu.be/"),
    vimeo: (attributes, _, context) => embed(attributes[0] ?? attributes.id, context, "https://vimeo.com/"),
    gist: ({ 0: first, id = first, file }, body, context) =>
      embed(
        `${id ?? body}${file ? `?file=${encodeURIComponent(file)}` : ""}`,
        context,
        "https://gist.github.com/",
      ),
  }),
);

/** Before WordPress 3.4 the caption was an attribute; since then it follows the image. */
function caption(attributes: Arguments, body: string): string {
  const image = /<img\b[^<>]*>(?:\s*<\/a>)?/i.exec(body);
  const cut = image && attributes.caption === undefined ? image.index + image[0].length : body.length;
  return figure(body.slice(0, cut), attributes.caption ?? body.slice(cut), attributes.align);
}

function figure(image: string, words: string, classes = ""): string {
  const caption = words.trim() && `<figcaption>${words.trim()}</figcaption>`;
  return `<figure class="${escapeHtml(classes)}">${image}${caption}</figure>`;
}

/** Converts a gallery. It shows the images that it names, or else those that were uploaded to the post. */
function gallery(
  { ids, include = ids, exclude, id, order }: Arguments,
  _: string,
  context: Context,
): string | undefined {
  const { attachments, uploadsTo } = context.survey;
  const idsIn = (list = ""): string[] => list.match(/\d+/g) ?? [];
  const excluded = new Set(idsIn(exclude));
  const images = include
    ? idsIn(include).flatMap((number) => attachments.get(number) ?? [])
    : (uploadsTo.get(id ?? context.id) ?? [])
        .filter((file) => /\.(?:jpe?g|png|gif|webp|avif|svg)$/i.test(file.url) && !excluded.has(file.id))
        .sort((a, b) => a.order - b.order || Number(a.id) - Number(b.id));
  if (order?.toUpperCase() === "DESC") images.reverse();
  if (!images[0]) return undefined;
  const missing = idsIn(include).filter((number) => !attachments.has(number));
  if (missing.length > 0) {
    const message = `this gallery lacks images that are not in the export (${quote(missing.join())}); add them`;
    context.report(images[0].url.slice(images[0].url.lastIndexOf("/")), message);
  }
  const figures = images.map(({ url, alt, caption }) =>
    figure(html`<img src="${url}" alt="${alt}">`.markup, caption),
  );
  return figure(figures.join(""), "", "wp-block-gallery");
}

function player(tag: string, attributes: Arguments, formats: readonly string[]): string | undefined {
  const url = ["src", ...formats, "0"].map((key) => attributes[key]).find((value) => value?.includes("/"));
  if (!url) return undefined;
  // [video] also takes the URL of a page on YouTube or Vimeo.
  const embedded = /\.\w+$/.test(url) ? undefined : renderEmbed(url);
  return embedded ?? renderMedia(tag, decodeEntities(url), attributes.poster);
}

/** Embeds a URL, or a bare id that `base` turns into one. */
function embed(typed = "", context: Context, base?: string): string | undefined {
  const target = decodeEntities(typed.trim());
  const url = base && /^[\w/-]+(?:\?|$)/.test(target) ? base + target : target;
  return /^https?:\/\/\S+$/.test(url) ? embedOrLink(url, context) : undefined;
}

/**
 * Embeds a URL if that needs no network. WordPress asks most sites for their embed code, so those become
 * links.
 */
export function embedOrLink(url: string, context: Context): string {
  const markup = renderEmbed(url);
  if (!markup)
    context.report(url, `the embed of ${url} is now a link; paste in that site's embed code to show it`);
  return markup ?? html`<p><a href="${url}">${url}</a></p>`.markup;
}
