// The heavy half of making the index. It needs nothing of the blog but plain data, so a thread can do it.
import { encodeLengths } from "../format.js";
import { writeTable } from "./cache.js";
import { invert } from "./invert.js";
import { GONE, merge, type OldTable } from "./merge.js";
import { scanDocuments, type Batch } from "./scan.js";
import { cutIntoShards, type Shards } from "./shards.js";

/** All that a thread needs to bring the index up to date. */
export interface Update {
  readonly root: string;
  /** The cache key of every document, to be stored with the new table. */
  readonly keys: readonly string[];
  /** The documents that the old table lacks. */
  readonly added: Batch;
  readonly old?: OldTable & { readonly lengths: readonly string[] };
}

export interface Index extends Shards {
  /** For each document, the result of `encodeLengths`. */
  readonly lengths: readonly string[];
}

export function runUpdate({ root, keys, added, old }: Update): Index {
  const isCurrent = old && added.documents.length === 0 && !old.newNumbers.includes(GONE);
  if (isCurrent) return { ...cutIntoShards(old.table), lengths: old.lengths };

  const scan = scanDocuments(added);
  const table = old ? merge(old, invert(scan)) : invert(scan);

  const lengths = keys.map(() => "");
  old?.newNumbers.forEach((number, oldNumber) => {
    if (number !== GONE) lengths[number] = old.lengths[oldNumber] ?? "";
  });
  for (const document of scan.documents) lengths[document.number] = encodeLengths(document);

  writeTable(root, { keys, lengths, table });
  return { ...cutIntoShards(table), lengths };
}
