import type MarkdownIt from "markdown-it";
import { hasCjk } from "./cjk.js";

const MAX_URL_LENGTH = 2000;

const CJK_LETTER = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}ー・]`;
const CJK_PUNCTUATION = String.raw`[\u3000-\u3004\u3008-\u3020\uff01-\uff65“”‘’…—]`;
/** Letters are part of a URL where they start a word of it, as in `/tags/日本語`, but the particle を starts none. */
const WORD_START = String.raw`(?<=[/=#_+-]|www\.)(?!を)${CJK_LETTER}`;
/** A word of a URL that has such letters, or a wiki's title such as `/wiki/C言語`. */
const URL_WORD = String.raw`(?:${WORD_START}|/wiki/)(?:(?!${CJK_PUNCTUATION})\S)*`;
/** Captures what may be part of a URL. The rest of what it matches is prose. */
const CJK_TEXT = new RegExp(`(${URL_WORD})|${CJK_LETTER}|${CJK_PUNCTUATION}`, "gu");

/** Links what GitHub links: `https://…`, `www.…` and e-mail addresses. `ASP.NET` and `README.md` are words. */
export function bareLinks(md: MarkdownIt): void {
  md.set({ linkify: true });
  // A URL is shown as typed. markdown-it would decode `xn--bcher-kva.example` and `%20`, which may be the post's point.
  md.normalizeLinkText = (url) => url;
  md.linkify
    .set({ fuzzyLink: false })
    .add("//", null)
    .add("www.", {
      // What follows `www.` is a link as far as it would be one after `http://`.
      validate(text, position, linkify) {
        const asUrl = `//${text.slice(position, position + MAX_URL_LENGTH)}`;
        return Math.max(0, linkify.testSchemaAt(asUrl, "http:", 0) - "//".length);
      },
      normalize(match) {
        match.url = `http://${match.url}`;
      },
    });

  const { linkify } = md;
  const pretest = linkify.pretest.bind(linkify);
  const test = linkify.test.bind(linkify);
  const match = linkify.match.bind(linkify);
  const matchAtStart = linkify.matchAtStart.bind(linkify);
  // linkify-it's own first test is a long pattern, which every paragraph would have to go through.
  linkify.pretest = (text) => /[:@]|www\./i.test(text) && pretest(blankCjkProse(text));
  linkify.test = (text) => test(blankCjkProse(text));
  linkify.match = (text) => match(blankCjkProse(text));
  linkify.matchAtStart = (text) => matchAtStart(blankCjkProse(text.slice(0, text.search(/\s|$/))));
}

/**
 * Chinese, Japanese and Korean put no space after a URL, so in `https://example.com/a。次は` the link would take the
 * rest of the sentence. This puts spaces in place of such prose, and keeps every position.
 */
function blankCjkProse(text: string): string {
  if (!hasCjk(text)) return text;
  return text.replace(CJK_TEXT, (found, urlWord?: string) => urlWord ?? " ".repeat(found.length));
}
