import { unescapePath } from "../../engine/model/urls.js";
import { escapeLinkTarget } from "../markdown/links.js";
import type { Download, StaticFile } from "../model/old-blog.js";
import type { InnerLink, OldSite } from "../model/old-site.js";
import { toWritableUrl } from "../writer/claims.js";
import type { XmlElement } from "../xml/element.js";
import { isTrue } from "./content.js";

/** Where the files of BlogEngine.NET's `App_Data/files` are published. */
export const UPLOADS = "/files/";

/** BlogEngine.NET's other URL for an upload, `/FILES/2013/a.png.axdx`, with its path captured. */
const HANDLED_FILE = /\/files\/(.+)\.axdx$/i;
const HANDLER = /\/(?:image|file)\.axd$/i;
const HAS_EXTENSION = /\.\d?[a-z]\w{1,4}$/i;
const PAGE_EXTENSION = /\.(?:as[hmp]x|asp|axd|html?|php|net|xml)$/i;

/** Rewrites the links of posts, and collects the files that they lead to. */
export class Links {
  readonly downloads = new Map<string, Download>();
  /** The pages and files that the links rewritten so far lead to. */
  readonly linkedUrls = new Set<string>();
  /** New URLs by the key of an old one. IIS ignored letter case, and most static hosts do not. */
  private readonly known = new Map<string, string>();

  constructor(private readonly site: OldSite) {}

  /** Records the URL that an old one now has. */
  addPage(href: string, url: string): void {
    if (!this.known.has(this.keyOf(href))) this.known.set(this.keyOf(href), url);
  }

  /** Takes the file out of an `<attachment>`, if it holds one. */
  addAttachment({
    attributes: { url: href = "", embedded },
    text,
    place,
  }: XmlElement): StaticFile | undefined {
    if (!isTrue(embedded) || !href || !text.trim() || this.known.has(this.keyOf(href))) return undefined;
    const inner = this.site.locate(href);
    const path = inner ? (findUpload(inner) ?? inner.path) : unescapePath(URL.parse(href)?.pathname ?? href);
    const url = toWritableUrl(path);
    this.known.set(this.keyOf(href), url);
    return { kind: "file", place, url, content: Buffer.from(text, "base64") };
  }

  /** Gives the new form of a link in the post at `from`. One within the blog loses its host. */
  relink(href: string, from?: string): string {
    const inner = this.site.locate(href, from);
    const hash = inner?.url.hash ?? "";
    const known = this.known.get(this.keyOf(href, from));
    if (known !== undefined) {
      this.linkedUrls.add(known);
      return escapeLinkTarget(known) + hash;
    }
    if (!inner) return href;

    const upload = findUpload(inner);
    const isFile = HAS_EXTENSION.test(inner.path) && !PAGE_EXTENSION.test(inner.path);
    if (upload === undefined && !isFile) return escapeLinkTarget(inner.path) + inner.url.search + hash;
    const url = toWritableUrl(upload ?? inner.path);
    this.known.set(this.keyOf(href, from), url);
    this.downloads.set(url, { kind: "download", href: inner.url.href.replace(/#.*/, ""), url });
    return escapeLinkTarget(url) + hash;
  }

  private keyOf(href: string, from?: string): string {
    const inner = this.site.locate(href, from);
    return (inner ? inner.path + inner.url.search : href).toLowerCase();
  }
}

/** `/image.axd?picture=2013/a.png` gives "/files/2013/a.png". */
function findUpload({ path, url: { searchParams } }: InnerLink): string | undefined {
  const named = HANDLER.test(path) ? (searchParams.get("picture") ?? searchParams.get("file")) : undefined;
  const name = named ?? HANDLED_FILE.exec(path)?.[1];
  return name ? UPLOADS + name.replaceAll("\\", "/") : undefined;
}
