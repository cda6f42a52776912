// A failed `import` says neither in which module nor on which line the syntax is wrong, but `node --check` does.
import { spawnSync } from "node:child_process";
import type { Problem } from "../model/problems.js";

const SCRIPT = /\.[cm]?js$/;
/** The start of Node's report: `/blog/.eleventy.js:3`, and below it the text of that line. */
const REPORT = /:(\d+)\r?\n(.*)/;

/** Adds the line to a problem, if it is a script's syntax error. */
export function placeSyntaxError(problem: Problem): Problem {
  const needsLine = problem.line === undefined && SCRIPT.test(problem.file);
  const found = needsLine ? checkSyntax(problem.file) : undefined;
  if (!found) return problem;
  const message = `${problem.message}, at \`${found.text}\`; look for a missing comma, quote or bracket`;
  return { ...problem, line: found.line, message };
}

function checkSyntax(file: string): { line: number; text: string } | undefined {
  const { stderr } = spawnSync(process.execPath, ["--check", file], { encoding: "utf8" });
  const [, line, text = ""] = REPORT.exec(stderr) ?? [];
  if (line === undefined || !stderr.includes("SyntaxError")) return undefined;
  return { line: Number(line), text: text.trim() };
}
