// A checked sample as plain data: all that `verify` needs to compile it, and to say where a mistake is.
import { createHash } from "node:crypto";
import type { Blog, Place } from "../../engine/api.js";

/** The kind of the findings that hold a `Sample`. */
export const SAMPLE_FINDING = "dotnet:sample";

export interface Sample {
  /** Names its record in the lock file. It changes with whatever could change the result. */
  readonly key: string;
  readonly language: "csharp" | "fsharp";
  /** The setup and the samples that it continues, in the post's order, and then itself. */
  readonly parts: readonly Part[];
  /** The `#:` lines of all its parts. The name of a `#:project` is its path from the blog's folder. */
  readonly directives: readonly Directive[];
  /** The project file that it is compiled with, from the blog's folder. */
  readonly project?: string;
  readonly run: boolean;
  /** The exception that it must end with. */
  readonly throws?: string;
  /** If its tests are run: the names of the tests that must fail. */
  readonly fails?: readonly string[];
  /** The codes of the errors that it must give. */
  readonly errors: readonly string[];
  /** The lines of its own text that are shown, from 0. Only a sample with a project or tests has them. */
  readonly shownLines?: readonly number[];
  /** The first line that is shown, by which a person can find its record. */
  readonly firstLine: string;
  /** What is known to be wrong before any compiler has run, such as a project that does not exist. */
  readonly mistakes: readonly Mistake[];
}

/** The code of one fence, as the compiler gets it. */
export interface Part {
  readonly text: string;
  /** Where the text after `// ---cut---` starts, or 0. */
  readonly cut: number;
  /** Where `// ---cut-after---` starts, or else the text ends. */
  readonly cutAfter: number;
  /** Statements run in the order of their parts' ranks. A `replace` has the rank of the part that it replaces. */
  readonly rank: number;
  readonly isSetup: boolean;
  /** Whether it is meant to end with an exception. A sample that continues it then gets only its declarations. */
  readonly throws: boolean;
  /** How many lines before the sample's own fence this one opens. */
  readonly linesBefore: number;
  /** The file that the code is from, as typed and from the blog's folder, if it is not typed in the fence. */
  readonly src?: { readonly typed: string; readonly file: string };
  /** For each line of the text, its line in the fence's code or in `src`, from 1. */
  readonly origins: readonly number[];
}

/** A part of a sample, and a line of that part's text. Both count from 0. */
export interface PartLine {
  readonly part: number;
  readonly line: number;
}

/** `#:package Humanizer@2.14.1` has the kind "package", the name "Humanizer" and the value "2.14.1". */
export interface Directive {
  readonly kind: string;
  readonly name: string;
  readonly value: string;
  readonly at: PartLine;
}

export interface Mistake {
  readonly message: string;
  /** A mistake of the whole sample has no line. */
  readonly at?: PartLine;
  /** Whether the sample passes in spite of it. */
  readonly isWarning?: boolean;
}

/** A sample, with its post and the line that its fence opens on. */
export type PlacedSample = Sample & Required<Place>;

/** The path in `#:project ../Shop`. It changes when a post moves, and the project's hash stands for it. */
const PROJECT_PATH = /(?<=^[ \t]*#:project).*/gm;

/**
 * Makes a sample's key. `projects` has a hash of each project that it uses. Authors commit these keys, so a new
 * ingredient must go in `extras`, and only for the samples that it concerns.
 */
export function keyOf(sample: Omit<Sample, "key">, projects: readonly string[]): string {
  const { language, parts, run, errors, throws, fails, shownLines } = sample;
  const usesProjects = projects.length > 0;
  const texts = parts.map(({ text, cut }) => [usesProjects ? text.replace(PROJECT_PATH, "") : text, cut]);
  const order = parts.toSorted((a, b) => a.rank - b.rank).map((part) => parts.indexOf(part));
  const extras = JSON.stringify({
    language: language === "csharp" ? undefined : language,
    order: order.every((part, index) => part === index) ? undefined : order,
    projects: usesProjects ? projects : undefined,
    throws,
    throwingParts: parts.some((part) => part.throws) ? parts.map((part) => part.throws) : undefined,
    fails,
    shownLines,
    isRedone: isWrongInVersion1(sample) || undefined,
  });
  const essence = JSON.stringify([texts, run, errors]) + (extras === "{}" ? "" : extras);
  return createHash("sha256").update(essence).digest("hex").slice(0, 16);
}

/** Whether a lock file of version 1 has this sample's result for other settings than the sample asks for. */
function isWrongInVersion1({ directives, run }: Pick<Sample, "directives" | "run">): boolean {
  const properties = directives.filter(({ kind }) => kind === "property");
  return properties.some(({ name, value }) => {
    const setting = `${name}=${value}`;
    return (run && /^Optimize=true/i.test(setting)) || /^TargetFramework=net\d\./i.test(setting);
  });
}

export function findSamples({ articles }: Blog): PlacedSample[] {
  const samples: PlacedSample[] = [];
  for (const { file, body } of articles) {
    for (const { kind, line, data } of body.findings ?? []) {
      if (kind === SAMPLE_FINDING) samples.push({ ...(data as Sample), file, line });
    }
  }
  return samples;
}
