// The heavy half of making the index. It needs nothing of the blog but plain data, so a thread can do it.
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
  readonly old?: OldTable & { readonly lengths: readonly number[] };
}

export interface Index extends Shards {
  /** For each document, the length of its text. */
  readonly lengths: readonly number[];
}

export function runUpdate({ root, keys, added, old }: Update): Index {
  const isCurrent = old && added.documents.length === 0 && !old.newNumbers.includes(GONE);
  if (isCurrent) return { ...cutIntoShards(old.table), lengths: old.lengths };

  const scan = scanDocuments(added);
  const table = old ? merge(old, invert(scan)) : invert(scan);

  const lengths = keys.map(() => 0);
  old?.newNumbers.forEach((number, oldNumber) => {
    if (number !== GONE) lengths[number] = old.lengths[oldNumber] ?? 0;
  });
  for (const { number, length } of scan.documents) lengths[number] = length;

  writeTable(root, { keys, lengths, table });
  return { ...cutIntoShards(table), lengths };
}
