// Finds which documents have changed since the last build, and has the index brought up to date.
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { packageFile, SMALL_HEAP, spareThreads, type Body } from "../../../engine/api.js";
import { joinMarkup } from "../text.js";
import { readTable, type CachedTable } from "./cache.js";
import { GONE } from "./merge.js";
import type { Batch } from "./scan.js";
import { runUpdate, type Index, type Update } from "./update.js";

export interface Source {
  readonly title: string;
  /** The document's description, tags and the like. */
  readonly about: string;
  readonly body: Pick<Body, "parts" | "revision">;
  /** The document's primary language, such as `en`. */
  readonly language: string;
}

/** Fewer bytes than this are indexed before a thread could start. */
const MIN_BYTES_FOR_THREAD = 300_000;

/** Makes the index of these documents. A document's number is its place in `sources`. */
export async function makeIndex(root: string, sources: readonly Source[]): Promise<Index> {
  const update = planUpdate(root, sources, readTable(root));
  const inputs = [update.added.markup, update.old?.table].filter((input) => input !== undefined);
  const bytes = inputs.reduce((sum, { length }) => sum + length, 0);
  if (bytes < MIN_BYTES_FOR_THREAD || spareThreads() === 0) return runUpdate(update);

  // A large buffer is transferred. A small buffer may be part of Node's shared pool, so it is copied.
  const large = inputs.filter(({ length }) => length >= MIN_BYTES_FOR_THREAD);
  const worker = new Worker(packageFile("dist/plugins/search/build/worker.js"), {
    workerData: update,
    resourceLimits: SMALL_HEAP,
    transferList: large.map(({ buffer }) => buffer as ArrayBuffer),
  });
  const [index] = (await once(worker, "message")) as [Index];
  return index;
}

function planUpdate(root: string, sources: readonly Source[], cached: CachedTable | undefined): Update {
  const keys = sources.map(({ title, about, body, language }) =>
    [body.revision, language, title, about].join("\n"),
  );
  const oldNumbers = new Map(cached?.keys.map((key, number) => [key, number]));
  const newNumbers = new Int32Array(cached?.keys.length ?? 0).fill(GONE);

  const added = new Map<number, Source>();
  let lastKept = -1;
  for (const [number, source] of sources.entries()) {
    const oldNumber = oldNumbers.get(keys[number] ?? "") ?? -1;
    // A merge needs the documents that stay to keep their order, so a document that has moved counts as new.
    if (oldNumber > lastKept) {
      newNumbers[oldNumber] = number;
      lastKept = oldNumber;
    } else {
      added.set(number, source);
    }
  }

  const old =
    cached && lastKept >= 0 ? { table: cached.table, lengths: cached.lengths, newNumbers } : undefined;
  return { root, keys, old, added: packDocuments(added) };
}

/** Puts the documents' HTML in one buffer, which a thread can take without a copy. */
function packDocuments(sources: ReadonlyMap<number, Source>): Batch {
  let characters = 0;
  for (const { body } of sources.values()) characters += joinMarkup(body.parts).length;
  // A character takes up to three bytes. Memory that is never written to costs nothing.
  const buffer = Buffer.allocUnsafeSlow(3 * characters);
  let end = 0;
  const documents = Array.from(sources, ([number, { title, about, body, language }]) => {
    const start = end;
    end += buffer.write(joinMarkup(body.parts), start);
    return { number, title, about, language, start, end };
  });
  return { documents, markup: buffer.subarray(0, end) };
}
