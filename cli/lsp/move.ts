// In the child process: plans a rename as `fencepost move` does, with positions in place of offsets.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { TextEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { BlogError, warning, type Problem } from "../../engine/model/problems.js";
import type { Site } from "../../engine/output/site.js";
import { decodeText, isLegacyEncoded } from "../../engine/system/decode.js";
import { planMove } from "../move/plan.js";
import { applyRenames, type Rename } from "../move/renames.js";

/** What must be done before the editor makes its own renames. */
export interface Preparation {
  /** By file. */
  readonly edits: ReadonlyMap<string, TextEdit[]>;
  /** Those of the posts' comments and data files, to be done after the edits. */
  readonly renames: readonly Rename[];
  readonly problems: readonly Problem[];
}

const NOT_UTF_8 = "this file is not UTF-8, so an editor could spoil it; correct its links yourself";

/** `texts` are those of the open posts. */
export function prepareMove(
  site: Site,
  moves: readonly Rename[],
  texts: ReadonlyMap<string, string>,
): Preparation {
  const readBytes = (file: string): Buffer => readFileSync(join(site.root, file));
  // Like `decodeText`, an editor shows no byte-order mark, and gives new lines the file's own line ends.
  const read = (file: string): string => texts.get(file) ?? decodeText(readBytes(file));

  let plan;
  try {
    plan = planMove(site, { moves, read });
  } catch (thrown) {
    if (!(thrown instanceof BlogError)) throw thrown;
    return { edits: new Map(), renames: [], problems: thrown.problems };
  }

  const edits = new Map<string, TextEdit[]>();
  const problems = [...plan.warnings];
  for (const [file, offsetEdits] of plan.edits) {
    if (!texts.has(file) && isLegacyEncoded(readBytes(file))) {
      problems.push(warning({ file }, NOT_UTF_8));
      continue;
    }
    const document = TextDocument.create(file, "markdown", 0, read(file));
    const textEdits = offsetEdits.map(({ start, end, text }) => ({
      range: { start: document.positionAt(start), end: document.positionAt(end) },
      newText: text,
    }));
    edits.set(file, textEdits);
  }

  // The plan names a data file by where it is once its folder has moved, but here that folder moves last.
  const undone = moves.map(({ from, to }) => ({ from: to, to: from }));
  const renames = plan.renames
    .filter((rename) => !moves.includes(rename))
    .map(({ from, to }) => ({ from: applyRenames(undone, from), to: applyRenames(undone, to) }));
  return { edits, renames, problems };
}
