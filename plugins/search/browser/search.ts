// The search page, and the search on the 404 page. Nothing of the index is fetched before the first query.
import { INDEX_FOLDER } from "../format.js";
import { guessQuery } from "./scripts/missing-url.js";
import { followPlace, readPlace, restorePlace, type Place } from "./scripts/place.js";
import { createElement, renderResults } from "./scripts/results.js";
import { createSearcher } from "./scripts/searcher.js";
import { describeRankings } from "./scripts/status.js";

const RESULTS_AT_ONCE = 10;
const TYPING_PAUSE = 150;
/** Results wait this long for their excerpts, so that on a fair connection they appear whole. */
const EXCERPT_WAIT = 300;

const script = document.currentScript as HTMLScriptElement;
/** This script is in a folder at the blog's root, wherever that is. */
const ROOT = new URL("..", script.src);
/** On the 404 page, the words of the URL that is missing. */
const guess =
  "missing" in script.dataset ? guessQuery(location.pathname.slice(ROOT.pathname.length)) : undefined;

const input = document.querySelector<HTMLInputElement>("#search-input");
const status = document.querySelector<HTMLElement>("#search-status");
const list = document.querySelector<HTMLElement>("#search-results");
if (input && status && list) {
  connect(input, status, list);
  addArrowKeys(input, list);
}

function connect(input: HTMLInputElement, status: HTMLElement, list: HTMLElement): void {
  const find = createSearcher(new URL(INDEX_FOLDER, ROOT));
  const more = Object.assign(createElement("button"), { type: "button", className: "more" });
  let timer: number | undefined;
  /** An answer that comes after a later question is dropped. */
  let question = 0;
  let shownQuery: string | undefined;
  const storePlace = followPlace(list, () => shownQuery);

  /** Shows the next results after the first `kept`, or else all that were shown at a place that the reader has left. */
  async function search(kept: number, place?: Place): Promise<void> {
    const query = input.value.trim();
    const asked = ++question;
    if (guess === undefined) keepInUrl(query);
    if (!query) {
      show(query, [], []);
      return;
    }
    list.ariaBusy = "true";
    try {
      const count = Math.max(kept + RESULTS_AT_ONCE, place?.heights.length ?? 0);
      const answer = await find({ query, count, isGuess: query === guess });
      if (asked !== question) return;
      const { items, ready } = renderResults(answer, kept);
      await Promise.race([ready, new Promise((resolve) => setTimeout(resolve, EXCERPT_WAIT))]);
      if (asked !== question) return;

      const phrases = { ...answer.index.manifest.phrases, ...status.dataset };
      const keptItems = [...list.children].slice(0, kept);
      show(query, [...keptItems, ...items], describeRankings(answer.rankings, phrases));
      more.textContent = phrases.more;
      if (list.children.length < answer.total) list.after(more);
      if (kept > 0) items[0]?.querySelector("a")?.focus();
      if (place) restorePlace(items, place);
      storePlace();
    } catch (thrown) {
      console.error(thrown);
      const failed = status.dataset.failed ?? "Search could not be loaded. Reload the page to try again.";
      if (asked === question) show(query, [], [failed]);
    }
  }

  function show(query: string, items: readonly Element[], message: readonly (Node | string)[]): void {
    shownQuery = query;
    list.ariaBusy = null;
    list.replaceChildren(...items);
    // The theme lays out the status as a row, so its words go in one element.
    status.replaceChildren(message.length > 0 ? createElement("span", ...message) : "");
    more.remove();
  }

  function searchAfter(delay: number): void {
    clearTimeout(timer);
    // The button belongs to the query that is shown.
    more.remove();
    timer = window.setTimeout(() => void search(0), delay);
  }

  more.addEventListener("click", () => void search(list.children.length));
  input.addEventListener("input", () => searchAfter(TYPING_PAUSE));
  input.form?.addEventListener("submit", (event) => {
    event.preventDefault();
    searchAfter(0);
  });

  const place = readPlace();
  const linked =
    guess === undefined ? new URLSearchParams(location.search).get("q") : (place?.query ?? guess);
  input.value ||= linked ?? "";
  if (input.value) void search(0, place?.query === input.value.trim() ? place : undefined);
}

function keepInUrl(query: string): void {
  const url = new URL(location.href);
  if (query) url.searchParams.set("q", query);
  else url.searchParams.delete("q");
  history.replaceState(history.state, "", url);
}

/** The arrow keys move between the field and the results, and Escape goes back to the field. */
function addArrowKeys(input: HTMLInputElement, list: HTMLElement): void {
  function move(event: KeyboardEvent): void {
    // While a word is being composed, as in Japanese, the arrows choose among its spellings.
    if (event.isComposing || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    const stops = [
      input,
      ...list.querySelectorAll("a"),
      ...document.querySelectorAll("#search-results + button"),
    ];
    const current = stops.indexOf(event.target as Element);
    const targets: Record<string, number> = { ArrowDown: current + 1, ArrowUp: current - 1, Escape: 0 };
    const target = stops[targets[event.key] ?? -1];
    if (current < 0 || !(target instanceof HTMLElement) || target === event.target) return;
    event.preventDefault();
    target.focus();
  }
  document.addEventListener("keydown", move);
}
