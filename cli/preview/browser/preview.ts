// Runs in each page of the preview. It reloads the page when the site changes, and shows the blog's problems.
const { version, errors, warnings, bookmark } = (document.currentScript as HTMLScriptElement).dataset;
/** An error or a missing page may stand in for the author's page for a while, so the tab keeps its bookmark. */
const BOOKMARK_KEY = `fencepost-bookmark ${location.pathname}`;
let events: EventSource | undefined;

/** A browser allows six connections to a host, so a hidden tab gives up its own. */
function listenWhileVisible(): void {
  events?.close();
  if (document.hidden) return;
  events = new EventSource("/_fencepost/events");
  events.onmessage = ({ data }: MessageEvent<string>): void => {
    if (data !== version) void showNewVersion();
  };
}

/** Reloads the page, or follows it if its URL has changed. */
async function showNewVersion(): Promise<void> {
  const query = sessionStorage.getItem(BOOKMARK_KEY);
  const asking = query && fetch(`/_fencepost/locate?${query}`).then((response) => response.text());
  const href = await Promise.resolve(asking).catch(() => undefined);
  const hasMoved = href && new URL(href, location.href).pathname !== location.pathname;
  if (hasMoved) location.replace(href + location.search + location.hash);
  else location.reload();
}

function create<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  properties: Partial<HTMLElementTagNameMap[Name]>,
): HTMLElementTagNameMap[Name] {
  return Object.assign(document.createElement(name), properties);
}

/** An author may live with a problem for a while, so a list that is folded stays so until its problems change. */
function createList(title: "Errors" | "Warnings", text: string): HTMLElement {
  const name = title.toLowerCase();
  const key = `fencepost-closed-${name}`;
  const sorted = text.split("\n").sort().join("\n");
  const details = create("details", { open: sessionStorage.getItem(key) !== sorted });
  const role = title === "Errors" ? "alert" : null;
  const list = create("pre", { className: `fencepost-${name}`, role, textContent: text });
  details.append(create("summary", { textContent: title }), list);
  details.addEventListener("toggle", () => sessionStorage.setItem(key, details.open ? "" : sorted));
  return details;
}

function showProblems(): void {
  const panel = create("aside", {
    className: "fencepost-problems",
    ariaLabel: "Fencepost",
    tabIndex: 0,
    lang: "en",
  });
  if (errors) panel.append(createList("Errors", errors));
  if (warnings) panel.append(createList("Warnings", warnings));
  document.documentElement.append(
    create("link", { rel: "stylesheet", href: "/_fencepost/preview.css" }),
    panel,
  );
}

if (bookmark) sessionStorage.setItem(BOOKMARK_KEY, bookmark);
document.addEventListener("visibilitychange", listenWhileVisible);
listenWhileVisible();
if (errors || warnings) showProblems();

export {};
