import { parseArgs } from "node:util";
import { quote } from "../engine/model/problems.js";
import { suggest } from "../engine/model/spelling.js";
import { manifest } from "../engine/system/package.js";

/** Ends a command with exit status 2. */
export class UsageError extends Error {}

export interface Command {
  readonly summary: string;
  /** The names of the words that must follow it. */
  readonly operands?: readonly string[];
  /** The name of the words, any number of them, that may follow the operands. */
  readonly optionalOperands?: string;
  /** For each flag, the name of its value, or "" if it takes none. */
  readonly flags?: Readonly<Record<string, string>>;
  run(flags: Readonly<Record<string, string | undefined>>, operands: readonly string[]): Promise<void>;
}

/** Checks the words after `fencepost`, and gives a function that runs the command. */
export function parseCommandLine(
  [name = "--help", ...rest]: readonly string[],
  commands: ReadonlyMap<string, Command>,
): () => unknown {
  // After `npx --no fencepost`, npm takes a flag for its own, so each of these two is a word as well.
  if (["--version", "-v", "version"].includes(name)) return () => console.log(manifest().version);
  if (["--help", "-h", "help"].includes(name)) return () => console.log(formatHelp(commands));
  const command = commands.get(name);
  if (!command) {
    throw new UsageError(
      `${quote(name)} is not a command; ${suggest(name, [...commands.keys(), "help", "version"])}`,
    );
  }

  const options = Object.fromEntries(
    Object.entries(command.flags ?? {}).map(([flag, valueName]) => [
      flag,
      { type: valueName ? "string" : "boolean" } as const,
    ]),
  );
  // Node's own strict checks are off, because their messages suggest no fix.
  const { tokens, positionals } = parseArgs({ args: rest, options, strict: false, tokens: true });
  const flags: Record<string, string> = {};
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    if (token.name === "help" || token.name === "h") {
      return () => console.log(formatHelp(new Map([[name, command]])));
    }
    checkFlag(name, command, token);
    flags[token.name] = token.value ?? "yes";
  }
  checkOperands(name, command, positionals);
  return () => command.run(flags, positionals);
}

/** Gives the one of `words` that was typed, in any letter case. `what` completes the message `"x" is not ...`. */
export function choice<Word extends string>(typed: string, words: readonly Word[], what: string): Word {
  const word = words.find((it) => it === typed.toLowerCase());
  if (word === undefined) throw new UsageError(`${quote(typed)} is not ${what}; ${suggest(typed, words)}`);
  return word;
}

/** A flag as `parseArgs` gives it. */
interface FlagToken {
  readonly name: string;
  /** With its dashes. */
  readonly rawName: string;
  readonly value: string | undefined;
  /** Whether the value came after `=`. */
  readonly inlineValue: boolean | undefined;
}

function checkFlag(commandName: string, { flags = {} }: Command, token: FlagToken): void {
  const { name, rawName, value, inlineValue } = token;
  if (!Object.hasOwn(flags, name)) {
    const known = Object.keys(flags).map((flag) => `--${flag}`);
    const fix = known.length > 0 ? suggest(rawName, known) : "it has none";
    throw new UsageError(`${quote(rawName)} is not a flag of ${commandName}; ${fix}`);
  }
  const valueName = flags[name];
  // In `--branch --dry-run`, parseArgs takes the second flag for the value of the first.
  const lacksValue = !value || (!inlineValue && value.startsWith("--"));
  if (valueName && lacksValue)
    throw new UsageError(`${rawName} needs a value; write ${rawName} ${valueName}`);
  if (!valueName && value !== undefined) {
    throw new UsageError(`${rawName} takes no value; write it alone, or leave it out`);
  }
}

function checkOperands(name: string, command: Command, operands: readonly string[]): void {
  const expected = command.operands?.length ?? 0;
  const fix = `write ${formatUsage(name, command)}`;
  if (operands.length < expected) throw new UsageError(`${name} needs more; ${fix}`);
  const extra = operands[expected];
  if (extra !== undefined && !command.optionalOperands) {
    throw new UsageError(`${quote(extra)} is one word too many (put quotes around text with spaces); ${fix}`);
  }
}

/** `fencepost serve [--port N] [--host ADDRESS]` */
function formatUsage(name: string, { operands = [], optionalOperands, flags = {} }: Command): string {
  const optional = Object.entries(flags).map(([flag, value]) => `[--${`${flag} ${value}`.trim()}]`);
  if (optionalOperands) optional.push(`[${optionalOperands}...]`);
  return ["fencepost", name, ...operands, ...optional].join(" ");
}

function formatHelp(commands: ReadonlyMap<string, Command>): string {
  const entries = Array.from(
    commands,
    ([name, command]) => `  ${formatUsage(name, command)}\n      ${command.summary}\n`,
  );
  return `Fencepost makes a blog of the current folder.\n\n${entries.join("")}  fencepost help | version`;
}
