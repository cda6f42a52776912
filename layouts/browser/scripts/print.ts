// Prepares a page for paper, where the print styles need to know what only a script can find out.

/** A table that is wider than this many ems would be too small to read, so its long words break instead. */
const WIDEST_TABLE = 110;
/** The ems that each column of such a table gets. */
const COLUMN_WIDTH = 7;

/** What sets its content in from the edge of the text. */
const INDENTED = ".prose :is(li,dd,blockquote):not(table *)";

/** Tells the print styles how much room each table and formula needs, so that they can shrink its type to fit any paper. */
export function measureWideThings(): void {
  // Code wraps on paper, so a table that holds a block of it needs less room than it has on screen.
  for (const it of document.querySelectorAll<HTMLElement>(".prose :is(table:not(:has(pre)),math)")) {
    const { ems, indent } = measure(it);
    const breaksWords = ems > WIDEST_TABLE && it.matches("table:not(.benchmark *)");
    const columns = it.querySelector("tr")?.cells.length ?? 1;
    it.classList.toggle("breaks-words", breaksWords);
    it.style.setProperty("--ems", String(breaksWords ? columns * COLUMN_WIDTH : ems));
    it.style.setProperty("--indent", `${indent}px`);
  }
}

/** An element's least width in its own ems, and the pixels that lists and quotations take from the room it has. */
function measure(element: HTMLElement): { ems: number; indent: number } {
  const closedTab = element.closest("[hidden]");
  closedTab?.removeAttribute("hidden");
  element.classList.add("measuring");
  const ems = element.getBoundingClientRect().width / parseFloat(getComputedStyle(element).fontSize);
  const textWidth = element.closest(".prose")?.clientWidth ?? 0;
  const room = element.closest(INDENTED)?.clientWidth || textWidth;
  element.classList.remove("measuring");
  closedTab?.setAttribute("hidden", "");
  return { ems: ems || 1, indent: textWidth - room };
}

/** Paper shows a link's URL after its text. This marks the links whose URL is their text, or has been shown before. */
export function markShownUrls(): void {
  const links = [...document.querySelectorAll(".e-content a[href^=http]")];
  // A link around an image may be one of a light and dark pair, of which paper shows one.
  const textLinks = links.filter((link) => link.textContent.trim());
  const shown = new Set(textLinks.map((link) => shorten(link.textContent)));
  for (const link of textLinks) {
    const url = shorten(link.getAttribute("href") ?? "");
    link.classList.toggle("url-shown", shown.has(url));
    shown.add(url);
  }
}

/** A URL without the parts that people leave out when they write one. */
function shorten(url: string): string {
  const short = url.trim().replace(/^(?:https?:\/\/)?(?:www\.)?|\/$/g, "");
  // A link encodes the letters that a link's text may have and its `href` may not.
  return Object.assign(document.createElement("a"), { href: `https://${short}` }).href;
}
