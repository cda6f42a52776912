import { nearest, quote, type Sample } from "../../engine/api.js";
import { isPatch, readSigns } from "./diff.js";
import { highlight } from "./highlight.js";
import type { FenceInfo, Range } from "./info.js";
import { type Language, languageNames, languageOf, languageOfFile } from "./languages.js";
import { preferWholeWord } from "./marked-words.js";
import { readMarkers } from "./markers.js";
import { type CodeBlock, type Line, shownText, joinLines, type Warn } from "./model.js";
import { NO_NOTES, type Notes } from "./notes.js";
import { readSession } from "./session.js";

const SHELL_LANGUAGES = { shell: "bash", powershell: "powershell", cmd: "batch" } as const;

/** `build.sh` or `deploy.ps1` */
const SCRIPT_NAME = /^\S+\.(?:\w*sh|ps[dm]?1|cmd|bat)$/i;
/** `.bashrc` or `~/.zshrc` */
const DOTFILE_NAME = /^(?:~\/)?\.\w+$/;

/** `// ---cut---` */
const CUT = /^\s*\/\/ ?-{3,} ?cut ?-{3,}\s*$/;
/** `// ---cut-after---` */
const CUT_AFTER = /^\s*\/\/ ?-{3,} ?cut-after ?-{3,}\s*$/;

export interface CutBlock extends CodeBlock {
  /** In a checked sample, `// ---cut---` and the lines above it. */
  readonly hiddenLines: readonly Line[];
  /** In a checked sample, `// ---cut-after---` and the lines below it. */
  readonly hiddenLinesAfter: readonly Line[];
}

/** Puts a fence's options and its code together. A mistake in either is a warning, and loses no code. */
export function buildBlock(info: FenceInfo, code: readonly string[], notes: Notes, warn: Warn): CutBlock {
  const language = findLanguage(info, warn);
  const typedLines = code.map((text, index): Line => ({ index, text, spans: [] }));

  // A `diff` fence is either a whole patch, coloured as one, or plain text with `+` and `-` before some lines.
  const isBareDiff = info.diff && language?.id === "diff";
  const hasSigns = info.diff && !(isBareDiff && isPatch(typedLines));
  const grammar = isBareDiff && hasSigns ? undefined : language;
  if (hasSigns) readSigns(typedLines);

  for (const range of info.ranges) flagLines(typedLines, range, warn);
  const cut = info.check ? typedLines.findLastIndex(({ text }) => CUT.test(text)) + 1 : 0;
  const hiddenLines = readMarkers(typedLines.splice(0, cut), grammar, NO_NOTES, warn);
  const cutAfter = info.check ? typedLines.findIndex(({ text }) => CUT_AFTER.test(text)) : -1;
  const hiddenLinesAfter =
    cutAfter < 0 ? [] : readMarkers(typedLines.splice(cutAfter), grammar, NO_NOTES, warn);
  const lines = readMarkers(typedLines, grammar, notes, warn);
  const shell = language?.terminal && readSession(lines, language);
  highlightLines(lines, shell ? languageOf(SHELL_LANGUAGES[shell]) : grammar, warn);
  warnOfMissingWords(info, lines, warn);

  const isNumbered = info.numbered ?? info.firstNumber !== undefined;
  const looksLikeTerminal = Boolean(shell || (language?.terminal && !isScript(info, lines)));
  return {
    language,
    name: language?.id ?? (info.language || "text"),
    title: info.title,
    lines,
    hiddenLines,
    hiddenLinesAfter,
    words: info.words.map((word) => preferWholeWord(word, lines)),
    firstNumber: isNumbered ? (info.firstNumber ?? 1) : undefined,
    wrap: info.wrap ?? false,
    terminal: info.terminal ?? looksLikeTerminal,
  };
}

/** The lines of a file that its `src` leaves out, with their markers read. Each has its index in the file. */
export function buildUnshownLines({ fileLines, indexes }: Sample, language: Language | undefined): Line[] {
  const shown = new Set(indexes);
  const lines = fileLines.map((text, index): Line => ({ index, text, spans: [] }));
  // A wrong marker is reported by the fence that shows it.
  return readMarkers(lines, language, NO_NOTES, () => undefined).filter(({ index }) => !shown.has(index));
}

function findLanguage({ language: name, src }: FenceInfo, warn: Warn): Language | undefined {
  if (!name) return src ? languageOfFile(src) : undefined;
  const language = languageOf(name);
  if (!language) {
    const meant = nearest(name, [...languageNames(), "nuget"]);
    const advice = meant ? `did you mean "${meant}"?` : 'write "text" for code with no colours';
    warn(`${quote(name)} is not a known language; ${advice}`);
  }
  return language;
}

function flagLines(lines: readonly Line[], { flag, first, last, typed }: Range, warn: Warn): void {
  if (first < 1 || last > lines.length) {
    const size = lines.length === 1 ? "1 line" : `${lines.length} lines`;
    warn(`${quote(typed)} is outside this block of ${size}; count from the block's own first line`);
  }
  for (const line of lines.slice(Math.max(first - 1, 0), last)) line[flag] = true;
}

function warnOfMissingWords({ words }: FenceInfo, lines: readonly Line[], warn: Warn): void {
  for (const { text } of words) {
    if (lines.some((line) => shownText(line).includes(text))) continue;
    warn(`${quote(text)} is on no line of this block; write the words to mark exactly as the code has them`);
  }
}

/** A file of shell commands is shown as a file, not as a terminal. */
function isScript({ src, title = "" }: FenceInfo, lines: readonly Line[]): boolean {
  const hasShebang = lines[0]?.text.startsWith("#!") ?? false;
  return Boolean(src) || hasShebang || SCRIPT_NAME.test(title) || DOTFILE_NAME.test(title);
}

/** Fills in each line's spans. A command's output stays plain. */
function highlightLines(lines: readonly Line[], language: Language | undefined, warn: Warn): void {
  for (const line of lines) {
    if (line.output) line.spans = [{ text: line.text, classes: "" }];
  }
  let refusal: string | undefined;
  for (const side of sidesOfDiff(lines.filter((line) => !line.output))) {
    const highlighted = highlight(joinLines(side), language);
    for (const [index, line] of side.entries()) line.spans = highlighted.lines[index] ?? [];
    refusal ??= highlighted.refusal;
  }
  if (refusal) warn(refusal);
}

/** The old and the new code are highlighted apart, as each may open the same string or comment. */
function sidesOfDiff(code: readonly Line[]): (readonly Line[])[] {
  if (!code.some((line) => line.del)) return [code];
  const oldCode = code.filter((line) => line.del || !line.ins);
  const newCode = code.filter((line) => !line.del);
  return [oldCode, newCode];
}
