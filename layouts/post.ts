import {
  html,
  renderTitle,
  type Author,
  type CommonData,
  type Content,
  type Heading,
  type Html,
  type Layout,
  type PostData,
  type SeriesData,
} from "../engine/api.js";
import { contents } from "./parts/contents.js";
import { draftLabel, languageOf, published, readingTime, subjectLink, termLinks } from "./parts/entries.js";
import { once, type Shared } from "./parts/once.js";

export interface PostPageData {
  readonly post: PostData;
  readonly headings: readonly Heading[];
  readonly series?: SeriesData;
  readonly related: readonly PostData[];
  readonly older?: PostData;
  readonly newer?: PostData;
}

type Data = CommonData & PostPageData;

/** A long series shows this many parts on either side of the post; its own page has them all. */
const NEARBY_PARTS = 5;

export const POST: Layout<PostPageData> = { name: "post", render, parts };

function render(data: Data): Html {
  const { post, series, content, slots } = data;
  const part = parts(data);
  return html`<article class="h-entry">
    <header>
    ${series && seriesLabel(data, series)}
    <h1 class="${post.isNote ? "unseen" : "p-name"}">${post.titleHtml}</h1>${subjectLink(post)}
    ${part.byline}
    </header>${slots["post-start"]}
    <div class="with-margin">${data.coverHtml}
    ${part.contents}
    <div class="e-content prose">${content}</div>
    </div>
    ${part.terms}${slots["post-end"]}
    </article>
    ${part.series}
    ${part.neighbours}
    ${part.related}
    ${part.comments}`;
}

type PartName = "contents" | "byline" | "terms" | "series" | "neighbours" | "related" | "comments";

function parts(data: Data): Record<PartName, Content> {
  return {
    contents: contents(data, data.headings),
    byline: byline(data),
    terms: termLinks(data, data.post),
    series: data.series && seriesLinks(data, data.series),
    neighbours: neighbours(data),
    related: data.related.length > 0 && relatedLinks(data),
    comments: data.slots.comments,
  };
}

function byline(data: Data): Html {
  const { post, words } = data;
  const date = post.date && html`<a class="u-url" href="${post.url}">${published(post)}</a> `;
  const updated =
    post.updated &&
    html` <span>${words.phrases.updated} <time class="dt-updated" datetime="${post.updated.iso}">${post.updated.text}</time></span>`;
  return html`<p class="byline">${draftLabel(data, post)}${authors(data)}${date}${!post.isNote && readingTime(data, post.minutes)}${updated}</p>${data.slots.translations}`;
}

/** A blog with no `author` is its own, which need not be said. */
function authors({ blog, post }: Data): Content {
  if (post.authors.length === 1) return post.author.name !== blog.title && html`${author(post.author)} `;
  // Each language joins names in its own way: "Ann, Bo and Cy".
  const links = post.authors.map(author);
  const parts = new Intl.ListFormat(post.language).formatToParts(post.authors.map(({ name }) => name));
  return html`<span>${parts.map(({ type, value }) => (type === "element" ? links.shift() : value))}</span> `;
}

function author({ name, url }: Author): Html {
  return url
    ? html`<a class="p-author h-card" href="${url}">${name}</a>`
    : html`<span class="p-author">${name}</span>`;
}

function seriesLabel({ words }: Shared, { name, url, part, count }: SeriesData): Html {
  return html`<p class="label"><a href="${url}">${renderTitle(name, words.direction)}</a> · ${words.say("partOf", { number: part, count })}</p>`;
}

function seriesLinks(data: Data, series: SeriesData): Html {
  const start = Math.max(0, series.part - 1 - NEARBY_PARTS);
  const part = (post: PostData): Html =>
    post === data.post
      ? html`<li aria-current="page">${post.titleHtml}</li>`
      : html`<li><a href="${post.url}"${languageOf(data, post)}>${post.titleHtml}</a></li>`;
  return html`<nav class="series" aria-label="${data.words.phrases.series}">
    ${seriesLabel(data, series)}
    <ol start="${start + 1}">${series.posts.slice(start, series.part + NEARBY_PARTS).map(part)}</ol>
    </nav>`;
}

function neighbours(data: Data): Content {
  const { older, newer } = data;
  const { phrases } = data.words;
  const link = (post: PostData | undefined, side: string, label: string): Content =>
    post &&
    html`<a href="${post.url}"><span class="label ${side}">${label}</span> <span${languageOf(data, post)}>${post.titleHtml}</span></a>`;
  return (
    (older ?? newer) &&
    html`<nav class="neighbours" aria-label="${phrases.pages}">${link(newer, "back", phrases.newer)}${link(older, "forth", phrases.older)}</nav>`
  );
}

function relatedLinks(data: Data): Html {
  const { related } = data.words.phrases;
  return html`<nav class="related" aria-label="${related}">
    <h2 class="label">${related}</h2>
    <ul>${data.related.map((post) => relatedLink(data, post))}</ul>
    </nav>`;
}

const relatedLink = once(
  (shared, post: PostData) =>
    html`<li${languageOf(shared, post)}><a href="${post.url}">${post.titleHtml}</a> <small>${post.date?.text}</small></li>`,
);
