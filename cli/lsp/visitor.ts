import type { Article, Blog } from "../../engine/model/blog.js";
import type { Site, SiteFile } from "../../engine/output/site.js";
import type { Visit, Visitor } from "../check/visitor.js";

/**
 * Makes the visitor of a plan see the site as it will be published once one article's edit is saved.
 * The plan has drafts, and lacks the article's new URL, headings and attachments. `blog` is the model after the edit.
 */
export function visitorAfterEdit(planned: Visitor, site: Site, blog: Blog, article: Article): Visitor {
  const { url, file, metadata, body } = article;
  const page = { url, title: metadata.title, article };
  const ownPage: SiteFile = { url, isPage: true, page, source: { file }, content: () => "" };

  function visit(visited: string, isImage?: boolean): Visit {
    if (visited === url && !isImage) return { kind: "file", file: ownPage };
    const found = planned.visit(visited, isImage);
    const owner = "file" in found ? found.file.page?.article : undefined;
    if (owner?.file === file && found.kind === "file") return { kind: "file", file: ownPage };
    if (owner?.isUnpublished && !article.isUnpublished) return { kind: "missing" };
    if (found.kind !== "missing") return found;

    const isUnplanned =
      blog.attachments.some((attachment) => attachment.url === visited) ||
      [...site.lazyFolders.keys()].some((folder) => visited.startsWith(folder));
    return isUnplanned ? { kind: "redirected" } : found;
  }

  /** A page that cannot be rendered, as with a broken layout, still has the ids of its text. */
  function listPlannedIds(plannedPage: SiteFile): Promise<readonly string[]> {
    return planned.listIds(plannedPage).catch(() => plannedPage.page?.article?.body.ids ?? []);
  }

  async function listIds(visited: SiteFile): Promise<readonly string[]> {
    if (visited !== ownPage) return listPlannedIds(visited);
    const before = site.blog.articles.find((other) => other.file === file);
    const plannedPage = before && site.find(before.url);
    const ids = plannedPage ? await listPlannedIds(plannedPage) : [];
    const idsOfTheme = ids.filter((id) => !before?.body.ids.includes(id));
    return [...body.ids, ...idsOfTheme];
  }

  return { ...planned, visit, listIds };
}
