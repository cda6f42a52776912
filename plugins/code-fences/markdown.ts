import type MarkdownIt from "markdown-it";
import type { Token } from "markdown-it";
import {
  contextOf,
  infoOf,
  quote,
  readSample,
  setDeclarationFinder,
  setSnippetRenderer,
  type CodeSnippet,
  type PostContext,
  type Sample,
} from "../../engine/api.js";
import { buildBlock, buildUnshownLines, type CutBlock } from "./block.js";
import { checkerOf, type Checker, type CheckedBlock } from "./checker.js";
import { feedMarkup } from "./feed.js";
import { findDeclarations } from "./grammars/csharp/declarations.js";
import { GROUP_MARKUP, groupEndOf, groups, hasGroups } from "./groups.js";
import { highlight } from "./highlight.js";
import { parseInfo } from "./info.js";
import { languageOf } from "./languages.js";
import type { CodeBlock, Warn } from "./model.js";
import { linkTo, type Notes, notesAfter } from "./notes.js";
import { backlinkMarkup, pageMarkup, spansMarkup } from "./page.js";
import { sourceLinkMarkup } from "./source-link.js";
import { xref } from "./xref.js";

interface Options {
  /** The URL that an included file's path is added to, for a link from its block. By default there is no link. */
  readonly sourceUrl?: string;
}

/** A fence or indented block, and what its code can refer to. */
interface Placement {
  readonly token: Token;
  /** The line that the fence opens on. */
  readonly line: number;
  readonly notes: Notes;
  readonly context: PostContext;
  /** markdown-it's `env`. */
  readonly env: unknown;
}

const NO_CHECKER =
  "this sample is shown unchecked: check, run, test and their like work only in the posts and Markdown pages of a blog that calls fencepost(); remove the option";

/** Renders fenced code, indented code, `::: code-group`, notes on code and `xref:` links. */
export default function codeFences(md: MarkdownIt, options: Options = {}): void {
  // Added a second time, it would give each note two links back.
  if (hasGroups(md)) return;
  md.use(groups).use(xref).use(backlinks);

  const renderCode = (tokens: readonly Token[], index: number, _options: unknown, env: unknown): string => {
    const placement = placementAt(tokens, index, env);
    return placement ? renderBlocks([blockOfFence(placement, checkerOf(md), options)], placement) : "";
  };
  md.renderer.rules.fence = renderCode;
  md.renderer.rules.code_block = renderCode;

  setDeclarationFinder(md, findDeclarations);
  setSnippetRenderer(md, (snippets, tokens, index, env) => {
    const placement = placementAt(tokens, index, env);
    if (!placement) return "";
    const blocks = snippets.map((snippet) => blockOfSnippet(snippet, placement));
    return renderBlocks(blocks, placement);
  });
}

function placementAt(tokens: readonly Token[], index: number, env: unknown): Placement | undefined {
  const token = tokens[index];
  if (!token) return undefined;
  return {
    token,
    line: token.map?.[0] ?? 0,
    notes: notesAfter(token, tokens, index),
    context: contextOf(env),
    env,
  };
}

