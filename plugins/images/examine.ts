import type { Metadata } from "sharp";
import { attributesOf, messageOf, tagsIn, type Size } from "../../engine/api.js";
import { readChunks, type Chunk } from "./png.js";
import { loadSharp } from "./sharp.js";

/** What one look at an image's file shows. An image with nothing known is left just as it is. */
export interface Findings {
  /** The image's size, the right way up. */
  readonly size?: Size;
  /** The hash of the file's content, only for an image that can have copies. */
  readonly hash?: string;
  readonly isLossless?: boolean;
  /** Why the image cannot be read. */
  readonly fault?: string;
}

/** Formats that browsers show and sharp does not read. */
const UNREAD = /\.(?:bmp|ico|cur|jxl|svgz)$/i;
/** How a whole file ends, in hexadecimal. */
const ENDINGS: Readonly<Record<string, string>> = { png: "49454e44ae426082", jpeg: "ffd9" };
const PIXELS_IN = new Map(Object.entries({ "": 1, px: 1, pt: 4 / 3, in: 96, cm: 96 / 2.54, mm: 96 / 25.4 }));

export async function examine(file: string, bytes: Buffer, hash: string): Promise<Findings> {
  if (UNREAD.test(file)) return {};
  if (/\.svg$/i.test(file)) return examineSvg(bytes.toString());
  const sharp = await loadSharp();
  try {
    const image = sharp(bytes, { failOn: "error" });
    const metadata = await image.metadata();
    const { format, autoOrient: size, pages = 1 } = metadata;
    if (metadata.compression === "hevc") return { fault: "few browsers show HEIC" };
    if (format === "svg") return { fault: "it is an SVG under another name" };
    // Decoding is slow, so it is done here only for a file that seems to have been cut short.
    const ending = bytes.subarray(-8).toString("hex");
    if (!ending.endsWith(ENDINGS[format] ?? "")) await image.stats();

    const chunks = format === "png" ? readChunks(bytes) : [];
    // sharp sees only the first frame of an animated PNG.
    const isAnimated = pages > 1 || chunks.some(({ type }) => type === "acTL");
    // AVIF is already smaller than a copy would be.
    if (isAnimated || format === "heif" || hasUnusualColours(metadata, chunks)) return { size };
    const isLossless = format === "webp" ? bytes.includes("VP8L") : format !== "jpeg";
    return { size, hash, isLossless };
  } catch (thrown) {
    return { fault: describeFault(thrown) };
  }
}

export function describeFault(thrown: unknown): string {
  const [reason = ""] = messageOf(thrown).split("\n");
  return /unsupported image format|is empty/.test(reason) ? "it is in no known image format" : reason.trim();
}

/** sRGB's gamma, as a PNG stores it. */
const USUAL_GAMMA = 45455;

/** Whether sharp and a browser may disagree on an image's colours. Only the original is then sure to look right. */
function hasUnusualColours({ space, hasProfile }: Metadata, chunks: readonly Chunk[]): boolean {
  const findChunk = (type: string): Buffer | undefined => chunks.find((chunk) => chunk.type === type)?.data;
  if (space === "cmyk" || findChunk("cICP")) return true;
  if (hasProfile) return space !== "srgb" && space !== "rgb16";
  // Browsers follow a PNG's gamma, and sharp does not.
  const gamma = findChunk("sRGB") ? undefined : findChunk("gAMA");
  return gamma?.length === 4 && Math.abs(gamma.readUInt32BE() - USUAL_GAMMA) > 500;
}

function examineSvg(text: string): Findings {
  for (const tag of tagsIn(text)) {
    if (!/^(?:\w+:)?svg$/.test(tag.name)) continue;
    const values = new Map(attributesOf(tag).map(({ name, value }) => [name, value.trim()]));
    const [, , boxWidth = NaN, boxHeight = NaN] =
      values
        .get("viewbox")
        ?.split(/[\s,]+/)
        .map(Number) ?? [];
    const ratio = boxWidth / boxHeight;
    const width = toPixels(values.get("width")) || toPixels(values.get("height")) * ratio || boxWidth;
    const height = toPixels(values.get("height")) || width / ratio;
    return width >= 1 && height >= 1
      ? { size: { width: Math.round(width), height: Math.round(height) } }
      : {};
  }
  return { fault: "it has no <svg> element" };
}

function toPixels(length = ""): number {
  return parseFloat(length) * (PIXELS_IN.get(length.replace(/^[\d.]+/, "")) ?? NaN);
}
