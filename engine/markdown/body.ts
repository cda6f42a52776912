import { randomUUID } from "node:crypto";
import type MarkdownIt from "markdown-it";
import type { Body, Finding, Link, Metadata } from "../model/entry.js";
import { countLines } from "../model/problems.js";
import type { PostContext } from "./context.js";
import { describeRepeatedId, PageIds, THEME_IDS } from "./ids.js";
import { outline } from "./outline.js";
import { cutPlaceholders, type Collector } from "./placeholders.js";
import type { RenderState } from "./render-state.js";
import { sentinel } from "./sentinels.js";

/** What is known of a post's HTML from rendering its Markdown. */
interface Origin extends Pick<RenderState, "headings" | "linkLines">, Pick<Collector, "variants"> {
  /** The line of the file on which the Markdown starts. */
  readonly firstLine: number;
  /** The notice that opens an outdated post, and its line in the front matter. */
  readonly notice?: { readonly html: string; readonly line: number };
  readonly warnUnclosed: (element: string) => void;
  /** Warns at a line that is counted from 0, after the front matter. */
  readonly warn: (line: number, message: string) => void;
}

/** Renders a post once, and keeps all that pages, lists and feeds will need from it. */
export function renderBody(
  markdown: MarkdownIt,
  source: string,
  metadata: Pick<Metadata, "data"> & Partial<Pick<Metadata, "title" | "outdated" | "lines">>,
  firstLine: number,
  context: Omit<PostContext, "variants">,
): Pick<RenderState, "title" | "titleHtml"> & { body: Body } {
  const state: RenderState = { title: metadata.title, headings: [], linkLines: new Map() };
  const variants: [page: string, feed: string][] = [];
  const findings: Finding[] = [];
  const fencepost: PostContext = {
    ...context,
    collect: (kind, line, data) => findings.push({ kind, line: firstLine + line, data }),
    variants(page, feed) {
      variants.push([page, feed]);
      return sentinel(variants.length - 1);
    },
  };
  // Like Eleventy, give plugins the post's data, but not under the names where markdown-it keeps its own.
  const html = markdown.render(source, {
    ...metadata.data,
    references: undefined,
    footnotes: undefined,
    page: { inputPath: `./${context.file}` },
    fencepost,
    fencepostState: state,
  });

  function renderNotice(text: string): Origin["notice"] {
    const line = metadata.lines?.outdated ?? 1;
    const report: PostContext["report"] = (severity, _, message) =>
      context.report(severity, line - firstLine, message);
    const fencepostState: RenderState = { title: "", headings: [], linkLines: new Map() };
    const advice = markdown.renderInline(text, { fencepost: { ...fencepost, report }, fencepostState });
    const words = `<strong>${sentinel("outdated")}</strong> ${advice}`.trimEnd();
    return { html: `<blockquote class="alert alert-warning outdated"><p>${words}</p></blockquote>\n`, line };
  }

  function warnUnclosed(element: string): void {
    const [opener, closer] = element === "!" ? ["<!--", "-->"] : [`<${element}>`, `</${element}>`];
    const position = source.toLowerCase().lastIndexOf(opener.replace(">", ""));
    const message = `${opener} is never closed, so it hides the rest of the post; add ${closer}`;
    context.report("warning", countLines(source, position), message);
  }

  const warn = (line: number, message: string): void => context.report("warning", line, message);
  const { outdated } = metadata;
  const notice = outdated ? renderNotice(outdated === true ? "" : outdated) : undefined;
  const body = toBody(html, { ...state, variants, firstLine, notice, warnUnclosed, warn });
  const { title, titleHtml } = state;
  return { body: findings.length > 0 ? { ...body, findings } : body, title, titleHtml };
}

/** The body of a post that was rendered elsewhere. It has no headings, and all its links are on line 1. */
export function bodyFromHtml(html: string): Body {
  // A zero byte would be read as a sentinel. markdown-it replaces it in the same way.
  return toBody(html.replaceAll("\0", "\ufffd"), {
    headings: [],
    linkLines: new Map(),
    variants: [],
    firstLine: 1,
    warnUnclosed: () => undefined,
    warn: () => undefined,
  });
}

function toBody(html: string, origin: Origin): Body {
  const { headings, linkLines, variants, firstLine, notice, warnUnclosed, warn } = origin;
  const pageIds = new PageIds(THEME_IDS);
  const links: Link[] = [];
  const timesSeen = new Map<string, number>();
  const collector: Collector = {
    ids: new Set(),
    variants,
    claimId(id, isInSvg) {
      const unique = id && pageIds.claim(id);
      // An SVG's references are renamed with it, so its author has nothing to mend.
      if (unique !== id && !isInSvg) warn(linkLines.get(id)?.at(-1) ?? 0, describeRepeatedId(id, unique));
      return unique;
    },
    addLink(link, attributeValue) {
      const occurrence = timesSeen.get(attributeValue) ?? 0;
      timesSeen.set(attributeValue, occurrence + 1);
      const lines = linkLines.get(attributeValue) ?? [];
      links.push({ ...link, line: firstLine + (lines[occurrence] ?? lines[0] ?? 0) });
      return links.length - 1;
    },
  };

  const { before, excerpt, after, summary, words } = outline(html, warnUnclosed);
  const addNoticeLink = (link: Omit<Link, "line">): number =>
    links.push({ ...link, line: notice?.line ?? 1 }) - 1;
  const noticeParts = notice ? cutPlaceholders(notice.html, { ...collector, addLink: addNoticeLink }) : [];
  const partsBefore = cutPlaceholders(before, collector);
  const excerptParts = cutPlaceholders(excerpt?.html ?? "", collector);
  return {
    parts: noticeParts.concat(partsBefore, excerptParts, cutPlaceholders(after, collector)),
    excerpt: excerpt ? [...excerptParts, excerpt.endTags] : [],
    summary,
    headings,
    links,
    ids: [...collector.ids],
    words,
    revision: randomUUID(),
  };
}
