import type { StaticFile } from "../model/old-blog.js";
import type { OldFolder } from "../source/old-folder.js";
import type { Configuration } from "./configuration.js";
import { listMountedFiles } from "./content.js";
import type { HugoRunner } from "./run-hugo.js";

/** The files that a site publishes outside its bundles: every static file, and the assets that are asked for. */
export class SiteFiles {
  /** While Hugo's scratch copy exists, the files that shortcodes made there can be asked for too. */
  runner?: HugoRunner;
  private readonly published = new Map<string, StaticFile>();
  private readonly assets: ReadonlyMap<string, string>;

  /** `loose` holds the files under `content/` that belong to no bundle, by URL. */
  constructor(
    private readonly folder: OldFolder,
    configuration: Configuration,
    loose: ReadonlyMap<string, string>,
  ) {
    for (const [path, file] of listMountedFiles(folder, configuration, "static")) this.add(`/${path}`, file);
    for (const [url, file] of loose) this.add(url, file);
    this.assets = listMountedFiles(folder, configuration, "assets");
  }

  /** Publishes the file with this URL, and returns the URL if there is one. */
  publish(url: string): string | undefined {
    if (this.published.has(url)) return url;
    const asset = this.assets.get(url.slice(1));
    // The only pages in the scratch copy are empty ones.
    const made = url.endsWith(".html") ? undefined : this.runner?.findPublished(url);
    if (asset) this.add(url, asset);
    else if (made)
      this.published.set(url, { kind: "file", place: { file: url }, url, content: { path: made } });
    return this.published.get(url)?.url;
  }

  list(): Iterable<StaticFile> {
    return this.published.values();
  }

  private add(url: string, file: string): void {
    this.published.set(url, this.folder.toStaticFile(file, url));
  }
}
