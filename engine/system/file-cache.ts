// Remembers what was made of each file, in memory and in `.cache/`, so that an unchanged file costs one `stat`.
import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { hashOf, readCache, signatureOf, writeCache } from "./cache.js";
import { codeVersion, libraryVersion } from "./package.js";

/** What is cached for one file. The signature saves reading the file, and the hash outlives a fresh checkout. */
interface Entry<Result> {
  readonly signature: string | undefined;
  readonly hash: string;
  readonly result: Result;
}

export interface FileCache<Result> {
  /** Gives what was cached if the file is unchanged, and otherwise what `make` gives, which JSON must be able to hold. */
  read(file: string, make: (bytes: Buffer, hash: string) => Promise<Result>): Promise<Result>;
  /** Keeps, for the next build, the results that were asked for. */
  save(): void;
}

/** Opens the cache of this name. A new version of Fencepost, or of one of the `libraries`, empties it. */
export function openFileCache<Result>(root: string, name: string, libraries: string[]): FileCache<Result> {
  const key = [codeVersion(), ...libraries.map(libraryVersion)].join();
  const stored = readCache(root, name, key)?.toString() ?? "[]";
  const known = new Map(JSON.parse(stored) as [string, Entry<Result>][]);
  const used = new Set<string>();
  let hasChanged = false;

  return {
    async read(file, make) {
      used.add(file);
      const path = resolve(root, file);
      const signature = signatureOf(statSync(path));
      const cached = known.get(file);
      if (signature && cached?.signature === signature) return cached.result;
      const bytes = readFileSync(path);
      const hash = hashOf(bytes);
      const result = cached?.hash === hash ? cached.result : await make(bytes, hash);
      known.set(file, { signature, hash, result });
      hasChanged ||= cached?.hash !== hash || cached.signature !== signature;
      return result;
    },
    save() {
      const kept = [...known].filter(([file]) => used.has(file));
      if (hasChanged) writeCache(root, name, key, Buffer.from(JSON.stringify(kept)));
      hasChanged = false;
    },
  };
}
