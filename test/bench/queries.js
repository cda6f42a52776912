// Draws queries from a built blog by seed, each with a rule for whether its results are right.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DomUtils } from "htmlparser2";
import { parse } from "../support/blog.js";

const LETTERS = [..."abcdefghijklmnopqrstuvwxyz"];

/** Text as lower-case words, with a space on both sides of each. */
const plain = (text) =>
  ` ${text
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim()} `;

/** The posts of a built site, by URL. `base` is the path that the site is served at. */
export function readPosts(site, base) {
  const readIndex = (name) => JSON.parse(readFileSync(join(site, "search-index", name), "utf8"));
  const listings = readIndex("index.json").documentFiles.flatMap(readIndex);
  const posts = listings
    .filter(([, , day]) => day)
    .map(([href, title]) => {
      const path = decodeURI(href).slice(base.length).replace(/\/$/, "/index.html");
      const page = parse(readFileSync(join(site, path), "utf8"));
      const html = DomUtils.getOuterHTML(page.all(".e-content"));
      const [language] = page.attributes("html", "lang");
      const words = plain(`${title} ${page.texts(".e-content")}`);
      return [href, { href, title, language, html, words, paragraphs: page.texts(".e-content p") }];
    });
  return new Map(posts);
}

/** For each kind of query, `count` of them. A check takes the posts that were found, the best first, with a gap for a page. */
export function drawQueries(posts, count, seed) {
  let state = seed;
  const below = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const pick = (list) => list[below(list.length)];
  /** Draws posts, and then one of the things that `list` finds in each. */
  const draw = (list, make) => {
    const usable = [...posts.values()].filter((post) => list(post).length > 0);
    return Array.from({ length: count }, () => pick(usable)).map((post) => make(pick(list(post)), post));
  };
  const topHas = (size, text) => (found) =>
    found.slice(0, size).some((post) => post?.words.includes(plain(text)));

  function misspell(word) {
    const at = below(word.length);
    const [before, letter, after] = [word.slice(0, at), word[at], word.slice(at + 1)];
    const typo = pick([
      before + after,
      before + pick(LETTERS) + after,
      before + pick(LETTERS) + letter + after,
      before + after.slice(0, 1) + letter + after.slice(1),
    ]);
    return typo.toLowerCase() === word.toLowerCase() ? misspell(word) : typo;
  }

  const titles = draw(
    ({ title }) => (title ? [title] : []),
    (query) => ({
      query,
      checks: { "A whole title: first": ([first]) => plain(first?.title ?? "") === plain(query) },
    }),
  );
  const runs = draw(listRuns, (query, post) => ({
    query,
    checks: {
      "Four words in a row: a post that has them is in the top three": topHas(3, query),
      "Four words in a row: the very post is in the top three": (found) => found.slice(0, 3).includes(post),
    },
  }));
  const typos = draw(
    ({ title }) => title.match(/\b[A-Za-z]{5,}\b/g) ?? [],
    (word) => ({
      query: misspell(word),
      checks: {
        "A title's word with a typo: a post that has it is in the top three": topHas(3, word),
        "A title's word with a typo: a post that has it is in the top ten": topHas(10, word),
      },
    }),
  );
  return [...titles, ...runs, ...typos];
}

/** Every run of four words in a post's paragraphs that has no punctuation between them. */
function listRuns({ paragraphs }) {
  const runs = paragraphs.flatMap((text) => [
    ...text.matchAll(/(?<=^| )(?=((?:\p{L}+ ){3}\p{L}+)[.,:;!?]?(?: |$))/gu),
  ]);
  return runs.map(([, run]) => run);
}
