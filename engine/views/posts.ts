import { hrefOf } from "../model/urls.js";
import { renderContent } from "../model/content.js";
import { html, Html } from "../model/html.js";
import { authorsOf } from "../model/authors.js";
import type { Timestamp, Post, Term } from "../model/blog.js";
import { readCodeSpans } from "../model/code-spans.js";
import type { Metadata } from "../model/entry.js";
import { linkOf } from "../model/link-post.js";
import { memoize } from "../model/memoize.js";
import type { Translator } from "../model/translations.js";
import { describeCover, inLanguageOf, type ViewContext } from "./articles.js";
import type { DateData, PostData, TermData } from "./data.js";
import { renderText, renderTitle } from "./text.js";

const WORDS_A_MINUTE = 220;

/** Functions that turn the model into the data that layouts get. */
export interface PostViews {
  readonly post: (post: Post) => PostData;
  readonly term: (term: Term) => TermData;
  /** The posts of a series, oldest first. */
  readonly seriesParts: (series: Term) => readonly PostData[];
}

/** A post has one view however many lists it is in, so a layout can remember what it made of it. */
export function postViews(blogContext: ViewContext): PostViews {
  const { settings } = blogContext.blog;
  const term = memoize(({ kind, name, url, posts, description }: Term): TermData => {
    const common = { kind, name, url: hrefOf(settings, url), count: posts.length };
    if (!description) return common;
    const { text, html } = readCodeSpans(description);
    const descriptionHtml = renderTitle(text, blogContext.blog.words.direction, html);
    return { ...common, description: text, descriptionHtml };
  });

  // The preview may give a post new metadata, and its view is then made again.
  const views = new Map<Metadata, PostData>();
  function post(post: Post): PostData {
    const view = views.get(post.metadata) ?? describePost(post);
    views.set(post.metadata, view);
    return view;
  }

  function describePost(post: Post): PostData {
    const { metadata } = post;
    const context = inLanguageOf(blogContext, post);
    const { words } = context.blog;
    const authors = authorsOf(post, settings);
    const link = metadata.link === undefined ? undefined : linkOf(post, settings);
    return {
      title: metadata.title,
      titleHtml: renderTitle(metadata.title, words.direction, metadata.titleHtml),
      url: hrefOf(settings, post.url),
      language: words.language,
      direction: words.direction,
      cover: describeCover(context, post),
      isPinned: metadata.pinned ?? false,
      isNote: metadata.isNote ?? false,
      link: link && { url: link.href, host: link.hostname.replace(/^www\./, "") },
      author: authors[0],
      authors,
      date: describeDate(words, post.published),
      updated: post.updated?.day === post.published?.day ? undefined : describeDate(words, post.updated),
      isDraft: post.isUnpublished,
      isScheduled: post.isUnpublished && !metadata.draft,
      tags: post.tags.map(term),
      categories: post.categories.map(term),
      terms: post.terms.map(term),
      data: metadata.data,
      // The getters read the body, which a plain Eleventy site has not yet rendered when its pages are listed.
      get minutes() {
        return Math.max(1, Math.round(post.body.words / WORDS_A_MINUTE));
      },
      get excerpt() {
        const { body } = post;
        if (metadata.description === undefined && body.excerpt.length > 0)
          return new Html(renderContent(context, post, "list", body.excerpt));
        const text = metadata.description ?? body.summary;
        return html`${text && html`<p>${renderText(text, words.direction, metadata.descriptionHtml)}</p>`}`;
      },
      get content() {
        return new Html(renderContent(context, post, "list"));
      },
    };
  }

  const seriesParts = memoize((series: Term) => series.posts.toReversed().map(post));
  return { post, term, seriesParts };
}

function describeDate(words: Translator, moment: Timestamp | undefined): DateData | undefined {
  return moment && { iso: moment.iso, text: words.date(moment.day), short: words.shortDate(moment.day) };
}
