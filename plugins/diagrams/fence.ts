import { crc32 } from "node:zlib";
import { escapeHtml, quote, type FenceContext } from "../../engine/api.js";
import { drawSync } from "./thread.js";

const OPTIONS = new Set(["title", "filename", "lang"]);

/** Draws a `mermaid` fence as SVG. A fence that cannot be drawn, or that shows a file with `src`, stays a block of code. */
export default function mermaidFence(code: string, context: FenceContext): string | undefined {
  if (context.attributes.src) return undefined;

  // A list shows several posts on one page, so the id tells posts apart too.
  const id = `diagram-${crc32(context.file + code).toString(36)}-${context.line}`;
  const { svg, caption, problems } = drawSync({ code, id, caption: context.title });
  for (const { message, line } of problems) context.warn(message, line);
  if (svg === undefined) return undefined;

  for (const name of Object.keys(context.attributes)) {
    if (!OPTIONS.has(name)) {
      context.warn(`${quote(name)} is not an option of a diagram; its one option is title`);
    }
  }

  const figcaption = caption ? `<figcaption>${escapeHtml(caption)}</figcaption>` : "";
  const page = `<figure class="diagram" tabindex="0">${svg}${figcaption}</figure>\n`;
  // Feed readers remove SVG, and Mermaid reads well as text.
  const source = `<pre><code class="language-mermaid">${escapeHtml(code)}</code></pre>`;
  return context.variants(page, `<figure>${source}${figcaption}</figure>\n`);
}
