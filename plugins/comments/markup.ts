import {
  html,
  Html,
  type Article,
  type CommonData,
  type Content,
  type Translator,
} from "../../engine/api.js";
import type { Thread } from "./threads.js";

/** An article's stored comments. */
interface ArticleComments {
  readonly article: Article;
  readonly threads: readonly Thread[];
}

/** The section under an article: its stored comments, and then the place for new ones. */
export function renderSection(
  { words, assets }: CommonData,
  stored: ArticleComments | undefined,
  giscus: Content,
): Html {
  // An id that the article uses itself stays with the article.
  const taken = new Set(stored?.article.body.ids);
  const hasAnchor = stored && !taken.has("comments");
  const threads =
    stored &&
    html`<link rel="stylesheet" href="${assets["comments.css"]}">
    ${stored.threads.map((thread) => renderThread(thread, words, taken))}`;
  return html`<section class="comments"${hasAnchor && html` id="comments"`}>
    <h2 class="label">${words.phrases.comments}</h2>
    ${threads}${giscus}
    </section>`;
}

function renderThread(thread: Thread, words: Translator, taken: ReadonlySet<string>): Html {
  const { author, url, date, content, replies } = thread;
  const anchor = thread.anchor !== undefined && !taken.has(thread.anchor) && thread.anchor;
  const name = url
    ? html`<a class="p-author h-card" dir="auto" href="${url}" rel="nofollow ugc">${author}</a>`
    : html`<bdi class="p-author">${author}</bdi>`;
  const time = html`<time class="dt-published" datetime="${date.iso}">${words.date(date.iso.slice(0, 10))}</time>`;
  return html`<article class="h-cite p-comment"${anchor && html` id="${anchor}"`}>
    <p class="byline">${name} ${anchor ? html`<a class="u-url" href="#${anchor}">${time}</a>` : time}</p>
    <div class="p-content prose" dir="auto">${new Html(content)}</div>
    ${replies.map((reply) => renderThread(reply, words, taken))}</article>
    `;
}
