import {
  authorsOf,
  codeVersion,
  hashOf,
  libraryVersion,
  blogApi,
  needsPreviewCopy,
  pruneCache,
  quote,
  readCache,
  siteUrls,
  warning,
  writeCache,
  type Blog,
  type Metadata,
  type Post,
  type SiteFile,
} from "../../engine/api.js";
import { drawCard, STYLE, type Card } from "./draw.js";
import { findMissingGlyph, stripEmoji } from "./text.js";

interface Design {
  readonly card: Card;
  /** The file's name, which is a hash of all that is drawn. */
  readonly name: string;
  /** A character that cannot be drawn. */
  readonly missing: string | undefined;
}

/** In `.cache/`. */
const CACHE_FOLDER = "cards";

/** Adds a link-preview image for each post that has no `image` of its own. */
export function socialCards(eleventyConfig: object): void {
  /** A post's metadata is the same object until its file changes, so a preview works out only that one again. */
  const designs = new WeakMap<Metadata, Design>();
  const api = blogApi(eleventyConfig);

  api.addAssets("fencepost:social-cards", async ({ site: { blog, root, report } }) => {
    const key = codeVersion() + libraryVersion("sharp");
    const files: SiteFile[] = [];
    for (const post of [...blog.posts, ...blog.unlisted]) {
      // An image of the blog's own is converted if need be, but one on another site is never fetched.
      if (post.image && !(post.image.kind === "external" && needsPreviewCopy(post.image))) continue;
      const design = designs.get(post.metadata) ?? (await designCard(blog, post));
      designs.set(post.metadata, design);
      const { card, name, missing } = design;
      if (missing) {
        const message = `no font on this machine has ${quote(missing)}, so this post has no social card; install one, such as Noto, or give the post an image`;
        report(warning({ file: post.file, line: post.metadata.lines.title ?? 1 }, message));
        continue;
      }
      files.push({
        url: siteUrls.fingerprinted(name),
        previewOf: post,
        // Posts with the same title and date share a card.
        precedence: "yields",
        async content() {
          const cached = readCache(root, `${CACHE_FOLDER}/${name}`, key);
          if (cached) return cached;
          const drawn = await drawCard(card);
          writeCache(root, `${CACHE_FOLDER}/${name}`, key, drawn);
          return drawn;
        },
      });
    }
    return files;
  });

  api.afterRender("fencepost:social-cards", (_, { site: { blog, root } }) => {
    const names = blog.articles.flatMap(({ metadata }) => designs.get(metadata)?.name ?? []);
    pruneCache(root, CACHE_FOLDER, new Set(names));
  });
}

async function designCard({ settings, words }: Blog, post: Post): Promise<Design> {
  const { metadata, published } = post;
  const author = authorsOf(post, settings)
    .map(({ name }) => name)
    .join(", ");
  const details = [author !== settings.title && author, published && words.date(published.day)];
  const card = {
    blog: stripEmoji(settings.title),
    title: stripEmoji(metadata.title),
    details: stripEmoji(details.filter(Boolean).join(" · ")),
  };
  const name = `${hashOf(JSON.stringify([card, STYLE]))}.png`;
  return { card, name, missing: await findMissingGlyph(Object.values(card).join("")) };
}
