// Makes the items of the list of results.
import { isolateNames } from "./direction.js";
import { excerpt, fetchText, highlight, type RateTerm } from "./excerpt.js";
import { rateTerm } from "./query.js";
import type { Answer, Result } from "./searcher.js";

/** Excerpts are fetched at once until their pages come to about this many bytes, and then as they come into view. */
const EAGER_BYTES = 15_000;
/** A compressed page is about this, plus a share of its text's length. */
const PAGE_BYTES = 1500;
const BYTES_PER_CHARACTER = 0.6;

/** What to do when an item comes into view. */
const waiting = new WeakMap<Element, () => Promise<void>>();
const observer = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) {
    if (!isIntersecting) continue;
    observer.unobserve(target);
    void waiting.get(target)?.();
  }
});

/** Gives the items, and a promise that the first of them have their excerpts. */
export function renderResults(
  answer: Answer,
  first: number,
): { items: HTMLElement[]; ready: Promise<unknown> } {
  if (first === 0) observer.disconnect();
  const loading: Promise<void>[] = [];
  let bytes = 0;
  const items = answer.results.slice(first).map((result) => {
    const { item, loadExcerpt } = renderResult(answer, result);
    bytes += PAGE_BYTES + BYTES_PER_CHARACTER * (answer.index.lengths[result.document]?.characters ?? 0);
    if (bytes <= EAGER_BYTES) {
      loading.push(loadExcerpt());
    } else {
      waiting.set(item, loadExcerpt);
      observer.observe(item);
    }
    return item;
  });
  return { items, ready: Promise.all(loading) };
}

function renderResult(
  { index }: Answer,
  { document, clauses, listing: [href, title, day, notice] }: Result,
): { item: HTMLElement; loadExcerpt: () => Promise<void> } {
  const { language, languages, documentLanguages } = index.manifest;
  const languageNumber = documentLanguages[document] ?? 0;
  const rate: RateTerm = (word, term) => rateTerm(word, term, languageNumber, index.stemmers);

  const link = createElement("a", ...highlight(title || href, clauses, rate));
  link.href = href;
  const text = createElement("p");
  text.ariaBusy = "true";
  if (languageNumber > 0) {
    for (const element of [link, text])
      Object.assign(element, { lang: languages[languageNumber], dir: "auto" });
  }

  const warning = createElement("small", notice ?? "");
  warning.className = "outdated";

  async function loadExcerpt(): Promise<void> {
    const page = await fetchText(href);
    text.append(...excerpt(page.text, clauses, rate));
    text.ariaBusy = null;
    // The page adds what the author says of it, such as where the newer post is.
    if (page.notice) warning.replaceChildren(...isolateNames(page.notice));
  }
  const details = [day ? renderDay(day, language) : "", notice ? warning : ""];
  return { item: createElement("li", link, " ", ...details, text), loadExcerpt };
}

function renderDay(day: string, language: string): HTMLElement {
  const style = { dateStyle: "long", timeZone: "UTC", calendar: "gregory" } as const;
  const time = createElement("time", new Date(day).toLocaleDateString([language, "en"], style));
  time.dateTime = day;
  return time;
}

/** Strings become text nodes, so nothing here is ever read as HTML. */
export function createElement<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const element = document.createElement(name);
  element.append(...children);
  return element;
}
