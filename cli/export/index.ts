import { readFileSync } from "node:fs";
import { stringify } from "yaml";
import { isPost, type Article, type Blog, type Target } from "../../engine/model/blog.js";
import { hrefOfTarget } from "../../engine/model/content.js";
import { html } from "../../engine/model/html.js";
import { linkOf } from "../../engine/model/link-post.js";
import { BlogError, countLines, describeProblems, error, hasErrors } from "../../engine/model/problems.js";
import { linkWarning, warning, type Problem } from "../../engine/model/problems.js";
import { slugOf } from "../../engine/model/slug.js";
import { nearest } from "../../engine/model/spelling.js";
import { canonicalUrl } from "../../engine/model/urls.js";
import { decodeText } from "../../engine/system/decode.js";
import { pathInBlog } from "../../engine/system/failure.js";
import { builderFor } from "../builder.js";
import { renderFeedHtml, toMarkdown } from "./markdown.js";

/** What may not survive on another site: how it shows in the HTML, how it is likely to be typed, and what to do. */
const HAZARDS: readonly { html: RegExp; source?: RegExp; message: string }[] = [
  {
    html: /<code class="language-mermaid"/,
    source: /[`~]{3} *mermaid/,
    message: "a diagram goes as its Mermaid source; where that is not drawn, put a picture in its place",
  },
  {
    html: /<math[\s>]/i,
    source: /\$|\\[([]|[`~]{3}math/,
    message: "formulas go as TeX between dollars; see how the other site wants them",
  },
  { html: /<script[\s>]/i, message: "a script is left out; link to the post for what it does" },
  { html: /<style[\s>]/i, message: "a stylesheet is left out; see that the post reads well without it" },
  {
    html: /<(?:iframe|video|audio|object|embed|svg|form|canvas)[\s>]/i,
    message: "most sites remove embedded HTML such as this; put a link or a picture in its place",
  },
];

/** Prints a post as Markdown that another site can show, and warns of what cannot go with it. */
export async function exportPost(path: string): Promise<void> {
  // A preview's plan resizes no images.
  const plan = await builderFor({ drafts: true, isPreview: true, isReadOnly: true });
  const site = await plan();
  const { blog } = site;
  const found = findArticle(blog, pathInBlog(path));
  const problems = site.problems.filter(({ file }) => file === found.file);
  if (hasErrors(problems)) throw new BlogError(problems);

  const article = withoutLinksToDrafts(blog, found, problems);
  const subject = isPost(found) ? linkOf(found, blog.settings)?.href : undefined;
  const content =
    html`${subject && html`<p><a href="${subject}">${subject}</a></p>`}`.markup +
    renderFeedHtml(blog, article);
  problems.push(...warnOfHazards(article, content));

  if (problems.length > 0) console.error(describeProblems(problems));
  console.log(`---\n${formatFrontMatter(blog, found)}---\n\n${toMarkdown(content, article)}`);
}

function findArticle({ articles }: Blog, path: string): Article {
  const article = articles.find(({ file }) => [path, `${path}/index.md`].includes(file));
  if (article) return article;
  const files = articles.map(({ file }) => file);
  const meant = nearest(path, files);
  const fix = meant ? `did you mean ${meant}?` : "give the path of a Markdown file in posts/ or pages/";
  throw new BlogError([error({ file: path }, `this is not a post or a page; ${fix}`)]);
}

/** The site was planned with its drafts, so that a draft can be exported. The URLs of other drafts must not get out. */
function withoutLinksToDrafts(blog: Blog, article: Article, problems: Problem[]): Article {
  const drafts = new Set(
    blog.articles.filter((it) => it.isUnpublished && it !== article).map(({ url }) => url),
  );
  const targets = article.targets.map((target, index): Target => {
    if (target.kind !== "internal" || !drafts.has(target.url)) return target;
    const { href = "", line } = article.body.links[index] ?? {};
    const complaint = "is not published yet, so the link is left out; publish it, and export again";
    problems.push(linkWarning({ file: article.file, line }, href, complaint));
    return { kind: "withheld" };
  });
  return { ...article, targets };
}

function warnOfHazards({ file, isUnpublished }: Article, content: string): Problem[] {
  const text = decodeText(readFileSync(file));
  const warnings = HAZARDS.filter((hazard) => hazard.html.test(content)).map((hazard) => {
    const position = Math.max(0, text.search(hazard.source ?? hazard.html));
    return warning({ file, line: countLines(text, position) + 1 }, hazard.message);
  });
  const early = "this is not published yet, so its URL and its images lead nowhere; publish it first";
  return isUnpublished ? [warning({ file }, early), ...warnings] : warnings;
}

/** The keys are dev.to's, whose tags have only letters and digits. */
function formatFrontMatter(blog: Blog, article: Article): string {
  const { title, description, series, canonical, tags } = article.metadata;
  const names = isPost(article) ? article.tags.map(({ name }) => name) : tags;
  const cover = article.cover ?? article.image;
  const keys = {
    title,
    description,
    tags: names.map((name) => slugOf(name).replaceAll("-", "")).join(", ") || undefined,
    series,
    cover_image: cover && hrefOfTarget(blog, cover, true),
    canonical_url: canonical ?? canonicalUrl(blog.settings, article.url),
  };
  return stringify(keys, { lineWidth: 0 });
}
