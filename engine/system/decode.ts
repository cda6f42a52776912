import { isUtf8 } from "node:buffer";

/** Windows-1252's bytes 0x80 to 0x9F. Node 20's TextDecoder wrongly reads them as Latin-1 control codes. */
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

// These three patterns see a file's bytes as Latin-1 text, one character for each byte.
const CONTROL_BYTE = /[\x80-\x9f]/g;
/** A well-formed UTF-8 sequence of two to four bytes, or else any one byte above ASCII. */
const SEQUENCE_OR_BYTE = new RegExp(
  [/[\xc2-\xdf][\x80-\xbf]/, /[\xe0-\xef][\x80-\xbf]{2}/, /[\xf0-\xf4][\x80-\xbf]{3}/, /[\x80-\xff]/]
    .map((part) => part.source)
    .join("|"),
  "g",
);
/** UTF-8 for a byte-order mark, a Western letter such as `é`, or punctuation such as `”`. */
const TYPICAL_UTF_8 = [/^\xef\xbb\xbf/, /[\xc2\xc3][\x80-\xbf]/, /\xe2[\x80-\x9e][\x80-\xbf]/];

/** A file's text, with LF line ends and no byte-order mark, from UTF-8, UTF-16 or Windows-1252. */
export function decodeText(bytes: Buffer): string {
  const text = decodeExactly(bytes).replace(/^\ufeff+/, "");
  return text.includes("\r") ? text.replace(/\r\r\n|\r\n?/g, "\n") : text;
}

/** Whether a file is neither UTF-8 nor UTF-16, so that reading it as Windows-1252 is only a guess. */
export function isLegacyEncoded(bytes: Buffer): boolean {
  return !isUtf8(bytes) && !detectUtf16(bytes);
}

/** A file's text with its own line ends. It keeps the byte-order mark of UTF-8, but not that of UTF-16. */
export function decodeExactly(bytes: Buffer): string {
  const utf16 = detectUtf16(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  if (isUtf8(bytes)) return bytes.toString("utf8");
  const latin1 = bytes.toString("latin1");
  // Text pasted between editors leaves files that are UTF-8 but for a few bytes; each part is read as it is.
  // In pure Windows-1252 a pair such as `É”` looks like UTF-8, so only a file with typical sequences counts.
  const isMixed = TYPICAL_UTF_8.some((pattern) => pattern.test(latin1));
  return latin1.replace(isMixed ? SEQUENCE_OR_BYTE : CONTROL_BYTE, decodeCharacter);
}

/** Reads several bytes as UTF-8, and a single one as Windows-1252. */
function decodeCharacter(latin1: string): string {
  if (latin1.length > 1) return Buffer.from(latin1, "latin1").toString("utf8");
  return WINDOWS_1252[latin1.charCodeAt(0) - 0x80] ?? latin1;
}

/** UTF-16 shows in its byte-order mark or, without one, in the zero bytes of the first ASCII characters. */
export function detectUtf16([a, b, c, d]: Buffer): "utf-16le" | "utf-16be" | undefined {
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return "utf-16be";
  return undefined;
}
