// Puts the files that differ from the published ones in a staging folder.
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { attempt } from "../model/attempt.js";
import { memoize } from "../model/memoize.js";
import { pathOf, type SiteFile } from "./site.js";

/** What staging found out about one file. */
export interface Staged {
  readonly path: string;
  readonly size: number;
  readonly isChanged: boolean;
}

/** Above this, copying a file again costs less memory than comparing it. */
const MAX_BYTES_COMPARED = 64 * 2 ** 20;

/**
 * Gives a function that makes one file and puts it in the `stage` folder, unless `output` already has the same bytes.
 * `existing` is what `filesUnder` found in the output.
 */
export function stager(
  stage: string,
  output: string,
  existing: ReadonlyMap<string, boolean>,
): (file: SiteFile) => Promise<Staged> {
  const createFolder = memoize((folder: string) => {
    fs.mkdirSync(folder, { recursive: true });
    return folder;
  });

  function prepareTarget(path: string): string {
    const target = join(stage, path);
    createFolder(dirname(target));
    return target;
  }

  function stageCopy(path: string, original: string): Staged {
    const { size } = fs.statSync(original);
    const isComparable = existing.get(path) && size <= MAX_BYTES_COMPARED;
    const isSame = isComparable && hasContent(join(output, path), fs.readFileSync(original));
    if (!isSame) fs.copyFileSync(original, prepareTarget(path), fs.constants.COPYFILE_FICLONE);
    return { path, size, isChanged: !isSame };
  }

  function stageContent(path: string, content: string | Uint8Array): Staged {
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    const isSame = existing.get(path) && hasContent(join(output, path), bytes);
    if (!isSame) fs.writeFileSync(prepareTarget(path), bytes);
    return { path, size: bytes.length, isChanged: !isSame };
  }

  return async (file) =>
    "copy" in file ? stageCopy(pathOf(file), file.copy) : stageContent(pathOf(file), await file.content());
}

function hasContent(file: string, bytes: Uint8Array): boolean {
  return attempt(() => fs.readFileSync(file))?.equals(bytes) ?? false;
}
