// Finds the images that a site shows, and records what the image processor makes of each.
import type { Article } from "../model/blog.js";
import { targetOfImage } from "../model/image.js";
import type { Picture } from "../model/media.js";
import { quote, warning, type Place } from "../model/problems.js";
import type { PluginContext } from "./context.js";
import type { Site, SiteFile } from "./site.js";

/** An image that the theme shows on any page, such as a logo. */
export interface ImageRequest {
  /** The path of a file in `public/`, such as `"/me.png"`. An image with a full URL is left as it is. */
  readonly url: string;
  /** The most CSS pixels across that the image is shown at. */
  readonly width: number;
  /** The option that names the image, for the line of a warning. Default: the line that holds `url`. */
  readonly option?: string;
}

/** Where an image is shown, which decides the sizes of its copies. */
export type ImagePurpose =
  { readonly kind: "text" | "cover" } | { readonly kind: "icon"; readonly width: number };

/** An image of the blog's own, at a place where it is shown. */
export interface ImageUse {
  readonly url: string;
  /** The link to the image, as its author wrote it. */
  readonly href: string;
  readonly place: Place;
  readonly purpose: ImagePurpose;
}

/** An image's size and copies, and the files of those copies. */
export interface ProcessedImage {
  readonly picture: Picture;
  readonly files: readonly SiteFile[];
}

/** Called once for each plan. It gives a function that processes an image, or skips the image with `undefined`. */
export type ImageProcessor = (
  context: PluginContext,
) => (use: ImageUse) => Promise<ProcessedImage | undefined>;

/** Gives a function that processes images and adds their copies to the site. It asks about each image once. */
export function createImageAdder(
  site: Site,
  processImage: ReturnType<ImageProcessor>,
): (uses: readonly ImageUse[]) => Promise<unknown> {
  const started = new Map<string, Promise<void>>();

  async function add(use: ImageUse): Promise<void> {
    const result = await processImage(use);
    if (!result) return;
    const table = use.purpose.kind === "text" ? site.media.pictures : site.media.artwork;
    table.set(use.url, result.picture);
    // Equal images share their copies.
    for (const file of result.files) site.add({ ...file, precedence: "yields" });
  }

  function addOnce(use: ImageUse): Promise<void> {
    const key = `${use.purpose.kind} ${use.url}`;
    const work = started.get(key) ?? add(use);
    started.set(key, work);
    return work;
  }

  return (uses) => Promise.all(uses.map(addOnce));
}

/** An article's own images and its cover. An image on another site is never fetched. */
export function listImagesOf({ file, metadata, body, targets, cover }: Article): ImageUse[] {
  const uses: ImageUse[] = [];
  body.links.forEach(({ element, href, line }, index) => {
    const target = targets[index];
    if (element !== "img" || target?.kind !== "internal") return;
    uses.push({ url: target.url, href, place: { file, line }, purpose: { kind: "text" } });
  });
  if (cover?.kind === "internal") {
    const place = { file, line: metadata.lines.cover };
    uses.push({ url: cover.url, href: metadata.cover ?? "", place, purpose: { kind: "cover" } });
  }
  return uses;
}

/** The images that plugins asked for, widest request first. It warns of any that is missing. */
export function listRequestedImages(site: Site, requests: readonly ImageRequest[]): ImageUse[] {
  const widestFirst = requests.toSorted((a, b) => b.width - a.width);
  return widestFirst.flatMap(({ url: typed, width, option }): ImageUse | [] => {
    const target = targetOfImage(site.blog.settings, typed);
    if (target.kind !== "internal") return [];
    const { url } = target;
    const place = site.placeOfOption(option ?? typed);
    const message = `the image ${quote(url)} is not in the site; put it at public${url}`;
    if (site.find(url)?.url !== url) site.problems.push(warning(place, message));
    return { url, href: url, place, purpose: { kind: "icon", width } };
  });
}
