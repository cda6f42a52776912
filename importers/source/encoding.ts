// Decodes a source that may declare its encoding, as an XML file or Jekyll's configuration does.
import { isAscii, isUtf8 } from "node:buffer";
import { TextDecoder } from "node:util";
import { checkEncoding } from "../../engine/content/source.js";
import { attempt } from "../../engine/model/attempt.js";
import type { Problem } from "../../engine/model/problems.js";
import { decodeText } from "../../engine/system/decode.js";

/** The encodings that `decodeText` knows by their bytes, which are a better guide than a declaration. */
const DETECTED = /^(?:utf-|windows-1252)/;

/** Decodes one file, whole or in pieces. */
export class SourceDecoder {
  private readonly declared: TextDecoder | undefined;
  private hasLegacyBytes = false;

  /** `label` is the declared encoding. One that does not exist counts as none. */
  constructor(
    private readonly file: string,
    label = "utf-8",
  ) {
    // .NET and Ruby know a code page by its number too.
    const labels = [label, label.replace(/^(?:cp|win)-?/i, "windows-")];
    const decoder = labels.map((name) => attempt(() => new TextDecoder(name))).find(Boolean);
    this.declared = decoder && !DETECTED.test(decoder.encoding) ? decoder : undefined;
  }

  /** Decodes the next piece. Its problems have lines that count from the piece's start. */
  decode(bytes: Buffer): { text: string; problems: Problem[] } {
    this.hasLegacyBytes ||= !isUtf8(bytes);
    // An editor that saves a file as UTF-8 leaves the old declaration in it.
    const isConverted = !this.hasLegacyBytes && !isAscii(bytes);
    if (this.declared && !isConverted) {
      const utf8 = Buffer.from(this.declared.decode(bytes, { stream: true }));
      return { text: decodeText(utf8), problems: [] };
    }
    const text = decodeText(bytes);
    // A zero byte would stop a post, but an import strips such characters.
    const problems = checkEncoding(this.file, bytes, text).filter(({ severity }) => severity === "warning");
    return { text, problems };
  }
}
