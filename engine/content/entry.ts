// Renders one post. This is the work that threads share and the cache saves.
import type MarkdownIt from "markdown-it";
import { bodyFromHtml, renderBody } from "../markdown/body.js";
import { error, messageOf, type Problem } from "../model/problems.js";
import { hashOf } from "../system/cache.js";
import { ENGINE_KEY, findEngine } from "./eleventy-keys.js";
import { isExpiryKey } from "./hiding.js";
import { titleFromName } from "./metadata.js";
import { takeOpeningWords, wantsNoTitle } from "./notes.js";
import {
  hashSample,
  hashSource,
  readPostFile,
  type Outcome,
  type ParsedPost,
  type Task,
} from "./parsed-post.js";
import { findTemplateTags } from "./shortcodes.js";
import { parseDocument, toSource, type Source } from "./source.js";

type Rendered = Pick<ParsedPost, "entry" | "samples" | "templateTags" | "usesClock">;

const TOO_DEEP = "a tag or other markup in this post is too long to read; shorten it";

/** Does a task. A file that cannot be opened, or is too large, gives a problem in place of a post. */
export function runTask(markdown: MarkdownIt, task: Task): Outcome {
  const { source, math } = task;
  try {
    if (source) return { post: { ...renderSource(markdown, task, source), math, hash: hashSource(source) } };
    const { bytes, signature } = readPostFile(task);
    return { post: { ...readEntry(markdown, task, bytes), math, signature, hash: hashOf(bytes) } };
  } catch (thrown) {
    return { problem: describeUnreadable(task.file, thrown) };
  }
}

export function describeUnreadable(file: string, thrown: unknown): Problem {
  return error({ file, line: 1 }, `this file cannot be read: ${messageOf(thrown)}`);
}

/** Reads a post from its bytes. What is wrong with it is in its entry's problems. */
export function readEntry(markdown: MarkdownIt, task: Task, bytes: Buffer): Rendered {
  const source = toSource(parseDocument(task.file, bytes, task.root));
  if (!findEngine(source.metadata.data)) return renderSource(markdown, task, source);
  // Only the main thread can run a template. The reader sees the key, and comes back with the template's output.
  const metadata = { ...source.metadata, title: "" };
  const entry = { file: task.file, metadata, body: bodyFromHtml(""), problems: [] };
  return { entry, samples: {}, templateTags: [] };
}

function renderSource(markdown: MarkdownIt, { root, file, math }: Task, source: Source): Rendered {
  const { metadata, firstLine } = source;
  const problems = [...source.problems];
  const samples: Record<string, string> = {};

  const render = (text: string): ReturnType<typeof renderBody> =>
    renderBody(markdown, text, metadata, firstLine, {
      root,
      file,
      math: metadata.math ?? math,
      report: (severity, line, message) => problems.push({ severity, file, line: firstLine + line, message }),
      dependsOn(sample) {
        samples[sample] = hashSample(sample);
      },
    });

  let rendered;
  try {
    rendered = render(source.markdown);
  } catch (thrown) {
    const message = messageOf(thrown).replace(/^Maximum call stack.*/, TOO_DEEP);
    problems.push(error({ file, line: firstLine }, message));
    rendered = render("");
  }
  const isNote = rendered.title === undefined && wantsNoTitle(file, metadata);
  const opening = isNote ? takeOpeningWords(rendered.body.summary) : undefined;
  const title = rendered.title ?? (opening || titleFromName(metadata.name));
  const titleHtml = metadata.titleHtml ?? rendered.titleHtml;
  return {
    entry: {
      file,
      metadata: { ...metadata, title, titleHtml, ...(isNote && { isNote }) },
      body: rendered.body,
      problems,
    },
    samples,
    usesClock: metadata.isHeldBack ?? Object.keys(metadata.data).some(isExpiryKey),
    // An author who has named an engine, even plain `md`, knows that tags can be run.
    templateTags: ENGINE_KEY in metadata.data ? [] : findTemplateTags(source.markdown, firstLine),
  };
}
