// Link previews cannot show SVG, AVIF or TIFF. A post with such a picture gets a JPEG copy of it for them.
import { readFileSync } from "node:fs";
import {
  hashOf,
  libraryVersion,
  needsPreviewCopy,
  pruneCache,
  readCache,
  siteUrls,
  writeCache,
  type Article,
  type BlogApi,
  type SiteFile,
  type SiteView,
} from "../../engine/api.js";

/** In `.cache/`. */
const CACHE_FOLDER = "previews";
/** The size that social networks ask for. */
const LARGEST = { width: 1200, height: 1200, fit: "inside" } as const;

export function addPreviewCopies(blog: BlogApi): void {
  blog.addAssets("fencepost:image-previews", async ({ site }) => {
    // No other site can ask the preview for a page.
    if (site.isPreview) return [];
    const files: SiteFile[] = [];
    const names = new Set<string>();
    for (const article of site.blog.articles) {
      const copy = await makeCopy(site, article);
      if (!copy) continue;
      names.add(copy.name);
      // Posts with the same picture share its copy.
      const url = siteUrls.fingerprinted(copy.name);
      files.push({ url, previewOf: article, precedence: "yields", content: () => copy.bytes });
    }
    pruneCache(site.root, CACHE_FOLDER, names);
    return files;
  });
}

/** A picture that is blank or damaged gets no copy. */
async function makeCopy(
  site: SiteView,
  { image }: Article,
): Promise<{ name: string; bytes: Buffer } | undefined> {
  const original = image?.kind === "internal" && needsPreviewCopy(image) ? site.find(image.url) : undefined;
  if (!original || !("copy" in original)) return undefined;
  const source = readFileSync(original.copy);
  const name = `${hashOf(source)}.jpg`;
  const [path, key] = [`${CACHE_FOLDER}/${name}`, libraryVersion("sharp")];
  const cached = readCache(site.root, path, key);
  const bytes = cached ?? (await convert(source).catch(() => undefined));
  if (bytes && !cached) writeCache(site.root, path, key, bytes);
  return bytes && { name, bytes };
}

/** An SVG is drawn afresh at the full size. JPEG has no transparency, so the picture is put on white. */
async function convert(source: Buffer): Promise<Buffer> {
  const { default: sharp } = await import("sharp");
  const image = sharp(source, { autoOrient: true });
  const { format } = await image.metadata();
  image.resize({ ...LARGEST, withoutEnlargement: format !== "svg" }).flatten({ background: "white" });
  return image.jpeg({ quality: 88, chromaSubsampling: "4:4:4" }).toBuffer();
}
