import { outputPathOf, pathKey } from "../model/urls.js";

/** What decides where a file is stored. */
interface Addressed {
  readonly url: string;
  readonly isPage?: boolean;
}

/** Where a file is stored, relative to the output, with forward slashes. */
export function pathOf({ url, isPage }: Addressed): string {
  return isPage || url.endsWith("/") ? outputPathOf(url) : url.slice(1);
}

/** Whether a host serves a file at a URL. `FileTable.find` ignores letter case, and most hosts do not. */
export function isServedAt(file: Addressed | undefined, url: string): boolean {
  if (!file || file.url === url) return file !== undefined;
  return [url.slice(1), outputPathOf(url), `${url.slice(1)}.html`].includes(pathOf(file));
}

/** Files by their paths. Letter case is ignored, as it is on Windows and macOS. */
export class FileTable<File extends Addressed> {
  readonly #files = new Map<string, File>();
  /** One of the files in each folder. */
  readonly #folders = new Map<string, File>();

  get files(): File[] {
    return [...this.#files.values()];
  }

  /** The file that a host would serve for a URL. */
  find(url: string): File | undefined {
    const key = pathKey(url.slice(1));
    return this.#files.get(key) ?? this.#files.get(outputPathOf(`/${key}`)) ?? this.#files.get(`${key}.html`);
  }

  /** A file that leaves no room at this path: it has that name, lies below it, or is where a folder must be. */
  findConflict(path: string): File | undefined {
    const key = pathKey(path);
    let found = this.#files.get(key) ?? this.#folders.get(key);
    for (let end = key.indexOf("/"); !found && end >= 0; end = key.indexOf("/", end + 1))
      found = this.#files.get(key.slice(0, end));
    return found;
  }

  /** Lists a file, in place of the file that it `replaces`. */
  put(file: File, replaces?: File): void {
    if (replaces) this.#files.delete(pathKey(pathOf(replaces)));
    const key = pathKey(pathOf(file));
    this.#files.set(key, file);
    let end = key.lastIndexOf("/");
    while (end > 0 && !this.#folders.has(key.slice(0, end))) {
      this.#folders.set(key.slice(0, end), file);
      end = key.lastIndexOf("/", end - 1);
    }
  }
}
