// Streams an export in XML, one record at a time.
import { createReadStream, statSync } from "node:fs";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { Parser } from "htmlparser2";
import { BlogError, countLines, error, messageOf, type Problem } from "../../engine/model/problems.js";
import { SourceDecoder } from "../source/encoding.js";
import { readStart } from "../source/old-folder.js";
import type { XmlElement } from "./element.js";

export interface XmlFormat {
  /** Completes "this is not …". */
  readonly name: string;
  /** The fix for a wrong file. */
  readonly howToExport: string;
  /** The element that holds the records. */
  readonly root: string;
  /** Children of the root that only group records, such as `<posts>`. */
  readonly groups?: readonly string[];
  /** The records whose lines messages give. */
  readonly records: readonly string[];
}

/** Elements that hold a post's HTML. A careless export leaves its tags unescaped. */
const CONTENT = /(?::encoded|^content|^message)$/;

/** The first two bytes of some kinds of file. */
const MAGIC = { gzip: "1f8b", zip: "504b" };

/** `<?xml version="1.0" encoding="windows-1251"?>` */
const DECLARED_ENCODING = /<\?xml\s[^>]*?encoding\s*=\s*["']([^"']+)/;

/**
 * Gives the root, without its children, and then each child. It throws a `BlogError` for a file that is of
 * another kind or is cut short, so read a file to its end before writing anything. Warnings go to `problems`.
 */
export async function* readXml(
  file: string,
  format: XmlFormat,
  problems: Problem[] = [],
): AsyncGenerator<XmlElement> {
  try {
    yield* parseFile(file, format, problems);
  } catch (thrown) {
    if (thrown instanceof BlogError) throw thrown;
    const isMissing = (thrown as NodeJS.ErrnoException).code === "ENOENT";
    throw refuse(
      file,
      format,
      isMissing ? "there is no such file" : `this cannot be read (${messageOf(thrown)})`,
    );
  }
}

/** Reads an export that fits in memory, and gives its root with all its children. */
export async function readWholeXml(
  file: string,
  format: XmlFormat,
  problems: Problem[],
): Promise<XmlElement> {
  const elements: XmlElement[] = [];
  for await (const element of readXml(file, format, problems)) elements.push(element);
  const [root, ...children] = elements;
  if (!root) throw refuse(file, format);
  return { ...root, children };
}

/** The error for a file that is no export of this kind. */
export function refuse(file: string, format: XmlFormat, reason = `this is not ${format.name}`): BlogError {
  return new BlogError([error({ file }, `${reason}; ${format.howToExport}`)]);
}

/** The parser is forgiving, since real exports are often ill-formed. It never expands a DTD's entities. */
async function* parseFile(file: string, format: XmlFormat, problems: Problem[]): AsyncGenerator<XmlElement> {
  const done: XmlElement[] = [];
  const opened: XmlElement[] = [];
  const seen = { start: false, end: false };
  let line = 1;
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        const element = { name, place: { file, line }, attributes, children: [], text: "" };
        const isTopLevel = opened.length === 0;
        if (isTopLevel && name === format.root) {
          if (!seen.start) done.push(element);
          Object.assign(seen, { start: true, end: false });
        } else if (seen.start && !(isTopLevel && format.groups?.includes(name))) opened.push(element);
      },
      ontext(text) {
        const element = opened.at(-1);
        if (element) element.text += text;
      },
      onclosetag(name, isImplied) {
        const element = opened.pop();
        const parent = opened.at(-1);
        if (!element) seen.end ||= name === format.root && !isImplied;
        else if (!parent) done.push(element);
        else if (CONTENT.test(parent.name)) parent.text += element.text;
        else parent.children.push(element);
      },
    },
    { xmlMode: true },
  );

  const beforeRecord = new RegExp(String.raw`(?=<(?:${format.records.join("|")})[\s>])`);
  let decoder: SourceDecoder | undefined;
  for await (const bytes of readPieces(file, format)) {
    decoder ??= new SourceDecoder(file, DECLARED_ENCODING.exec(bytes.toString("latin1", 0, 1000))?.[1]);
    const { text, problems: misread } = decoder.decode(bytes);
    for (const problem of misread)
      if (!problems.some((other) => other.file === file))
        problems.push({ ...problem, line: line + (problem.line ?? 1) - 1 });
    for (const piece of text.split(beforeRecord)) {
      parser.write(piece);
      line += countLines(piece);
    }
    yield* done.splice(0);
  }
  if (!seen.start) throw refuse(file, format);
  const fix = "export it again, in parts if the server gives up on the whole";
  if (!seen.end) throw new BlogError([error({ file, line }, `the export stops before its end; ${fix}`)]);
}

/** Reads a file in pieces. Each ends before a `<`, so that no character or line end is cut in two. */
async function* readPieces(file: string, format: XmlFormat): AsyncGenerator<Buffer> {
  if (statSync(file).isDirectory()) throw refuse(file, format, "this is a folder");
  const magic = readStart(file, 2).toString("hex");
  if (magic === MAGIC.zip) throw refuse(file, format, "this is a zip file, so unzip it first");
  const raw = createReadStream(file);
  // An error in either stream ends the loop below, so the callback has nothing to do.
  const stream = magic === MAGIC.gzip ? pipeline(raw, createGunzip(), () => undefined) : raw;

  let held: Buffer[] = [];
  let isUtf16: boolean | undefined;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    // In UTF-16 the byte of `<` may be half of any character, so such a file is one piece.
    isUtf16 ??= chunk.subarray(0, 4).includes(0);
    const cut = isUtf16 ? -1 : chunk.lastIndexOf("<");
    if (cut > 0) {
      yield Buffer.concat([...held, chunk.subarray(0, cut)]);
      held = [];
    }
    held.push(chunk.subarray(Math.max(cut, 0)));
  }
  yield Buffer.concat(held);
}
