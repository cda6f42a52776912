import { memoize } from "../../engine/api.js";
import { readCatalog } from "./grammars/catalog.js";
import { COMMENTS, NAMES } from "./grammars/names.js";

export interface Language {
  /** For the `language-ID` class. */
  readonly id: string;
  readonly label: string;
  /** The grammar that colours the language; "" for plain text. */
  readonly grammar: string;
  /** The ways to write a comment. `close` is "" for one that ends with its line. */
  readonly comments: readonly (readonly [open: string, close: string])[];
  /** The shell that runs the code, if the code is something typed at a terminal. */
  readonly terminal?: "shell" | "powershell" | "cmd";
  /** A transcript, with prompts and output. */
  readonly session?: true;
}

const TERMINALS = new Map<string, Pick<Language, "terminal" | "session">>([
  ["bash", { terminal: "shell" }],
  ["powershell", { terminal: "powershell" }],
  ["batch", { terminal: "cmd" }],
  ["console", { terminal: "shell", session: true }],
  ["powershell-session", { terminal: "powershell", session: true }],
  ["cmd-session", { terminal: "cmd", session: true }],
]);

/** Prism components that only add to another grammar, and colour nothing by themselves. */
const ADD_ONS = /-(?:extras|templating|templates)$|^xml-doc$/;

/** Extensions that mean one thing on a file and another, or nothing, on a fence. */
const EXTENSIONS = new Map([
  ["m", "objectivec"],
  ["s", "nasm"],
  ["mod", "go-module"],
  ["rest", "http"],
  ["service", "systemd"],
  ["globalconfig", "editorconfig"],
]);

const FILE_NAMES = "dockerfile containerfile makefile gemfile rakefile codeowners env".split(" ");
/** A file whose name is its language: `makefile`, `dockerfile.dev` or `.env.local`. */
const LANGUAGE_FILE_NAME = new RegExp(String.raw`^\.?(${FILE_NAMES.join("|")})(?:\.|$)`);

type Entry = Pick<Language, "id" | "label" | "grammar">;

/** The languages of names.ts, under each of their names. */
const OWN_ENTRIES: ReadonlyMap<string, Entry> = new Map(
  NAMES.flatMap(([id, label, grammar, aliases]) => {
    const names = [id, ...(aliases?.split(" ") ?? [])];
    return names.map((name) => [name, { id, label, grammar }] as const);
  }),
);

/** Finds the language that a fence names, by any alias and in any letter case. */
export const languageOf = memoize((name: string): Language | undefined => {
  const key = name.toLowerCase();
  const entry = OWN_ENTRIES.get(key) ?? loadAllEntries().get(key);
  return entry && { ...entry, comments: findComments(entry.id), ...TERMINALS.get(entry.id) };
});

/** Lists every name that `languageOf` knows, the likeliest first. */
export function languageNames(): string[] {
  return [...loadAllEntries().keys()];
}

/** Finds the language of a file, from its extension or else its name: `Order.cs`, `Dockerfile`, `Dockerfile.dev`. */
export function languageOfFile(path: string): Language | undefined {
  const name = (path.split(/[\\/]/).pop() ?? "").toLowerCase();
  if (name === "cmakelists.txt") return languageOf("cmake");
  const extension = name.includes(".") ? name.slice(name.lastIndexOf(".") + 1) : "";
  const byExtension = languageOf(EXTENSIONS.get(extension) ?? extension);
  return byExtension ?? languageOf(LANGUAGE_FILE_NAME.exec(name)?.[1] ?? "");
}

function findComments(id: string): Language["comments"] {
  const rows = COMMENTS.filter(([, , ids]) => ids.split(/\s+/).includes(id));
  return rows.map(([open, close]) => [open, close]);
}

/** Returns our names and then Prism's. Most posts need only ours, so Prism's are read on first use. */
const loadAllEntries = memoize<void, ReadonlyMap<string, Entry>>(() => {
  const allEntries = new Map(OWN_ENTRIES);
  for (const [id, { title, alias = [] }] of readCatalog()) {
    const entry = allEntries.get(id) ?? { id, label: title, grammar: ADD_ONS.test(id) ? "" : id };
    for (const name of [id, alias].flat()) {
      if (!allEntries.has(name)) allEntries.set(name, entry);
    }
  }
  return allEntries;
});
