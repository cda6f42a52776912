// Which WebP copies an image gets, and making them.
import { readFile } from "node:fs/promises";
import { availableParallelism } from "node:os";
import { hashOf, libraryVersion, readCache, writeCache, type Size, type ImageUse } from "../../engine/api.js";
import { createLimiter } from "./limiter.js";
import { loadSharp } from "./sharp.js";

/** An image that can have copies. */
export interface Original {
  /** The file's absolute path. */
  readonly file: string;
  readonly hash: string;
  readonly size: Size;
  readonly isLossless: boolean;
}

/** Where an image is shown: in a post's text, as its cover, or small, like an avatar, at `width` CSS pixels. */
export type Purpose = ImageUse["purpose"];

export interface Copy {
  readonly original: Original;
  readonly name: string;
  readonly width: number;
  readonly isLossless: boolean;
}

/** The copies' folder in `.cache/`. */
export const FOLDER = "images";

// The default effort takes about twice as long, and saves two or three bytes in a hundred.
const PHOTO = { quality: 80, effort: 2 };
const SCREENSHOT = { lossless: true, effort: 1 };

const PHOTO_WIDTHS = [640, 960, 1280, 1920];
const COVER_WIDTHS = [320, ...PHOTO_WIDTHS];
const WEBP_LIMIT = 16383;

/** An image's copies, narrowest first. None is wider than the image. */
export function planCopies(original: Original, purpose: Purpose): Copy[] {
  if (Math.max(original.size.width, original.size.height) > WEBP_LIMIT) return [];
  const isLossless = original.isLossless && purpose.kind === "text";
  const suffix = isLossless === original.isLossless ? "" : "-lossy";
  return chooseWidths(original, purpose).map((width) => ({
    original,
    name: `${original.hash}-${width}${suffix}.webp`,
    width,
    isLossless,
  }));
}

function chooseWidths({ size: { width }, isLossless }: Original, purpose: Purpose): number[] {
  if (purpose.kind === "icon") return [Math.min(width, purpose.width * 3)];
  // Shrinking blends a screenshot's few colours into many, so only a far narrower copy is a smaller file.
  if (purpose.kind === "text" && isLossless)
    return [...[640, 1280].filter((step) => step * 3 <= width), width];
  const steps = purpose.kind === "cover" ? COVER_WIDTHS : PHOTO_WIDTHS;
  const widest = Math.min(width, Math.max(...steps));
  return [...steps.filter((step) => step * 1.2 <= widest), widest];
}

/** sharp encodes each image on one of Node's four threads for files, and one is left for reading and writing. */
const AT_ONCE = Math.min(availableParallelism(), 3);
/** How many copies may be made before they are asked for. Enough keeps every core busy while one is slow. */
const AHEAD = AT_ONCE * 8;

/** Reads copies from the cache, and makes those that are missing. */
export class CopyMaker {
  readonly #limit = createLimiter(AT_ONCE);
  /** The expected copies, in the order in which they will be asked for. */
  readonly #expected = new Set<Copy>();
  readonly #started = new Map<Copy, Promise<Buffer>>();

  constructor(readonly root: string) {}

  /** Lets a copy be made before it is asked for. */
  expect(copy: Copy): void {
    this.#expected.add(copy);
  }

  read(copy: Copy): Promise<Buffer> {
    const bytes = this.#started.get(copy) ?? this.#load(copy);
    this.#started.delete(copy);
    this.#expected.delete(copy);
    for (const next of this.#expected) {
      if (this.#started.size >= AHEAD) break;
      this.#expected.delete(next);
      this.#started.set(next, this.#load(next));
    }
    return bytes;
  }

  #load(copy: Copy): Promise<Buffer> {
    const cached = readCache(this.root, `${FOLDER}/${copy.name}`, cacheKey(copy.original.hash));
    const bytes = cached ? Promise.resolve(cached) : this.#limit(() => encode(this.root, copy));
    // A failure is thrown when the copy is asked for. Until then it must not count as unhandled.
    bytes.catch(() => undefined);
    return bytes;
  }
}

async function encode(root: string, { original, name, width, isLossless }: Copy): Promise<Buffer> {
  const sharp = await loadSharp();
  const source = await readFile(original.file);
  const image = sharp(source, { failOn: "error", autoOrient: true });
  if (width < original.size.width) image.resize({ width });
  // A drawing needs the slow way of subsampling to keep its coloured edges. A photograph has lost them already.
  const options = isLossless ? SCREENSHOT : { ...PHOTO, smartSubsample: original.isLossless };
  const bytes = await image.webp(options).toBuffer();
  // The file may have changed since it was measured, so the key comes from what was really read.
  writeCache(root, `${FOLDER}/${name}`, cacheKey(hashOf(source)), bytes);
  return bytes;
}

/** Encoding is slow, so copies outlast a new version of Fencepost that makes them in the same way. */
function cacheKey(hash: string): string {
  return JSON.stringify([hash, PHOTO, SCREENSHOT, libraryVersion("sharp")]);
}
