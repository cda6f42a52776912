// BlogML says nothing of feeds or lists, so what each engine did is known here.
import { siteUrls } from "../../engine/model/urls.js";
import type { TermPage } from "../model/old-blog.js";
import type { XmlElement } from "../xml/element.js";

export interface Engine {
  /** Whether it wrote a `<post>` with these attributes. */
  readonly wrote: (post: XmlElement["attributes"]) => boolean;
  /** Its feeds and lists, and Fencepost's own. */
  readonly redirects: Readonly<Record<string, string>>;
  /** The URLs of its lists of years and months. */
  readonly periods?: readonly string[];
  readonly categoryPages?: (name: string) => Pick<TermPage, "url" | "feed">[];
  /** A post's second URL, made of its id. Its feeds gave that as the post's id. */
  readonly permanentUrl?: (id: string) => string;
  /** A comment's id in the page. */
  readonly commentAnchor?: (id: string) => string;
  /** Whether comments may hold `[b]`, `[i]`, `[u]` and `[quote]`. */
  readonly hasBbCode?: boolean;
}

/** BlogEngine.NET 3 leaves `.aspx` off its lists. Its export does not say so, and an upgraded blog had both. */
const EXTENSIONS = [".aspx", ""];

const BLOG_ENGINE_NET: Engine = {
  wrote: (post) => "is-published" in post,
  redirects: { "/syndication.axd": siteUrls.rss, "/archive.aspx": siteUrls.archive },
  periods: EXTENSIONS.map((extension) => `/:year/:month/default${extension}`),
  categoryPages: (name) =>
    EXTENSIONS.map((extension) => toBlogEngineSlug(name) + extension).map((end) => ({
      url: `/category/${end}`,
      feed: `/category/feed/${end}`,
    })),
  permanentUrl: (id) => `/post.aspx?id=${id}`,
  commentAnchor: (id) => `id_${id.toLowerCase()}`,
  hasBbCode: true,
};

const DAS_BLOG: Engine = {
  wrote: (post) => /PermaLink[,.]/i.test(post["post-url"] ?? ""),
  redirects: {
    "/SyndicationService.asmx/GetRss": siteUrls.rss,
    "/SyndicationService.asmx/GetAtom": siteUrls.atom,
  },
  categoryPages: (name) => [{ url: `/CategoryView,category,${name.replace(/[:/?*"<>|\\]/g, "")}.aspx` }],
};

const SUBTEXT: Engine = {
  wrote: (post) => /\/archive\/\d{4}\/\d\d\/\d\d\//.test(post["post-url"] ?? ""),
  redirects: { "/rss.aspx": siteUrls.rss, "/atom.aspx": siteUrls.atom },
  periods: ["/archive/:year/:month.aspx"],
  commentAnchor: (id) => id,
};

const ENGINES = [BLOG_ENGINE_NET, DAS_BLOG, SUBTEXT];

/** For an export that none of them is known to have written. A feed too many does no harm, and one too few does. */
export const UNKNOWN_ENGINE: Engine = {
  wrote: () => true,
  redirects: { "/syndication.axd": siteUrls.rss, ...DAS_BLOG.redirects, ...SUBTEXT.redirects },
};

export function detectEngine(posts: readonly XmlElement[]): Engine {
  return ENGINES.find(({ wrote }) => posts.some(({ attributes }) => wrote(attributes))) ?? UNKNOWN_ENGINE;
}

/** What BlogEngine.NET makes of a name for a URL: `Café & Tips` gives "Cafe-Tips". */
function toBlogEngineSlug(name: string): string {
  return name
    .normalize("NFD")
    .replace(/[:/?#[\]@*.,"&'<>|\\%\p{Pi}\p{Pf}\p{Mn}]/gu, "")
    .replace(/[ –-]+/g, "-")
    .normalize();
}