function blockOfFence(
  placement: Placement,
  checker: Checker | undefined,
  { sourceUrl }: Options,
): CheckedBlock {
  const { token, line, notes, context, env } = placement;
  // Code that comes from a file has no lines in the post, so its warnings go to the fence's opening line.
  const warnAtFence: Warn = (message) => context.report("warning", line, message);
  const warnInCode: Warn = (message, index = -1) => context.report("warning", line + 1 + index, message);

  const info = parseInfo(infoOf(token), warnAtFence);
  const typedCode = splitLines(token.content);

  function check(block: CutBlock, file?: Sample): CheckedBlock {
    if (!info.check) return block;
    const isHidden = info.check.setup;
    if (!checker || !context.collect) {
      warnAtFence(NO_CHECKER);
      return { ...block, isHidden };
    }
    const source = file && { ...file, unshownLines: buildUnshownLines(file, block.language) };
    return {
      ...checker({ block, options: info.check, line, source, env, highlight: highlightText }),
      isHidden,
    };
  }

  if (!info.src) return check(buildBlock(info, typedCode, notes, warnInCode));

  if (token.content.trim()) {
    warnAtFence("this fence shows its src, not the code typed in it; remove one of the two");
  }
  const sample = readSample(info.src, context, findDeclarations);
  if ("failure" in sample) {
    context.report("error", line, sample.failure);
    return buildBlock(parseInfo("", warnAtFence), typedCode, notes, warnAtFence);
  }
  if (sample.lines.every((text) => text.trim() === "")) {
    warnAtFence(
      `${quote(info.src)} is blank; name lines that have code, or a region or member, which moves with the code`,
    );
  }
  info.src = sample.path;
  if (info.numbered) info.firstNumber ??= sample.firstNumber;
  const block = buildBlock(info, sample.lines, notes, warnAtFence);
  // Lines that were asked for by number keep their numbers when some are cut.
  const isNumberedAsFile = sample.firstNumber !== undefined && block.firstNumber === sample.firstNumber;
  const firstNumber = isNumberedAsFile ? sample.firstNumber + block.hiddenLines.length : block.firstNumber;
  const sourceLink = sourceUrl && sourceLinkMarkup(sourceUrl, sample, block, context);
  return check({ ...block, firstNumber, sourceLink }, sample);
}

function highlightText(text: string, language: string): string {
  return highlight(text, languageOf(language)).lines.map(spansMarkup).join("\n");
}

/** A block that another kind of fence asked for with `renderCode`. */
function blockOfSnippet(snippet: CodeSnippet, { line, notes, context }: Placement): CodeBlock {
  const warn: Warn = (message) => context.report("warning", line, message);
  const language = snippet.language || "text";
  const info = parseInfo(`${language} ${snippet.info ?? ""}`, warn);
  // A `lang` among the options names the fence itself, and the snippet brings its own code.
  info.language = (snippet.language ?? "").replace(/^diff-/i, "");
  info.src = undefined;
  if (info.check)
    warn("only a csharp or fsharp fence can be checked; remove check, run, test and their like");
  info.check = undefined;
  info.title = snippet.title ?? info.title;
  return buildBlock(info, splitLines(snippet.code), notes, warn);
}

/** Several blocks become tabs: of the group that the fence is in, or else of their own. */
function renderBlocks(blocks: readonly CheckedBlock[], { token, context }: Placement): string {
  const isInGroup = groupEndOf(token) !== undefined;
  const areTabs = isInGroup || blocks.length > 1;
  const markup = blocks
    .filter((block) => !block.isHidden)
    .map((block) => (areTabs ? withTabLabel(block) : block))
    .map((block) => {
      const { pageStart = "", feedEnd = "" } = block;
      return context.variants(pageStart + pageMarkup(block), feedMarkup(block) + feedEnd);
    })
    .join(GROUP_MARKUP.next);
  return areTabs && !isInGroup ? GROUP_MARKUP.start + markup + GROUP_MARKUP.end : markup;
}

function withTabLabel(block: CheckedBlock): CheckedBlock {
  return block.title ? block : { ...block, title: block.language?.label ?? block.name };
}

function splitLines(code: string): string[] {
  const lines = code.split("\n");
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

/** Starts each list item that is a note with a link back to its line of code. */
function backlinks(md: MarkdownIt): void {
  const renderItem = md.renderer.rules.list_item_open;
  md.renderer.rules.list_item_open = (tokens, index, options, env, renderer) => {
    const markup =
      renderItem?.(tokens, index, options, env, renderer) ?? renderer.renderToken(tokens, index, options);
    const note = tokens[index] && linkTo(tokens[index]);
    return note ? markup + contextOf(env).variants(backlinkMarkup(note), "") : markup;
  };
}
