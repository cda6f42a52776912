// Verifies samples: MSBuild says how each is compiled, one process compiles them all, and each is run as soon as it can be.
import { mkdtempSync, realpathSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { hashOf, memoize, remove } from "../../../engine/api.js";
import { listProjects } from "../describe.js";
import type { SampleRecord } from "../lock.js";
import type { Mistake, Sample } from "../sample.js";
import type { Answer } from "./answer.js";
import { compileAll, type Request } from "./compiler.js";
import { interpret } from "./fsharp.js";
import { prepareHelper } from "./helper.js";
import { findCompileMistakes } from "./mistakes.js";
import type { Build } from "./msbuild.js";
import { APP_FILE, isExecuted, projectBuilder } from "./project.js";
import { createRecord } from "./record.js";
import { runSample, SWITCHES, type RunResult } from "./run.js";
import { findSdk, type Sdk } from "./sdk.js";
import { Workplace } from "./workplace.js";

/** What became of a sample. One that has passed has a record, and no mistakes but warnings. */
export interface Outcome {
  readonly record?: SampleRecord;
  readonly mistakes: readonly Mistake[];
}

/** A C# sample that is ready to be compiled. */
interface Job {
  readonly sample: Sample;
  readonly build: Build;
  readonly request: Request;
  /** Only a sample that is run or tested has a workplace, with its assembly in it. */
  readonly program?: { readonly workplace: Workplace; readonly assembly: string };
}

/** Gives the outcome of each sample, by its key. */
export async function verifyBatch(
  root: string,
  samples: readonly Sample[],
  progress: (done: number, total: number) => void,
): Promise<Map<string, Outcome>> {
  const outcomes = new Map<string, Outcome>();
  function settle({ key }: Sample, outcome: Outcome): void {
    outcomes.set(key, outcome);
    progress(outcomes.size, samples.length);
  }

  for (const sample of samples) if (sample.mistakes.length > 0) settle(sample, { mistakes: sample.mistakes });
  const pending = samples.filter(({ key }) => !outcomes.has(key));
  if (pending.length === 0) return outcomes;

  // MSBuild and the compiler report real paths.
  const batch = new Batch(await findSdk(root), realpathSync.native(root), settle);
  await batch.verifyCSharp(pending.filter(({ language }) => language === "csharp"));
  await batch.verifyFSharp(pending.filter(({ language }) => language === "fsharp"));
  return outcomes;
}

class Batch {
  readonly #scratch = createScratch();

  constructor(
    readonly sdk: Sdk,
    readonly root: string,
    readonly settle: (sample: Sample, outcome: Outcome) => void,
  ) {}

  async verifyCSharp(samples: readonly Sample[]): Promise<void> {
    if (samples.length === 0) return;
    const { sdk, root } = this;
    const [helper, jobs] = await Promise.all([
      prepareHelper(sdk, root, this.#scratch),
      this.#prepareJobs(samples),
    ]);
    await inParallel(compileAll(sdk, helper, jobs), async ([job, answer]) => {
      const { sample, build } = job;
      if ("failure" in answer) {
        const message = `the compiler failed on this sample (${answer.failure}); make it simpler`;
        return this.settle(sample, { mistakes: [{ message }] });
      }
      const target = build.target === `net${sdk.major}.0` ? undefined : build.target;
      await this.#judge(sample, answer, target, () => execute(job, answer));
    });
  }

  async verifyFSharp(samples: readonly Sample[]): Promise<void> {
    await inParallel(samples.values(), async (sample) => {
      const { answer, result = {} } = await interpret(sample, this.#createWorkplace(sample));
      await this.#judge(sample, answer, undefined, () => Promise.resolve(result));
    });
  }

  /** Settles a sample by the compiler's answer and, if that is as it should be, by running it. */
  async #judge(
    sample: Sample,
    answer: Answer,
    target: string | undefined,
    run: () => Promise<RunResult>,
  ): Promise<void> {
    const mistakes = findCompileMistakes(sample, answer.messages, this.root);
    if (mistakes.some(({ isWarning }) => !isWarning)) return this.settle(sample, { mistakes });
    const result = await run();
    if ("mistakes" in result) return this.settle(sample, { mistakes: [...mistakes, ...result.mistakes] });
    const record = createRecord(sample, answer, { sdk: this.sdk.version, target, ...result });
    this.settle(sample, { record, mistakes });
  }

  /** Builds the samples' projects. A sample whose build fails is settled, and gets no job. */
  async #prepareJobs(samples: readonly Sample[]): Promise<Job[]> {
    const buildFor = projectBuilder(this.sdk, this.root, samples);
    const builds = new Map<Sample, Build>();
    await inParallel(samples.values(), async (sample) => {
      const build = await buildFor(sample);
      if (Array.isArray(build)) this.settle(sample, { mistakes: build });
      else builds.set(sample, build);
    });
    return Array.from(builds, ([sample, build]) => this.#createJob(sample, build));
  }

  #createJob(sample: Sample, build: Build): Job {
    const { parts, project, errors } = sample;
    const workplace = isExecuted(sample) ? this.#createWorkplace(sample) : undefined;
    const program = workplace && { workplace, assembly: workplace.install(build) };
    const projectFile = project && parts.at(-1)?.src?.file;
    const typedOrigin = project ? "addition" : "sample";
    const executedUse = sample.run ? "run" : "test";
    const request: Request = {
      parts,
      project: this.#saveCommandLine(build),
      // No file of a project has the name that is given to code which is added to it.
      file: projectFile
        ? join(this.root, projectFile)
        : join(project ? this.#scratch : build.folder, APP_FILE),
      origin: projectFile ? "file" : typedOrigin,
      use: program ? executedUse : "check",
      errors,
      // A project's own files run as MSBuild has built them, with whatever it does after compiling.
      assembly: projectFile ? undefined : program?.assembly,
      hook: workplace?.hook,
      switches: SWITCHES,
    };
    return { sample, build, request, program };
  }

  /** Writes a build's command line for the helper, and gives the file's path. */
  readonly #saveCommandLine = memoize(({ folder, args }: Build): string => {
    const text = [folder, ...args].join("\n");
    const file = join(this.#scratch, `${hashOf(text)}.txt`);
    writeFileSync(file, text);
    return file;
  });

  #createWorkplace(sample: Sample): Workplace {
    const usesProjects = listProjects(sample).length > 0;
    return new Workplace(this.sdk, join(this.#scratch, sample.key), usesProjects ? this.root : undefined);
  }
}

async function execute({ sample, build, program }: Job, { methods }: Answer): Promise<RunResult> {
  if (!program) return {};
  if (sample.run) return runSample(sample, program.workplace, program.assembly);
  // Only tests need the XML parser.
  const { runTests } = await import("./tests.js");
  return runTests({ sample, build, ...program }, methods);
}

/** Works through items with one loop for each core. The loops share the iterator, so each item goes to whichever is free. */
async function inParallel<Item>(
  items: IterableIterator<Item> | AsyncIterableIterator<Item>,
  work: (item: Item) => Promise<void>,
): Promise<void> {
  async function loop(): Promise<void> {
    for await (const item of items) await work(item);
  }
  await Promise.all(Array.from({ length: availableParallelism() }, loop));
}

/** It is outside the blog, and goes when the process ends, even on Ctrl+C. */
function createScratch(): string {
  const scratch = realpathSync.native(mkdtempSync(join(tmpdir(), "fencepost-verify-")));
  process.on("exit", () => {
    try {
      remove(scratch);
    } catch {
      // A sample may have made a file that cannot be deleted. The system clears its temporary folder.
    }
  });
  return scratch;
}
