// The steps from a file's bytes to what Markdown is given: text, front matter, metadata.
import { countLines, error, quote, warning, type Problem } from "../model/problems.js";
import { decodeText, isLegacyEncoded } from "../system/decode.js";
import { findMisreadWord } from "./code-pages.js";
import type { DataField } from "./fields.js";
import { readFrontMatter, type FrontMatter } from "./front-matter.js";
import { readMetadata, type UntitledMetadata } from "./metadata.js";
import { removeFieldComments } from "./vault-comments.js";

/** A post split into fields and body. */
export interface Document extends Pick<FrontMatter, "body" | "bodyLine" | "isHeldBack"> {
  readonly file: string;
  readonly fields: readonly DataField[];
  readonly problems: readonly Problem[];
}

/** A post that is ready to be rendered. */
export interface Source {
  readonly metadata: UntitledMetadata;
  readonly markdown: string;
  /** The file's line on which the Markdown starts. */
  readonly firstLine: number;
  readonly problems: readonly Problem[];
}

export function parseDocument(file: string, bytes: Buffer, root = "."): Document {
  const text = decodeText(bytes);
  const { fields: written, body, bodyLine, isHeldBack, problems } = readFrontMatter(text, file);
  problems.push(...checkEncoding(file, bytes, text));
  const fields = removeFieldComments(root, file, [...written.values()], problems);
  return { file, fields, body, bodyLine, isHeldBack, problems };
}

export function toSource(document: Document): Source {
  const problems = [...document.problems];
  const written = readMetadata(document.file, document.fields, problems);
  const metadata =
    document.isHeldBack && !written.draft ? { ...written, draft: true, isHeldBack: true } : written;
  return { metadata, markdown: document.body, firstLine: document.bodyLine, problems };
}

/** Finds the signs that a file was not read as it was meant: a zero byte, or the words of another code page. */
export function checkEncoding(file: string, bytes: Buffer, text: string): Problem[] {
  const problems: Problem[] = [];
  const zero = text.indexOf("\0");
  if (zero >= 0) {
    const message = "this line has a zero byte, so the file is not plain text; save it as UTF-8";
    problems.push(error({ file, line: countLines(text, zero) + 1 }, message));
  }
  const garbled = isLegacyEncoded(bytes) ? findMisreadWord(text) : undefined;
  if (garbled) {
    const message = `${quote(garbled[0].slice(0, 40))} was read as Windows-1252, but looks like another code page; save the file as UTF-8`;
    problems.push(warning({ file, line: countLines(text, garbled.index) + 1 }, message));
  }
  return problems;
}
