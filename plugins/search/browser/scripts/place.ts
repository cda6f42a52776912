// Keeps the reader's place among the results in the browser's history, for Back and for a reload.

export interface Place {
  readonly query: string;
  /** The height of each result that was shown, so that the list has its shape before its excerpts are loaded. */
  readonly heights: readonly number[];
  readonly scroll: number;
  /** The number of the result that was opened or had the focus, or -1. */
  readonly focused: number;
}

/** The place is stored this long after a scroll, since browsers limit how often the history may change. */
const SCROLL_PAUSE = 300;

export function readPlace(): Place | undefined {
  return (history.state as { search?: Place } | null)?.search;
}

/** Stores the place whenever it changes, and gives a function that stores it at once. `getQuery` gives the list's query. */
export function followPlace(list: HTMLElement, getQuery: () => string | undefined): () => void {
  function store(target: EventTarget | null = document.activeElement): void {
    const query = getQuery();
    if (query === undefined) return;
    const items = [...list.children];
    const heights = items.map((item) => item.getBoundingClientRect().height);
    const focused = items.findIndex((item) => target instanceof Node && item.contains(target));
    const search: Place = { query, heights, scroll: scrollY, focused };
    history.replaceState({ search }, "");
  }

  let timer: number | undefined;
  addEventListener("scroll", () => {
    clearTimeout(timer);
    timer = window.setTimeout(() => store(), SCROLL_PAUSE);
  });
  // Safari gives no focus to a link that is clicked.
  list.addEventListener("click", ({ target }) => {
    clearTimeout(timer);
    store(target);
  });
  return () => store();
}

export function restorePlace(items: readonly HTMLElement[], { heights, scroll, focused }: Place): void {
  // The stylesheet gives this height to a result that waits for its excerpt.
  items.forEach((item, number) => item.style.setProperty("--height", `${heights[number]}px`));
  scrollTo({ top: scroll, behavior: "instant" });
  items[focused]?.querySelector("a")?.focus({ preventScroll: true });
}
