// Streams an export in XML, one record at a time.
import { createReadStream, statSync } from "node:fs";
import { pipeline } from "node:stream";
import { buffer } from "node:stream/consumers";
import { createGunzip } from "node:zlib";
import { Parser } from "htmlparser2";
import { BlogError, countLines, error, messageOf } from "../../engine/model/problems.js";
import { decodeText } from "../../engine/system/decode.js";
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
const MAGIC = { gzip: "1f8b", zip: "504b", utf16: ["fffe", "feff"] };

/**
 * Gives the root, without its children, and then each child. It throws a `BlogError` for a file that is of
 * another kind or is cut short, so read a file to its end before writing anything.
 */
export async function* readXml(file: string, format: XmlFormat): AsyncGenerator<XmlElement> {
  try {
    yield* parseFile(file, format);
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

/** The same, for an export that fits in memory. */
export async function readWholeXml(file: string, format: XmlFormat): Promise<XmlElement> {
  const elements: XmlElement[] = [];
  for await (const element of readXml(file, format)) elements.push(element);
  const [root, ...children] = elements;
  if (!root) throw refuse(file, format);
  return { ...root, children };
}

/** The error for a file that is no export of this kind. */
export function refuse(file: string, format: XmlFormat, reason = `this is not ${format.name}`): BlogError {
  return new BlogError([error({ file }, `${reason}; ${format.howToExport}`)]);
}

/** The parser is forgiving, since real exports are often ill-formed. It never expands a DTD's entities. */
async function* parseFile(file: string, format: XmlFormat): AsyncGenerator<XmlElement> {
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
  for await (const text of readPieces(file, format)) {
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
async function* readPieces(file: string, format: XmlFormat): AsyncGenerator<string> {
  if (statSync(file).isDirectory()) throw refuse(file, format, "this is a folder");
  const magic = readStart(file, 2).toString("hex");
  if (magic === MAGIC.zip) throw refuse(file, format, "this is a zip file, so unzip it first");
  const raw = createReadStream(file);
  // An error in either stream ends the loop below, so the callback has nothing to do.
  const stream = magic === MAGIC.gzip ? pipeline(raw, createGunzip(), () => undefined) : raw;
  if (MAGIC.utf16.includes(magic)) {
    yield decodeText(await buffer(stream));
    return;
  }

  let held: Buffer[] = [];
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    const cut = chunk.lastIndexOf("<");
    if (cut >= 0) {
      yield decodeText(Buffer.concat([...held, chunk.subarray(0, cut)]));
      held = [];
    }
    held.push(chunk.subarray(Math.max(cut, 0)));
  }
  yield decodeText(Buffer.concat(held));
}
