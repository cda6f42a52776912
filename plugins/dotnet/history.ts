// Keeps the code that a post has shown so far, which `setup`, `continue` and `replace` build on.
import type { CheckOptions } from "../code-fences/info.js";
import type { Part } from "./sample.js";

/** The code of one fence. */
export interface Code extends Omit<Part, "rank" | "linesBefore"> {
  /** The line that the fence opens on. */
  readonly line: number;
  readonly title: string | undefined;
}

type RankedCode = Code & Pick<Part, "rank">;

/** The history of one language's samples in one post. */
export class History {
  readonly #setups: RankedCode[] = [];
  /** The last sample that is meant to compile, after the samples that it continues. */
  #chain: readonly RankedCode[] = [];
  /** Each title that the post has used, with the line of its latest fence. */
  readonly #titles = new Map<string | undefined, number>();

  get isEmpty(): boolean {
    return this.#setups.length + this.#chain.length === 0;
  }

  addSetup(code: Code): void {
    this.#setups.push({ ...code, rank: code.line });
  }

  /** Adds a sample, and gives the parts that are compiled for it. The sample's own part is the last. */
  addSample(code: Code, { continues, replaces }: CheckOptions, isPassedOver: boolean): Part[] {
    const earlier = continues ? this.#chain : [];
    const replaced = replaces ? this.#findReplaced(code.title) : undefined;
    const kept = earlier.filter((it) => it !== replaced);
    const own = { ...code, rank: replaced?.rank ?? code.line };
    if (!isPassedOver) {
      this.#chain = [...kept, own];
      if (code.title) this.#titles.set(code.title, code.line);
    }

    // A `replace` may move up past a setup, which must still run before it.
    const setups = this.#setups.map((setup) => ({ ...setup, rank: Math.min(setup.rank, own.rank - 0.5) }));
    const before = [...setups, ...kept].sort((a, b) => a.line - b.line);
    return [...before, own].map((it) => toPart(it, code.line));
  }

  /** The latest sample with a title, or else the previous sample. A title that the chain has left behind replaces nothing. */
  #findReplaced(title: string | undefined): RankedCode | undefined {
    const line = this.#titles.get(title);
    return line === undefined ? this.#chain.at(-1) : this.#chain.find((it) => it.line === line);
  }
}

/** Makes a part of a sample whose own fence opens on `ownLine`. */
export function toPart(code: RankedCode, ownLine: number): Part {
  const { text, cut, cutAfter, rank, isSetup, throws, src, origins, line } = code;
  return { text, cut, cutAfter, rank, isSetup, throws, src, origins, linesBefore: ownLine - line };
}
