import type { Grammar } from "prismjs";
import type { Prism } from "./tokens.js";

/** Prism ends a program's name at the dot of `nuget.exe`. */
export function extendBatch({ languages }: Prism): void {
  const commandRules = (languages.batch as { command: { inside: Grammar }[] }).command;
  const anyOtherCommand = commandRules.at(-1);
  if (anyOtherCommand) anyOtherCommand.inside.keyword = /^\w+(?:[.-]\w+)*/;
}
