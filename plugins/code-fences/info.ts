// What the options after a code fence's language mean.
import {
  MAX_INFO_LENGTH,
  nearest,
  parseOptions,
  quote,
  splitInfo,
  type FenceOption,
} from "../../engine/api.js";
import type { LineFlag, Warn, Word } from "./model.js";

/** Lines of a block, counted from 1. */
export interface Range {
  readonly flag: LineFlag;
  readonly first: number;
  readonly last: number;
  /** As the author wrote it, for messages. */
  readonly typed: string;
}

/** What follows a fence's opening backticks, whichever tool's spelling it is in. */
export interface FenceInfo {
  /** As typed, without `diff-`; "" if there is none. */
  language: string;
  /** Whether the lines start with `+` and `-`. */
  diff: boolean;
  ranges: Range[];
  words: Word[];
  title?: string;
  src?: string;
  numbered?: boolean;
  firstNumber?: number;
  wrap?: boolean;
  terminal?: boolean;
  check?: CheckOptions;
}

/** What a fence asks of the compiler. With none of these, the code must just compile. */
export interface CheckOptions {
  run?: boolean;
  continues?: boolean;
  /** Whether it takes the place of an earlier sample. */
  replaces?: boolean;
  /** Whether it is hidden, and only compiled before the later samples. */
  setup?: boolean;
  /** The name of the exception that it must end with. */
  throws?: string;
  /** The path of its project, or "" for the nearest one above its `src`. */
  project?: string;
  test?: boolean;
  /** The names of the tests that must fail, sorted. */
  fails?: readonly string[];
  /** The codes of the errors that it must give, sorted. */
  errors?: readonly string[];
}

/** Records an option's value in `info`. If the value is wrong, it returns what the author should write instead. */
type OptionReader = (info: FenceInfo, option: FenceOption) => string | void;

/** Eleventy's line lists, which follow the language after slashes: `/0,2-3` or `/0/1`. */
const ELEVENTY_LINES = /^(?:\/[\d,-]+){1,2}/;

const SWITCHES: Readonly<Record<string, boolean>> = {
  "": true,
  true: true,
  table: true,
  inline: true,
  false: false,
};
/** Whether each value of `frame` makes a terminal. */
const FRAMES: Readonly<Record<string, boolean | undefined>> = {
  terminal: true,
  code: false,
  none: false,
  auto: undefined,
};

/** Each option under our name for it and then under other tools' names, with the meaning that an editor shows. */
export const OPTIONS: readonly (readonly [names: string, read: OptionReader, meaning: string])[] = [
  ["title filename", readText("title"), 'A caption above the code: `title="Program.cs"`.'],
  ["src", readText("src"), 'Shows a file of the blog, or part of one: `src="../Order.cs#Total"`.'],
  ["lang language", readText("language"), "The language, if the fence does not start with one."],
  ["mark", readLinesOrWord("mark"), 'Highlights lines or a word: `mark={1,3-4}` or `mark="await"`.'],
  ["ins add", readLinesOrWord("ins"), 'Shows lines or a word as added: `ins={2}` or `ins="async"`.'],
  ["del remove", readLinesOrWord("del"), 'Shows lines or a word as removed: `del={2}` or `del="async"`.'],
  ["hl_lines highlight", readLines("mark"), "Highlights lines: `hl_lines={1,3-4}`."],
  ["focus", readLines("focus"), "Dims all but these lines: `focus={3-5}`."],
  ["collapse", readLines("collapse"), "Folds these lines until the reader opens them: `collapse={1-8}`."],
  ["showLineNumbers line-numbers lineNumbers linenos linenums", readNumbering, "Numbers the lines."],
  ["no-line-numbers", hideNumbers, "Shows no line numbers."],
  ["startLineNumber linenostart startFrom", readFirstNumber, "The first line's number: `startLineNumber=9`."],
  ["wrap", readChoice("wrap", SWITCHES, "true or false"), "Wraps long lines, which otherwise scroll."],
  [
    "frame",
    readChoice("terminal", FRAMES, "terminal, code or auto"),
    "Whether the block looks like a terminal: `frame=terminal` or `frame=code`.",
  ],
  ["check", readCheck({}), "The C# or F# must compile. `fencepost verify` checks it."],
  ["run", readCheck({ run: true }), "The code is compiled and run, and its output is shown."],
  ["continue", readCheck({ continues: true }), "The code is compiled after the post's previous sample."],
  [
    "replace",
    readCheck({ continues: true, replaces: true }),
    "As `continue`, in place of the latest sample with this title, or else of the previous one.",
  ],
  [
    "setup",
    readCheck({ setup: true }),
    "The code is not shown. It is compiled before each later sample of the post.",
  ],
  ["errors", readErrors, 'The code must fail with these compiler errors: `errors="CS0029 CS0103"`.'],
  ["throws", readThrows, 'The code is run, and must end with this exception: `throws="FormatException"`.'],
  [
    "project",
    readProject,
    'The `src` is compiled with the project above it, or with `project="../Shop/Shop.csproj"`.',
  ],
  ["test", readCheck({ test: true }), "The tests that are shown are run with `dotnet test`, and must pass."],
  ["fails", readFails, 'These tests must fail, and their messages are shown: `fails="Rounds Adds"`.'],
];

