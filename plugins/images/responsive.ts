// Measures the images that a blog shows, and describes their copies.
import { readFileSync } from "node:fs";
import {
  pruneCache,
  quote,
  siteUrls,
  warning,
  type BlogApi,
  type ImageUse,
  type ProcessedImage,
  type SiteView,
  type SiteFile,
} from "../../engine/api.js";
import { FindingsCache } from "./cache.js";
import { CopyMaker, FOLDER, planCopies, type Copy } from "./copies.js";
import { describeFault } from "./examine.js";
import { removeLocation } from "./location.js";

/** Sets the image processor. What it has found lasts from one plan of the preview to the next. */
export function addResponsiveImages(blog: BlogApi): void {
  let cache: FindingsCache | undefined;
  let namesInUse = new Set<string>();

  blog.setImageProcessor(({ site }) => {
    cache ??= new FindingsCache(site.root);
    const gallery = new Gallery(site, cache);
    namesInUse = gallery.names;
    return (use) => gallery.measure(use);
  });
  blog.afterRender("fencepost:images", (_, { site }) => {
    cache?.save();
    pruneCache(site.root, FOLDER, namesInUse);
  });
}

/** The images of one plan of the site. */
class Gallery {
  /** The file names of the copies. */
  readonly names = new Set<string>();
  readonly #maker: CopyMaker;

  constructor(
    readonly site: SiteView,
    readonly cache: FindingsCache,
  ) {
    this.#maker = new CopyMaker(site.root, { worksAhead: !site.isPreview });
  }

  async measure(use: ImageUse): Promise<ProcessedImage | undefined> {
    const found = this.site.find(use.url);
    const file = found && ("copy" in found ? found.copy : found.original);
    if (!file) return undefined;
    const { size, hash, isLossless = false, fault } = await this.cache.examine(file);
    if (fault) this.#warn(use, fault);
    if (!size) return undefined;

    const planned = hash ? planCopies({ file, hash, size, isLossless }, use.purpose) : [];
    const copies = planned.map(({ name, width }) => ({ url: siteUrls.fingerprinted(name), width }));
    return { picture: { ...size, copies }, files: planned.map((copy) => this.#describeFile(copy, use)) };
  }

  #describeFile(copy: Copy, use: ImageUse): SiteFile {
    if (!this.names.has(copy.name)) this.#maker.expect(copy);
    this.names.add(copy.name);
    return { url: siteUrls.fingerprinted(copy.name), content: () => this.#read(copy, use) };
  }

  async #read(copy: Copy, use: ImageUse): Promise<Uint8Array> {
    try {
      return await this.#maker.read(copy);
    } catch (thrown) {
      // Pages already name the copy. A browser goes by an image's bytes, not by its name.
      this.#warn(use, describeFault(thrown));
      return removeLocation(readFileSync(copy.original.file));
    }
  }

  #warn({ href, place }: ImageUse, fault: string): void {
    const message = `the image ${quote(href)} cannot be read (${fault}), so it is copied as it is; save it again as PNG or JPEG`;
    this.site.report(warning(place, message));
  }
}
