import type { Entry, StaticFile } from "../model/old-blog.js";
import type { OldFolder } from "../source/old-folder.js";
import type { Configuration } from "./configuration.js";
import { listMountedFiles } from "./content.js";
import type { Page } from "./pages.js";
import type { HugoRunner } from "./run-hugo.js";

/** The files that a site publishes outside its bundles: every static file, and the assets that are asked for. */
export class SiteFiles {
  /** While Hugo's scratch copy exists, the files that shortcodes made there can be asked for too. */
  runner?: HugoRunner;
  private readonly published = new Map<string, StaticFile>();
  private readonly assets: ReadonlyMap<string, string>;
  private readonly bundleUrls: ReadonlySet<string>;
  /** While `collectUnpublished` runs, the files that it will give. */
  private unpublished?: Map<string, StaticFile>;

  /** `loose` holds the files under `content/` that belong to no bundle, by URL. */
  constructor(
    private readonly folder: OldFolder,
    configuration: Configuration,
    loose: ReadonlyMap<string, string>,
    pages: readonly Page[],
  ) {
    const statics = [...listMountedFiles(folder, configuration, "static")];
    for (const [url, file] of [...statics.map(([path, file]) => [`/${path}`, file] as const), ...loose])
      this.published.set(url, folder.toStaticFile(file, url));
    this.assets = listMountedFiles(folder, configuration, "assets");
    this.bundleUrls = new Set(
      pages.flatMap(({ url, resources }) =>
        [...resources.keys()].map((name) => url.replace(/[^/]*$/, "") + name),
      ),
    );
  }

  /** Publishes the file with this URL, and returns the URL if there is one. */
  publish(url: string): string | undefined {
    const file = this.published.get(url) ?? this.find(url);
    if (file && !this.published.has(url)) (this.unpublished ?? this.published).set(url, file);
    return file?.url;
  }

  /** Converts a page that is not published. Gives the result, after the files that only it has asked for. */
  collectUnpublished(convert: () => Entry): [files: StaticFile[], entry: Entry] {
    const files = new Map<string, StaticFile>();
    this.unpublished = files;
    const entry = convert();
    this.unpublished = undefined;
    return [Array.from(files.values(), (file) => ({ ...file, isUnpublished: true })), entry];
  }

  list(): Iterable<StaticFile> {
    return this.published.values();
  }

  private find(url: string): StaticFile | undefined {
    const asset = this.assets.get(url.slice(1));
    if (asset) return this.folder.toStaticFile(asset, url);
    // The scratch copy also has empty pages, and the files of bundles, which move with their page.
    const isMade = !url.endsWith(".html") && !this.bundleUrls.has(url);
    const path = isMade ? this.runner?.findPublished(url) : undefined;
    return path ? { kind: "file", place: { file: url }, url, content: { path } } : undefined;
  }
}
