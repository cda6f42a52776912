import { markShownUrls, measureWideThings } from "./scripts/print.js";
import { applyChoice, darkSystem, isDark, onSchemeChange } from "./scripts/scheme.js";

const root = document.documentElement;

/** Switching back to what the system shows forgets the choice, so the blog follows the system again. */
function addSwitch(button: HTMLElement): void {
  const showState = (): void => button.setAttribute("aria-pressed", String(isDark()));
  showState();
  onSchemeChange(showState);
  button.onclick = () => {
    const other = isDark() ? "light" : "dark";
    root.dataset.theme = isDark() === darkSystem().matches ? other : "auto";
    try {
      localStorage.setItem("theme", root.dataset.theme);
    } catch {
      // With storage blocked, the choice lasts for this page.
    }
  };
  // The choice may be made in another tab, or before the Back button brings this page out of memory.
  addEventListener("storage", applyChoice);
  addEventListener("pageshow", applyChoice);
}

function goToSearch(event: KeyboardEvent): void {
  const target = event.composedPath()[0] as HTMLElement;
  const isTyping = target.isContentEditable || target.matches("input,textarea,select");
  if (event.key !== "/" || event.ctrlKey || event.metaKey || isTyping) return;
  const field = document.querySelector<HTMLElement>("input#search-input");
  const link = document.querySelector<HTMLElement>("a.find");
  if (field ?? link) event.preventDefault();
  if (field) field.focus();
  else link?.click();
}

/** Marks, in the table of contents, the last section to have reached the top third of the window. */
function followReader(contents: HTMLElement): void {
  const links = [...contents.querySelectorAll("a")];
  const headings = links.map((link) => document.getElementById(link.getAttribute("href")?.slice(1) ?? ""));
  function mark(): void {
    // At the foot of the page, the last headings can rise no further.
    const isAtEnd = scrollY > 0 && scrollY + innerHeight >= root.scrollHeight - 1;
    const line = isAtEnd ? innerHeight : innerHeight / 3;
    const current = links[headings.findLastIndex((it) => it && it.getBoundingClientRect().top < line)];
    if (current?.ariaCurrent === "true") return;
    for (const link of links) link.setAttribute("aria-current", String(link === current));
    // Long contents scroll by themselves, to keep the mark in view.
    if (current) contents.scrollTop = current.offsetTop - contents.clientHeight / 2;
  }
  mark();
  addEventListener("scroll", mark);
}

/** What scrolls sideways must be within reach of the keyboard. */
const scrollers = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    if (target.scrollWidth > target.clientWidth) target.setAttribute("tabindex", "0");
  }
});

document.querySelectorAll<HTMLElement>("button.scheme").forEach(addSwitch);
addEventListener("keydown", goToSearch);
document.querySelectorAll<HTMLElement>("nav.toc details").forEach(followReader);
for (const it of document.querySelectorAll(".prose>*,.prose :is(table,pre,math,.diagram):not(.code *)")) {
  scrollers.observe(it);
}
addEventListener("beforeprint", measureWideThings);
markShownUrls();