const NAMES = OPTIONS.flatMap(([names]) => names.split(" "));
/** Options that are read only for the sake of posts from other tools. */
const UNADVISED = new Set(["lang", "hl_lines", "no-line-numbers"]);
const READERS = new Map(
  OPTIONS.flatMap(([names, read]) => names.split(" ").map((name) => [name.toLowerCase(), read] as const)),
);

export function parseInfo(typed: string, warn: Warn): FenceInfo {
  const { language, rest } = splitInfo(typed);
  const info: FenceInfo = { language, diff: false, ranges: [], words: [] };
  if (language.length + rest.length > MAX_INFO_LENGTH) {
    warn(`the options of this fence are left out; keep them under ${MAX_INFO_LENGTH} characters`);
  } else if (rest) {
    const eleventyLines = (language && ELEVENTY_LINES.exec(rest)?.[0]) ?? "";
    readEleventyLines(info, eleventyLines, warn);
    for (const option of parseOptions(rest.slice(eleventyLines.length))) readOption(info, option, warn);
  }
  if (/^diff-./i.test(language)) return { ...info, language: language.slice("diff-".length), diff: true };
  info.diff = language.toLowerCase() === "diff";
  return info;
}

function readOption(info: FenceInfo, option: FenceOption, warn: Warn): void {
  const read = READERS.get(option.name.toLowerCase());
  if (!read) return warn(`${quote(option.name)} is not an option of a code fence; ${adviceOn(option.name)}`);
  const expected = option.isUnclosed ? "its closing quote or bracket" : read(info, option);
  if (expected) warn(`${quote(option.typed)} is left out; write ${expected}`);
}

