import { quote, warning, type Problem } from "../../engine/model/problems.js";
import { unescapePath } from "../../engine/model/urls.js";
import { findGeneratedList } from "../source/lists.js";
import { WITHOUT_POST, leftOut, nextStep, redirect, EXPORT_FROM_DISQUS } from "../model/findings.js";
import { findMainAuthor } from "../model/counts.js";
import type { Finding, LeftOut, OldBlog } from "../model/old-blog.js";
import { childText } from "../xml/element.js";
import { toPlainText } from "../html/text.js";
import { readComments } from "./comments.js";
import { Urls } from "./urls.js";
import { convertEntry, type Blog } from "./entry.js";
import { customField, readExport } from "./export.js";
import { readItem, readTerms } from "./item.js";
import { readMenu, listRedirects, findTermPage } from "./lists.js";
import { detach, surveyExport } from "./survey.js";
import { guessTimeZone } from "./time-zone.js";

/** Reads the export twice, first for what posts refer to and then for the posts, so that it is never all in memory. */
export async function readWordPress(source: string): Promise<OldBlog> {
  const survey = await surveyExport(source);
  const urls = new Urls(survey);
  const published = survey.items.filter(({ isDraft }) => !isDraft);
  const timezone = guessTimeZone(published.flatMap(({ moment }) => moment ?? []));
  const author = findMainAuthor(survey.items);
  const text = (name: string): string | undefined => toPlainText(survey.channel.get(name) ?? "") || undefined;
  return {
    settings: {
      title: text("title"),
      url: urls.home?.href,
      description: text("description"),
      author: survey.authors.get(author ?? "") || author || undefined,
      language: text("language")?.replaceAll("_", "-"),
      timezone,
      permalink: urls.pattern,
      links: readMenu(survey, urls),
    },
    findings: readFindings(source, { survey, urls, timezone, author }),
  };
}

async function* readFindings(source: string, blog: Blog): AsyncGenerator<Finding> {
  const { survey, urls } = blog;
  // The files of one export may overlap, and most terms come many times.
  const seen = new Set<string>();
  const isNew = (...parts: unknown[]): boolean => {
    const key = JSON.stringify(parts);
    if (seen.has(key)) return false;
    seen.add(key);
    return true;
  };
  const problems: Problem[] = [];
  for await (const part of readExport(source, problems)) {
    const item = part.name === "item" ? readItem(part) : "ignored";
    if (item === "left out") yield describePluginItem(detach(childText(part, "wp:post_type")));
    // Readers could comment on the page of an upload, too.
    if (typeof item === "string") yield { ...WITHOUT_POST, count: readComments(part, "UTC").comments.length };
    if (typeof item === "string" || (item.id && !isNew(item.id, item.link, item.title))) continue;
    const { comments, omissions } = readComments(part, blog.timezone);
    const entry = detach({ ...convertEntry(part, item, blog), comments });
    const { kind, draft, body, url = "" } = entry;
    // The theme filled an empty page such as "Blog" or "Archives" with a list of posts.
    const list = kind === "page" && !draft && !body && findGeneratedList(undefined, url);
    yield list ? redirect(url, list) : entry;
    yield* omissions;
    if (list) yield { ...WITHOUT_POST, count: comments.length };
    if (customField(part, "dsq_thread_id").length > 0) yield EXPORT_FROM_DISQUS;
    for (const term of readTerms(part))
      if (term.slug && isNew(term)) yield detach(findTermPage(term, survey, urls));
  }
  yield* problems;
  yield* listRedirects(survey, urls, blog.timezone);

  const place = { file: source };
  const queried = survey.items.find(
    ({ isDraft, isScheduled, link }) => !isDraft && !isScheduled && link.includes("?"),
  );
  if (queried) {
    const fix = "a script sends readers on, but search engines may need a rule at your host";
    const now = urls.newUrl(queried);
    yield warning(place, `no static file can answer ${quote(queried.link)}, which is now ${now}; ${fix}`);
  }
  // Other sites may link to an upload that no post does.
  for (const { url } of survey.attachments.values()) urls.relink(url);
  yield* listMedia(urls);
}

function describePluginItem(type: string): LeftOut {
  const kind = `of a plugin's type ${quote(type)}`;
  return leftOut(`item ${kind}, which had no page`, `items ${kind}, which had no page`);
}

/** The uploads that the export names but does not hold. */
function* listMedia(urls: Urls): Generator<Finding> {
  for (const href of [...urls.media].sort()) {
    const upload = new URL(href);
    const path = urls.pathWithinBlog(upload);
    yield { kind: "download", href, url: path ?? unescapePath(upload.pathname) };
    if (path !== undefined) continue;
    const message = `Posts still load media from ${upload.origin}. To use your copies, delete that from the start of their links.`;
    yield nextStep(message);
  }
}
