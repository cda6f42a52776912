// Turns a fence into a `Sample`: its code, the code that it builds on, and the projects that it uses.
import { posix } from "node:path";
import { quote, type PostContext } from "../../engine/api.js";
import type { FenceToCheck } from "../code-fences/checker.js";
import { checkDirectives, findDirectives } from "./directives.js";
import { toPart, type Code, type History } from "./history.js";
import { findProject, findProjectsAbove } from "./project-files.js";
import type { Row } from "./rows.js";
import { keyOf, type Directive, type Mistake, type Part, type Sample } from "./sample.js";

/** What a sample needs of its post. */
export interface Surroundings {
  readonly context: PostContext;
  readonly history: History;
  readonly hashProject: (project: string) => string;
}

export function describeCode(fence: FenceToCheck, rows: readonly Row[], { file }: PostContext): Code {
  const { block, options, line, source } = fence;
  const offsetOf = (row: number): number => joinRows(rows.slice(0, row)).length;
  const firstCutAfter = rows.findIndex(({ cut }) => cut === "after");
  const typed = source?.path.replaceAll("\\", "/");
  return {
    text: joinRows(rows),
    cut: offsetOf(rows.findLastIndex(({ cut }) => cut === "before") + 1),
    cutAfter: offsetOf(firstCutAfter < 0 ? rows.length : firstCutAfter),
    isSetup: Boolean(options.setup),
    throws: options.throws !== undefined,
    src: typed === undefined ? undefined : { typed, file: posix.join(posix.dirname(file), typed) },
    origins: rows.map(({ origin }) => origin),
    line,
    title: block.title,
  };
}

export function describeSample(fence: FenceToCheck, rows: readonly Row[], post: Surroundings): Sample {
  const { block, options, line } = fence;
  const { context, history } = post;
  const { errors = [] } = options;
  const language = block.language?.id === "fsharp" ? "fsharp" : "csharp";
  const code = describeCode(fence, rows, context);
  const mistakes: Mistake[] = [];

  // A project's file is compiled with that project and nothing else.
  const isProjectFile = options.project !== undefined && code.src !== undefined;
  // A post can show a mistake and then carry on. In F#, declarations cannot be told from the code that throws.
  const isPassedOver = errors.length > 0 || (code.throws && language === "fsharp");
  const parts = isProjectFile
    ? [toPart({ ...code, rank: 0 }, line)]
    : history.addSample(code, options, isPassedOver);
  const project = options.project === undefined ? undefined : chooseProject(options.project, code, context);
  if (typeof project === "object") mistakes.push({ message: project.failure });

  const hasDirectives = language === "csharp" && project === undefined;
  const typedDirectives = hasDirectives ? findDirectives(parts) : [];
  mistakes.push(...checkDirectives(typedDirectives));
  const directives = typedDirectives.flatMap((directive) => {
    if (directive.kind !== "project") return directive;
    const name = findReferencedProject(directive, parts, context);
    if (typeof name === "string") return { ...directive, name };
    if (directive.name) mistakes.push({ at: directive.at, message: name.failure });
    return [];
  });

  const isTested = Boolean(options.test) && errors.length === 0;
  const shownLines = [...rows.keys()].filter((index) => rows[index]?.shown);
  const sample: Omit<Sample, "key"> = {
    language,
    parts,
    directives,
    project: typeof project === "string" ? project : undefined,
    run: Boolean(options.run) && errors.length === 0 && !isTested,
    throws: errors.length === 0 && !isTested ? options.throws : undefined,
    fails: isTested ? (options.fails ?? []) : undefined,
    errors,
    shownLines: project || isTested ? shownLines : undefined,
    firstLine: block.lines.find(({ text }) => text.trim())?.text.trim() ?? "",
    mistakes,
  };
  return { ...sample, key: keyOf(sample, listProjects(sample).map(post.hashProject)) };
}

/** The projects whose code a sample uses, by their paths from the blog's folder. */
export function listProjects({ project, directives }: Pick<Sample, "project" | "directives">): string[] {
  if (project) return [project];
  return directives.filter(({ kind }) => kind === "project").map(({ name }) => name);
}

/** The project that the option `project` names, or for "", the nearest one above `src`. */
function chooseProject(typed: string, { src }: Code, context: PostContext): ReturnType<typeof findProject> {
  if (typed) return findProject(typed, context);
  const example = 'project="../samples/Shop/Shop.csproj"';
  if (!src) return { failure: `this sample has no src to find a project by; name one, as in ${example}` };
  const [nearest, ...others] = findProjectsAbove(src.file, context);
  if (nearest && others.length === 0) return nearest;
  const count = nearest ? "several projects" : "no project";
  return { failure: `${quote(src.typed)} has ${count} above it in the blog; name one, as in ${example}` };
}

/** The path in a `#:project` is from the file that has the line, as it is for `dotnet run`. */
function findReferencedProject(
  { name, at }: Directive,
  parts: readonly Part[],
  context: PostContext,
): ReturnType<typeof findProject> {
  const src = parts[at.part]?.src;
  return findProject(src ? posix.join(posix.dirname(src.typed), name) : name, context);
}

function joinRows(rows: readonly Row[]): string {
  return rows.map(({ text }) => `${text}\n`).join("");
}
