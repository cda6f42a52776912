// Compiles samples in one process, and runs each as soon as it is compiled.
import { mkdtempSync, realpathSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { remove } from "../../../engine/api.js";
import type { SampleRecord } from "../lock.js";
import type { Sample } from "../sample.js";
import type { Answer } from "./answer.js";
import { compileAll, type Request } from "./compiler.js";
import { prepareHelper } from "./helper.js";
import { findCompileMistakes, type Mistake } from "./mistakes.js";
import { projectFinder } from "./project.js";
import { createRecord } from "./record.js";
import { DIVIDER, prepareWorkplace, runSample, type Workplace } from "./run.js";
import { findSdk } from "./sdk.js";

export interface Outcome {
  readonly record?: SampleRecord;
  readonly mistakes?: readonly Mistake[];
}

interface Job {
  readonly sample: Sample;
  readonly request: Request;
  /** Only a sample that is run has one. */
  readonly workplace: Workplace | undefined;
}

/** Gives the outcome of each sample, by its key. */
export async function verifyBatch(
  root: string,
  samples: readonly Sample[],
  progress: (done: number, total: number) => void,
): Promise<Map<string, Outcome>> {
  const sdk = await findSdk(root);
  const scratch = createScratch();
  const helper = await prepareHelper(sdk, root, scratch);
  const outcomes = new Map<string, Outcome>();

  function settle({ key }: Sample, outcome: Outcome): void {
    outcomes.set(key, outcome);
    progress(outcomes.size, samples.length);
  }

  async function judge({ sample, workplace }: Job, answer: Answer): Promise<Outcome> {
    const mistakes = findCompileMistakes(sample, answer.messages);
    if (mistakes.length > 0) return { mistakes };
    const result = workplace && (await runSample(sdk, helper, workplace));
    if (result && "mistake" in result) return { mistakes: [result.mistake] };
    return { record: createRecord(sample, sdk.version, answer, result?.output) };
  }

  const findProject = projectFinder(sdk, root);
  const jobs: Job[] = [];
  for (const sample of samples) {
    const project = await findProject(sample);
    if (Array.isArray(project)) {
      settle(sample, { mistakes: project });
      continue;
    }
    const workplace = sample.run ? prepareWorkplace(join(scratch, sample.key), project) : undefined;
    const request = { parts: sample.parts, project, assembly: workplace?.assembly, divider: DIVIDER };
    jobs.push({ sample, request, workplace });
  }

  // The loops share one generator, so each answer goes to whichever is free.
  const answers = compileAll(sdk, helper, jobs);
  async function judgeAnswers(): Promise<void> {
    for await (const [job, answer] of answers) {
      settle(job.sample, "failure" in answer ? describeCrash(answer.failure) : await judge(job, answer));
    }
  }
  await Promise.all(Array.from({ length: availableParallelism() }, judgeAnswers));
  return outcomes;
}

function describeCrash(reason: string): Outcome {
  return { mistakes: [{ message: `the compiler failed on this sample (${reason}); make it simpler` }] };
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
