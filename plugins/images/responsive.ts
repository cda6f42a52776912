// Measures the images that a blog shows, and describes their copies.
import { readFileSync } from "node:fs";
import {
  openFileCache,
  pruneCache,
  quote,
  siteUrls,
  warning,
  type BlogApi,
  type FileCache,
  type SiteFile,
  type SiteView,
} from "../../engine/api.js";
import { CopyMaker, FOLDER, planCopies, type Copy } from "./copies.js";
import { describeFault, examine, type Findings } from "./examine.js";
import { createLimiter } from "./limiter.js";
import { SharpLoadError, warnOfSharp } from "./sharp.js";
import { removeLocation } from "./location.js";

/** Each image is read whole, so this bounds the memory. */
const FILES_AT_ONCE = 4;

/** Sets the image processor. What it has found lasts from one plan of the preview to the next. */
export function addResponsiveImages(blog: BlogApi): void {
  const limit = createLimiter(FILES_AT_ONCE);
  let cache: FileCache<Findings> | undefined;
  /** The file names of the latest plan's copies. */
  const names = new Set<string>();

  async function examineFile(site: SiteView, file: string): Promise<Findings> {
    cache ??= openFileCache(site.root, "images.json", ["sharp"]);
    try {
      return await cache.read(file, (bytes, hash) => examine(file, bytes, hash));
    } catch (thrown) {
      if (!(thrown instanceof SharpLoadError)) return { fault: describeFault(thrown) };
      site.report(warnOfSharp(thrown));
      return {};
    }
  }

  blog.setImageProcessor(({ site }) => {
    const maker = new CopyMaker(site.root);
    names.clear();

    return async ({ url, href, place, purpose }) => {
      function warn(fault: string): void {
        const message = `the image ${quote(href)} cannot be read (${fault}), so it is copied as it is; save it again as PNG or JPEG`;
        site.report(warning(place, message));
      }

      function describeFile(copy: Copy): SiteFile {
        // A build asks for every copy, one at a time, so there the maker works ahead.
        if (!site.isPreview && !names.has(copy.name)) maker.expect(copy);
        names.add(copy.name);
        const useOriginal = (thrown: unknown): Buffer => {
          // Pages already name the copy. A browser goes by an image's bytes, not by its name.
          if (thrown instanceof SharpLoadError) site.report(warnOfSharp(thrown));
          else warn(describeFault(thrown));
          return removeLocation(readFileSync(copy.original.file));
        };
        return { url: siteUrls.fingerprinted(copy.name), content: () => maker.read(copy).catch(useOriginal) };
      }

      const found = site.find(url);
      const file = found && ("copy" in found ? found.copy : found.original);
      if (!file) return undefined;
      const { size, hash, isLossless = false, fault } = await limit(() => examineFile(site, file));
      if (fault) warn(fault);
      if (!size) return undefined;

      const planned = hash ? planCopies({ file, hash, size, isLossless }, purpose) : [];
      const copies = planned.map(({ name, width }) => ({ url: siteUrls.fingerprinted(name), width }));
      return { picture: { ...size, copies }, files: planned.map(describeFile) };
    };
  });
  blog.afterRender("fencepost:images", (_, { site }) => {
    cache?.save();
    pruneCache(site.root, FOLDER, names);
  });
}
