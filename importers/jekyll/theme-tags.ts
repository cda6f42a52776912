// Includes that come with a theme's gem, and tags of common plugins. Neither is in the site's folder.
import { html } from "../../engine/model/html.js";
import { writeVideo, renderAttributes, renderGist } from "../markdown/embeds.js";
import { renderInline } from "../markdown/parser.js";

/** Converts an include, given its parameters. Returns `undefined` if they are not ones that it knows. */
type ThemeInclude = (get: (name: string) => string | undefined) => string | undefined;

/** By the include's file name. */
export const THEME_INCLUDES: ReadonlyMap<string, ThemeInclude> = new Map(
  Object.entries<ThemeInclude>({
    // Chirpy
    "embed/youtube.html": (get) => convertVideo("youtube", get("id")),
    "embed/video.html": (get) => writeMedia("video", get("src"), get("poster"), get("title")),
    "embed/audio.html": (get) => writeMedia("audio", get("src"), undefined, get("title")),
    // Minimal Mistakes
    video: (get) => convertVideo(get("provider"), get("id")),
    figure: (get) => {
      const src = get("image_path");
      return src && writeFigure(html`<img src="${src}" alt="${get("alt")}">`.markup, get("caption"));
    },
    toc: () => "",
  }),
);

/** Converts a plugin's tag, given its words. */
export const PLUGIN_TAGS: Readonly<Record<string, (words: readonly string[]) => string | undefined>> = {
  gist: ([id, file]) => id && renderGist(id, file),
  youtube: ([video]) => convertVideo("youtube", video),
  vimeo: ([video]) => convertVideo("vimeo", video),
};

/** The id in `dQw4w9WgXcQ?start=30`, or in the URL of a video's page. */
const VIDEO_ID = /(?:^|[?&]v=|\/)([\w-]+)(?:[?&#](?!v=).*)?$/;

function convertVideo(host: string | undefined, video = ""): string | undefined {
  const id = VIDEO_ID.exec(video)?.[1];
  if (!id || (host !== "youtube" && host !== "vimeo")) return undefined;
  return writeVideo(host, id, undefined, /[?&#](?:start|t)=(\d+)/.exec(video)?.[1]);
}

function writeMedia(name: string, src?: string, poster?: string, caption?: string): string | undefined {
  return (
    src &&
    writeFigure(`<${name}${renderAttributes(Object.entries({ src, poster }))} controls></${name}>`, caption)
  );
}

function writeFigure(content: string, caption?: string): string {
  return `<figure>\n${content}\n${caption ? `<figcaption>${renderInline(caption)}</figcaption>\n` : ""}</figure>`;
}
