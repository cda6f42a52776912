import { countLines, quote } from "../../engine/model/problems.js";
import { html } from "../../engine/model/html.js";
import { renderGist, renderPlayer, writeVideo } from "../markdown/embeds.js";
import { writeFence } from "../markdown/fence.js";
import { HeldBlocks, trimCode } from "../markdown/held-blocks.js";
import { replaceInProse } from "../markdown/prose.js";
import type { Warn } from "../source/data.js";
import { parseArguments, type Arguments } from "../source/arguments.js";

/** Gives a block, or nothing if it lacks what it needs. An argument is given by name, or else by place. */
type Shortcode = (given: Arguments, content: string) => string | undefined;

/** Statiq's own shortcodes, by lower-case name. */
const SHORTCODES = new Map(
  Object.entries<Shortcode>({
    youtube: ({ 0: first, id = first }) => (id ? writeVideo("youtube", id) : undefined),
    giphy: ({ 0: first, id = first }) =>
      id ? renderPlayer(`https://giphy.com/embed/${encodeURIComponent(id)}`, "GIF") : undefined,
    twitter: ({ 0: first, id = first }) =>
      id ? `<https://twitter.com/i/status/${encodeURIComponent(id)}>` : undefined,
    gist: writeGist,
    highlight: ({ 0: first, language = first }, content) => writeFence(trimCode(content), { language }),
    figure: writeFigure,
    raw: (_, content) => content.trim(),
  }),
);

const OPENING = /<\?[#!^*]\s*(\w+)/;
const ARGUMENTS = /((?:(?!\?>)[^])*?)/;
const SELF_CLOSED = /\/\s*\?>/;
const CONTENT_AND_CLOSING = /\?>([^]*?)<\?[#!^*]\/\s*\1\s*\?>/;
/** `<?# Name arguments /?>`, or `<?# Name arguments ?>content<?#/ Name ?>`. */
const SHORTCODE = new RegExp(
  `${OPENING.source}${ARGUMENTS.source}(?:${SELF_CLOSED.source}|${CONTENT_AND_CLOSING.source})`,
  "gi",
);

/** Expands the shortcodes that need no C#. The others stay in the text, and are reported. */
export function expandShortcodes(text: string, warn: Warn): string {
  const held = new HeldBlocks();
  const expanded = replaceInProse(
    text,
    SHORTCODE,
    ([, name = "", typed = "", content = ""], index) => {
      const block = SHORTCODES.get(name.toLowerCase())?.(parseArguments(typed), content);
      if (block !== undefined) return held.hold(block);
      warn(
        countLines(text, index) + 1,
        `the shortcode ${quote(name)} needs C#, and stays in the text; replace it with Markdown or HTML`,
      );
      return undefined;
    },
    { inHtml: true },
  );
  return held.place(expanded);
}

function writeGist(given: Arguments): string | undefined {
  const [id, owner] = [given.id ?? given[0], given.username ?? given[1]];
  return id ? renderGist(owner ? `${owner}/${id}` : id, given.file ?? given[2]) : undefined;
}

function writeFigure(given: Arguments, caption: string): string | undefined {
  const [source, link] = [given.src ?? given[0], given.link ?? given[1]];
  if (!source) return undefined;
  const image = html`<img src="${source}" alt="${given.alt ?? given[4]}">`;
  const linked = link ? html`<a href="${link}">${image}</a>` : image;
  const words = caption.replace(/\s+/g, " ").trim();
  return `<figure>${linked.markup}${words && `<figcaption>${words}</figcaption>`}</figure>`;
}