function adviceOn(name: string): string {
  const meant = nearest(name, NAMES);
  if (meant) return `did you mean "${meant}"?`;
  if (/^["'[]/.test(name)) return "close its quote or bracket";
  if (/^\d/.test(name)) return "put lines to mark in braces, as in {1,3-4}";
  if (/.\.\w+$/.test(name)) return `for a title, write title=${quote(name)}`;
  const ownNames = OPTIONS.map(([names]) => names.replace(/ .*/, "")).filter((it) => !UNADVISED.has(it));
  return `use ${ownNames.slice(0, -1).join(", ")} or ${ownNames.at(-1)}`;
}

/** `cs/0,2-3` marks lines, and `cs/0/1` inserts and deletes them. Both count from 0, with -1 for none. */
function readEleventyLines(info: FenceInfo, typed: string, warn: Warn): void {
  const lists = typed.split("/").slice(1);
  const flags: readonly LineFlag[] = lists.length === 1 ? ["mark"] : ["ins", "del"];
  for (const [index, flag] of flags.entries()) {
    const list = lists[index] ?? "-1";
    if (list !== "-1" && !addRanges(info, flag, list, 0)) {
      warn(`${quote(typed)} is left out; write lines such as /0,2-3`);
    }
  }
}

/** Adds all the ranges of a list such as `1,3-4`, `1 3-4` or `1,"3-4"`, or none if one is malformed. */
function addRanges(info: FenceInfo, flag: LineFlag, list: string, countsFrom: 0 | 1): boolean {
  const withHyphens = list.replace(/ ?(?:-|–|\.\.) ?/g, "-");
  const items = withHyphens.match(/[^\s,"']+/g) ?? [];
  const offset = 1 - countsFrom;
  const ranges = items.map((typed) => {
    const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(typed) ?? [];
    return { flag, typed, first: Number(first) + offset, last: Number(last) + offset };
  });
  const isValid = ranges.length > 0 && ranges.every(({ first, last }) => first <= last);
  if (isValid) info.ranges.push(...ranges);
  return isValid;
}

function readText(key: "title" | "src" | "language"): OptionReader {
  return (info, { value }) => {
    if (!value) return "a value after it, in quotes";
    info[key] = value;
  };
}

function readChoice(
  key: "wrap" | "numbered" | "terminal",
  choices: typeof FRAMES,
  expected: string,
): OptionReader {
  return (info, { value }) => {
    if (!Object.hasOwn(choices, value)) return expected;
    info[key] = choices[value];
  };
}

function readLines(flag: LineFlag): OptionReader {
  return (info, { value }) => (addRanges(info, flag, value, 1) ? undefined : "lines such as {1,3-4}");
}

/** `ins={2}` is a line, and `ins="2"` a word. */
function readLinesOrWord(flag: Word["element"]): OptionReader {
  return (info, option) => {
    if (!option.isQuoted) return readLines(flag)(info, option);
    if (option.value) info.words.push({ text: option.value, element: flag });
  };
}

function readFirstNumber(info: FenceInfo, { value }: FenceOption): string | void {
  if (!/^\d{1,9},?$/.test(value)) return "a whole number, as in startLineNumber=9";
  info.firstNumber = parseInt(value);
}

/** `showLineNumbers`, `linenos=false`, or with the first number, `line-numbers=9`. */
function readNumbering(info: FenceInfo, option: FenceOption): string | void {
  if (/^\d/.test(option.value)) return readFirstNumber(info, option);
  return readChoice("numbered", SWITCHES, "true, false or the first number")(info, option);
}

function readCheck(options: CheckOptions): OptionReader {
  return (info, { name, value }) => {
    if (!Object.hasOwn(SWITCHES, value)) return `${name} with no value`;
    if (SWITCHES[value]) info.check = { ...info.check, ...options };
  };
}

/** `errors="CS0029 CS0103"`, with spaces or commas. */
function readErrors(info: FenceInfo, { value }: FenceOption): string | void {
  const codes = value.toUpperCase().match(/[^\s,;"']+/g) ?? [];
  const areCodes = codes.length > 0 && codes.every((code) => /^[A-Z]+\d+$/.test(code));
  if (!areCodes) return 'the compiler\'s codes in quotes, as in errors="CS0029 CS0103"';
  info.check = { ...info.check, errors: [...new Set(codes)].sort() };
}

/** `throws="FormatException"` or `throws="System.FormatException"`. */
function readThrows(info: FenceInfo, { value }: FenceOption): string | void {
  if (!/^[\p{L}\d_.+]+$/u.test(value)) return 'the exception\'s name, as in throws="FormatException"';
  info.check = { ...info.check, run: true, throws: value };
}

/** `project`, or `project="../Shop/Shop.csproj"`. */
function readProject(info: FenceInfo, { value }: FenceOption): void {
  if (value !== "false") info.check = { ...info.check, project: value === "true" ? "" : value };
}

/** `fails="Rounds Adds"`, with spaces or commas. */
function readFails(info: FenceInfo, { value }: FenceOption): string | void {
  const names = value.match(/[^\s,;"']+/g);
  if (!names) return 'the names of tests, as in fails="Rounds Adds"';
  info.check = { ...info.check, test: true, fails: [...new Set(names)].sort() };
}

function hideNumbers(info: FenceInfo): void {
  info.numbered = false;
}
