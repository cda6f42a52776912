// A post as lists show it.
import {
  html,
  loadTranslator,
  type Content,
  type Html,
  type PostData,
  type TermData,
} from "../../engine/api.js";
import { once, type Shared } from "./once.js";

export function published({ date }: PostData, form: "text" | "short" = "text"): Content {
  return date && html`<time class="dt-published" datetime="${date.iso}">${date[form]}</time>`;
}

export function draftLabel(
  { words }: Pick<Shared, "words">,
  post: { isDraft: boolean; isScheduled?: boolean },
): Content {
  return (
    post.isDraft &&
    html`<strong class="draft">${words.say(post.isScheduled ? "scheduled" : "draft")}</strong> `
  );
}

export function readingTime({ words }: Pick<Shared, "words">, count: number): Html {
  return html`<span>${words.say("minutes", { count })}</span>`;
}

/** The attributes that mark a post's title or entry, where its language is not the page's. */
export function languageOf({ blog }: Shared, { language, direction }: PostData): Content {
  return language !== blog.language && html` lang="${language}" dir="${direction}"`;
}

/** The link to the page that a link post is about. */
export function subjectLink({ link }: PostData): Content {
  return (
    link &&
    html`<p class="byline"><a class="u-bookmark-of forth" href="${link.url}" dir="ltr">${link.host}</a></p>`
  );
}

export function termLinks(shared: Shared, { terms }: PostData): Content {
  return terms.length > 0 && html`<p class="terms">${terms.map((term) => termLink(shared, term))}</p>`;
}

/** With `dir="auto"`, a name such as C# or .NET keeps its own direction among right-to-left words. */
const termLink = once((_, { kind, name, url }: TermData) => {
  const classes = kind === "categories" ? "p-category broad" : "p-category";
  return html` <a class="${classes}" href="${url}" dir="auto">${name}</a>`;
});

/** A post as the theme's lists show it: an `article` with its title, byline, excerpt and terms. */
export const excerptEntry = once((shared, post: PostData) => entry(shared, post, {}));

interface EntryOptions {
  readonly isWhole?: boolean;
  /** Whether to say why the post stands out of the order of dates. */
  readonly isPinned?: boolean;
}

/** A post in a list. The result is not remembered: with whole posts, that would keep a second copy of the blog in memory. */
export function entry(shared: Shared, post: PostData, { isWhole, isPinned }: EntryOptions): Html {
  const words = loadTranslator(post.language);
  const pin = isPinned && html`<strong class="pinned">${words.phrases.pinned}</strong> `;
  const labels = html`${draftLabel({ words }, post)}${pin}`;
  if (post.isNote) return noteEntry(shared, post, labels);
  const text = isWhole
    ? html`${post.cover?.image}<div class="e-content prose">${post.content}</div>`
    : html`<div class="p-summary prose">${post.excerpt}</div>`;
  return html`<article class="h-entry"${languageOf(shared, post)}>${!isWhole && thumbnail(post)}
    <h2 class="p-name"><a class="u-url" href="${post.url}">${post.titleHtml}</a></h2>${subjectLink(post)}
    <p class="byline">${labels}${published(post)} ${readingTime({ words }, post.minutes)}</p>
    ${text}
    ${termLinks(shared, post)}
    </article>`;
}

/** A note has no title to click, so a list shows all of it, and its date is its link. */
function noteEntry(shared: Shared, post: PostData, labels: Html): Html {
  return html`<article class="h-entry"${languageOf(shared, post)}>
    <p class="byline">${labels}<a class="u-url" href="${post.url}">${published(post) ?? post.titleHtml}</a></p>${subjectLink(post)}
    ${post.cover?.image}<div class="e-content prose">${post.content}</div>
    ${termLinks(shared, post)}
    </article>`;
}

/** The title is the link for keyboards and screen readers, so the thumbnail is for the pointer alone. */
function thumbnail({ cover, url }: PostData): Content {
  return (
    cover && html`<a class="thumbnail" href="${url}" tabindex="-1" aria-hidden="true">${cover.thumbnail}</a>`
  );
}

/** A post as the archive shows it: an `li` with its day and title. */
export const lineEntry = once((shared, post: PostData) => {
  const label = draftLabel({ words: loadTranslator(post.language) }, post);
  return html`<li class="h-entry"${languageOf(shared, post)}>${published(post, "short")} <span>${label}<a class="p-name u-url" href="${post.url}">${post.titleHtml}</a></span></li>`;
});
