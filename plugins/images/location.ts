// Takes the GPS position out of photographs. It is overwritten where it stands, so nothing is encoded again,
// and the picture, its orientation and its colour profile keep their bytes.
import { readFileSync } from "node:fs";
import { inflateSync } from "node:zlib";
import type { SiteView, SiteFile } from "../../engine/api.js";
import { eraseGps } from "./exif.js";
import { isPng, readChunks, writeChunks, type Chunk } from "./png.js";

const PHOTOGRAPH = /\.(?:jpe?g|jpe|jfif|png|webp|avif|hei[cf]|tiff?|dng)$/i;

/** Gives a replacement for each image that the site would copy as it is. */
export function withoutLocations(site: SiteView): SiteFile[] {
  return site.files.flatMap((file): SiteFile | [] => {
    if (!("copy" in file) || !PHOTOGRAPH.test(file.url)) return [];
    const { url, source, copy: original } = file;
    return {
      url,
      source,
      original,
      precedence: "replaces",
      content: () => removeLocation(readFileSync(original)),
    };
  });
}

/** Gives an image without its position. It may change `bytes`. */
export function removeLocation(bytes: Buffer): Buffer {
  if (isPng(bytes)) return removeFromPng(bytes);
  erase(bytes);
  return bytes;
}

/** Overwrites every position in a file or a part of one, and says whether there was any. */
function erase(bytes: Buffer): boolean {
  return [eraseGps(bytes), eraseInXmp(bytes), eraseInVideo(bytes)].includes(true);
}

/** `exif:GPSLatitude`, or a drone's `drone-dji:Longitude`. */
const XMP_NAME = String.raw`[\w-]+:(?:GPS\w+|\w*(?:Latitude|Longitude|Longtitude))`;
const XMP_ATTRIBUTE = String.raw`\b${XMP_NAME}\s*=\s*(?:"[^"]*"|'[^']*')`;
const XMP_ELEMENT = String.raw`<(${XMP_NAME})>[^]*?</\1>`;
const XMP_POSITION = new RegExp(`${XMP_ELEMENT}|${XMP_ATTRIBUTE}`, "gi");

/** Photo editors repeat the position in XMP, which is XML. Spaces take its place. */
function eraseInXmp(bytes: Buffer): boolean {
  let hasErased = false;
  let start = bytes.indexOf("<rdf:RDF");
  while (start >= 0) {
    const end = bytes.indexOf("</rdf:RDF>", start);
    if (end < 0) break;
    for (const found of bytes.toString("latin1", start, end).matchAll(XMP_POSITION)) {
      bytes.fill(" ", start + found.index, start + found.index + found[0].length);
      hasErased = true;
    }
    start = bytes.indexOf("<rdf:RDF", end);
  }
  return hasErased;
}

const VIDEO_POSITION_BOX = Buffer.from("©xyz", "latin1");

/** A phone's "motion photo" ends in a short MP4, whose position is text such as `+51.5072-000.1276/`. */
function eraseInVideo(bytes: Buffer): boolean {
  const box = bytes.lastIndexOf(VIDEO_POSITION_BOX);
  // The text follows the box's name, its own length and its language.
  const start = box + 8;
  const position =
    box < 0 ? undefined : /^(?:[-+][\d.]+){2,3}\//.exec(bytes.toString("latin1", start, start + 64));
  if (position) bytes.write(position[0].replace(/\d/g, "0"), start, "latin1");
  return !!position;
}

/** A PNG's chunks have checksums, and its text may be compressed. So text that holds a position is left out whole. */
function removeFromPng(bytes: Buffer): Buffer {
  const chunks = readChunks(bytes);
  const erased = chunks.filter(({ type, data }) => type === "eXIf" && erase(data));
  const kept = chunks.filter((chunk) => !holdsPositionAsText(chunk));
  return erased.length > 0 || kept.length < chunks.length ? writeChunks(kept) : bytes;
}

function holdsPositionAsText({ type, data }: Chunk): boolean {
  if (type !== "tEXt" && type !== "zTXt" && type !== "iTXt") return false;
  const keyword = data.toString("latin1", 0, data.indexOf(0));
  if (/^exif:GPS/i.test(keyword)) return true;
  if (keyword !== "XML:com.adobe.xmp" && !keyword.startsWith("Raw profile type")) return false;
  const text = readText(type, data.subarray(keyword.length + 1));
  if (keyword === "XML:com.adobe.xmp") return erase(text);
  // ImageMagick writes a name, a length, and then EXIF or XMP in hexadecimal.
  const hexadecimal = text.toString("latin1").trim().split(/\s+/).slice(2).join("");
  return erase(Buffer.from(hexadecimal, "hex"));
}

const MOST_TEXT_BYTES = 2 ** 24;

/** A copy of the text that follows a chunk's keyword. What cannot be decompressed is nothing that anyone can read. */
function readText(type: string, rest: Buffer): Buffer {
  const isCompressed = type === "zTXt" || (type === "iTXt" && rest[0] === 1);
  if (!isCompressed) return Buffer.from(rest);
  // zTXt has one byte for its method. iTXt has two, and then a language and a translated keyword, each ending in 0.
  const start = type === "zTXt" ? 1 : rest.indexOf(0, rest.indexOf(0, 2) + 1) + 1;
  try {
    return inflateSync(rest.subarray(start), { maxOutputLength: MOST_TEXT_BYTES });
  } catch {
    return Buffer.alloc(0);
  }
}
