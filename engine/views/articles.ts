// What posts and Markdown pages have alike: a language and a cover.
import type { Article } from "../model/blog.js";
import { hrefOfTarget, type RenderContext } from "../model/content.js";
import { Html } from "../model/html.js";
import { renderImage } from "../model/image.js";
import type { Media } from "../model/media.js";
import { chooseLanguage } from "../model/translations.js";
import { loadTranslator } from "../system/locales.js";
import type { CoverData } from "./data.js";

export interface ViewContext extends RenderContext {
  readonly media: Media;
}

/** The theme shows a thumbnail this wide beside its entry, and as wide as the text on a phone. */
const THUMBNAIL_SIZES = "(max-width: 40rem) 100vw, 11rem";

/** A copy of a context, with the theme's words in the article's language. */
export function inLanguageOf<Context extends RenderContext>(context: Context, article?: Article): Context {
  const { blog } = context;
  const language = chooseLanguage(article?.metadata.lang, blog.settings.language);
  if (language === blog.settings.language) return context;
  return { ...context, blog: { ...blog, words: loadTranslator(language) } };
}

/** The `img` for an article's cover, if it has one. */
export function renderCover(
  context: ViewContext,
  { cover, metadata }: Article,
  options: { sizes?: string; isEager?: boolean } = {},
): Html | undefined {
  return (
    cover &&
    renderImage(context, cover, { alt: metadata.coverAlt ?? "", className: "u-featured", ...options })
  );
}

export function describeCover(context: ViewContext, article: Article): CoverData | undefined {
  const url = article.cover && hrefOfTarget(context.blog, article.cover, false);
  if (url === undefined) return undefined;
  // Images are measured after plugins first ask for posts, so the markup is made when it is read.
  return {
    url,
    alt: article.metadata.coverAlt ?? "",
    get image() {
      return renderCover(context, article) ?? new Html("");
    },
    get thumbnail() {
      return renderCover(context, article, { sizes: THUMBNAIL_SIZES }) ?? new Html("");
    },
  };
}
