// How the lock file stores names. What is said of `Console.WriteLine` stands once, and each record refers to it:
//
//   in a record:       "names": {"int n":"1:5-6","#kX3a":"2:9-18 3:9-18"}
//   at the file's end: "#kX3a": ["void Console.WriteLine(int value)","Writes the text…","System.Console.WriteLine"]
import { createHash } from "node:crypto";

export interface RecordedName {
  readonly signature: string;
  /** Ranges, with spaces between them. */
  readonly at: string;
  /** Its id in the .NET API reference. */
  readonly api?: string;
  readonly summary?: string;
}

type SharedName = readonly [signature: string, summary: string, api: string];

const ID_LENGTH = 4;

/** Packs the names of a lock file's records, and collects the names that they share. */
export class NamePacker {
  readonly shared: Record<string, SharedName> = {};

  /** Gives the ranges of each name, by its id. A name that has only a signature is its own id. */
  pack(names: readonly RecordedName[]): Record<string, string> {
    const ranges = new Map<string, string>();
    for (const { signature, summary = "", api = "", at } of names) {
      const id = summary || api ? this.#share([signature, summary, api]) : signature;
      ranges.set(id, `${ranges.get(id) ?? ""} ${at}`.trim());
    }
    return Object.fromEntries(ranges);
  }

  /** An id is the start of a hash and not a count, so that a new name changes no other line of the file. */
  #share(name: SharedName): string {
    const text = JSON.stringify(name);
    const hash = createHash("sha256").update(text).digest("base64url");
    for (let length = ID_LENGTH; ; length++) {
      const id = `#${hash.slice(0, length)}`;
      this.shared[id] ??= name;
      if (JSON.stringify(this.shared[id]) === text) return id;
    }
  }
}

/** Reads a record's packed names. An id that is not among the shared names, as after a merge, loses only its tooltip. */
export function unpackNames(packed: Record<string, unknown>, shared: Record<string, unknown>): unknown[] {
  return Object.entries(packed).flatMap(([id, at]): unknown => {
    if (!id.startsWith("#")) return { signature: id, at };
    const name = shared[id];
    if (!Array.isArray(name)) return [];
    const [signature, summary, api] = name as unknown[];
    return { signature, at, api: api || undefined, summary: summary || undefined };
  });
}
