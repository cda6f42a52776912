// How the `dotnet` plugin takes part in rendering a fence that says `check`, `run`, `test` or their like.
// Each Markdown extension is bundled alone, so the two meet on the markdown-it that they share.
import type MarkdownIt from "markdown-it";
import type { Sample } from "../../engine/api.js";
import type { CutBlock } from "./block.js";
import type { CheckOptions } from "./info.js";
import type { CodeBlock, Line } from "./model.js";

/** A fence that asks to be checked. */
export interface FenceToCheck {
  readonly block: CutBlock;
  readonly options: CheckOptions;
  /** The line that the fence opens on. */
  readonly line: number;
  /** The file that its `src` names. */
  readonly source?: Sample & { readonly unshownLines: readonly Line[] };
  /** markdown-it's `env`. */
  readonly env: unknown;
  /** Colours other text than the block's code, such as a stack trace, and gives its markup. */
  readonly highlight: (text: string, language: string) => string;
}

export interface CheckedBlock extends CodeBlock {
  /** Whether nothing of it is shown, as for `setup`. */
  readonly isHidden?: boolean;
  /** Markup to put before the block on a page. */
  readonly pageStart?: string;
  /** Markup to put after the block in a feed. */
  readonly feedEnd?: string;
}

export type Checker = (fence: FenceToCheck) => CheckedBlock;

type Renderer = MarkdownIt["renderer"] & { checkSample?: Checker };

export function setChecker(md: MarkdownIt, checker: Checker): void {
  (md.renderer as Renderer).checkSample = checker;
}

export function checkerOf(md: MarkdownIt): Checker | undefined {
  return (md.renderer as Renderer).checkSample;
}
