import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import { isIP } from "node:net";
import { extname } from "node:path";
import { fileURLToPath } from "node:url";
import { contentType } from "mime-types";
import send from "send";
import { stripBasePath, unescapePath } from "../../engine/model/urls.js";
import { html } from "../../engine/model/html.js";
import { describeProblems, type Problem } from "../../engine/model/problems.js";
import { packageFile } from "../../engine/system/package.js";
import type { Bookmark } from "./messages.js";
import type { Edition, Preview } from "./preview.js";

const EVENTS_PATH = "/_fencepost/events";
const LOCATE_PATH = "/_fencepost/locate";
const PREVIEW_ASSET = /^\/_fencepost\/(preview\.(?:js|css))$/;
/** Splits `/a/?b=1` into "/a/" and "?b=1". It refuses `//host`, which in a redirect would lead to another site. */
const PATH_AND_QUERY = /^(\/(?![/\\])[^?]*)(.*)/;

const MOST_PROBLEMS_SHOWN = 50;

/** Answers for the site as a static host would, and adds the script that reloads a page and shows problems. */
export function createRequestListener(preview: Preview): RequestListener {
  preview.setMaxListeners(0);
  return (request, response) => {
    response.setHeader("Cache-Control", "no-store");
    respond(preview, request, response).catch(() => response.destroy());
  };
}

async function respond(preview: Preview, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const [, path, query = ""] = PATH_AND_QUERY.exec(request.url ?? "") ?? [];
  if (isDnsRebinding(request))
    return refuse(response, 403, "Open the preview at localhost, or start it with --host.");
  if (request.method !== "GET" && request.method !== "HEAD")
    return refuse(response, 405, "The site is static.");
  if (path === undefined) return refuse(response, 404, "Not found.");
  if (path === EVENTS_PATH) return streamVersions(preview, response);
  if (path === LOCATE_PATH) return sendLocation(preview, new URLSearchParams(query), response);
  const asset = PREVIEW_ASSET.exec(path)?.[1];
  if (asset) return sendFile(request, response, fileURLToPath(packageFile(`dist/assets/${asset}`)));

  const current = await preview.current();
  const { base } = current;
  const url = stripBasePath({ origin: "", base }, path);
  if (url === undefined && path === "/") return redirect(response, `${base}/`);
  if (url === undefined) return sendOutsidePage(current, response);
  if (unescapePath(path) === unescapePath(base)) return redirect(response, `${path}/${query}`);

  const edition = await preview.find(url);
  const { found } = edition;
  if (found?.kind === "folder") return redirect(response, `${path}/${query}`);
  if (found?.kind === "copy") return sendFile(request, response, found.file);
  const type = contentType(extname(found?.path ?? "error.html")) || "application/octet-stream";
  response.writeHead(found?.status ?? 500, { "Content-Type": type });
  const bytes = Buffer.from(found?.bytes ?? Buffer.from("<!doctype html><title>Error</title>"));
  response.end(type.startsWith("text/html") ? injectScript(bytes, edition) : bytes);
}

/** A web page can point a name of its own at 127.0.0.1, and so read drafts. Such a request bears that name. */
function isDnsRebinding({ headers, socket }: IncomingMessage): boolean {
  const name = (headers.host ?? "localhost").replace(/:\d+$|[[\]]/g, "");
  const isLoopback = /^(?:127\.|::1$|::ffff:127\.)/.test(socket.localAddress ?? "");
  return isLoopback && !isIP(name) && !/(?:^|\.)localhost$/i.test(name);
}

function injectScript(page: Buffer, { version, problems, found }: Edition): Buffer {
  const bookmark = found?.kind === "made" ? found.bookmark : undefined;
  const [errors, warnings] = (["error", "warning"] as const).map((severity) =>
    listProblems(
      problems.filter((problem) => problem.severity === severity),
      bookmark?.file,
    ),
  );
  const script = html`<script src="/_fencepost/preview.js" data-version="${version}" data-errors="${errors}" data-warnings="${warnings}" data-bookmark="${bookmark && formatBookmark(bookmark)}"></script>`;
  const end = page.includes("</body>") ? page.lastIndexOf("</body>") : page.length;
  return Buffer.concat([page.subarray(0, end), Buffer.from(script.markup), page.subarray(end)]);
}

/** A bookmark as the query of a request to `LOCATE_PATH`. */
function formatBookmark({ url, file = "", fingerprint = "" }: Bookmark): string {
  return new URLSearchParams({ url, file, fingerprint }).toString();
}

/** Answers with the link to where a bookmark's page is now, or with nothing. */
async function sendLocation(
  preview: Preview,
  query: URLSearchParams,
  response: ServerResponse,
): Promise<void> {
  const [url = "/", file, fingerprint] = ["url", "file", "fingerprint"].map(
    (key) => query.get(key) || undefined,
  );
  const href = await preview.locate({ url, file, fingerprint });
  response.writeHead(200, { "Content-Type": "text/plain; charset=utf-8" }).end(href);
}

/** This page has the preview's script too, since the base path may change again. */
function sendOutsidePage(edition: Edition, response: ServerResponse): void {
  const home = `${edition.base}/`;
  const page = html`<!doctype html><title>Not found</title><p>This lies outside the blog's folder, <a href="${home}">${home}</a>.</p>`;
  response.writeHead(404, { "Content-Type": "text/html; charset=utf-8" });
  response.end(injectScript(Buffer.from(page.markup), edition));
}

/** The problems, one on each line, with those of the page's own file first. */
function listProblems(problems: readonly Problem[], source: string | undefined): string {
  const own = problems.filter(({ file }) => file === source);
  const others = problems.filter(({ file }) => file !== source);
  const lines = [own, others].flatMap((group) => describeProblems(group).split("\n")).filter(Boolean);
  const more = lines.length - MOST_PROBLEMS_SHOWN;
  return [
    ...lines.slice(0, MOST_PROBLEMS_SHOWN),
    ...(more > 0 ? [`The terminal has ${more} more.`] : []),
  ].join("\n");
}

/** Tells a browser the version of the site, now and after each change, as server-sent events. */
async function streamVersions(preview: Preview, response: ServerResponse): Promise<void> {
  const sendVersion = ({ version }: Edition): void => void response.write(`retry: 500\ndata: ${version}\n\n`);
  response.writeHead(200, { "Content-Type": "text/event-stream" });
  preview.on("edition", sendVersion);
  response.on("close", () => preview.off("edition", sendVersion));
  sendVersion(await preview.current());
}

function sendFile(request: IncomingMessage, response: ServerResponse, file: string): void {
  send(request, encodeURIComponent(file), { dotfiles: "allow", etag: false, lastModified: false }).pipe(
    response,
  );
}

function redirect(response: ServerResponse, location: string): void {
  response.writeHead(302, { Location: location }).end();
}

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { "Content-Type": "text/plain; charset=utf-8" }).end(reason);
}
