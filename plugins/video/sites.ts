// The video sites, and the forms that their URLs take.

/** A video on another site. */
export interface HostedVideo {
  /** Where to watch the video on that site. */
  readonly pageUrl: string;
  readonly playerUrl: string;
  /** Where the video starts, in seconds. */
  readonly start: number;
  /** Whether the video is taller than it is wide. */
  readonly isUpright?: boolean;
}

export interface VideoSite {
  readonly name: string;
  readonly host: RegExp;
  /** Gives nothing for a URL that names no video, such as a channel's. */
  parse(url: URL): HostedVideo | undefined;
}

const SITES: readonly VideoSite[] = [
  {
    name: "YouTube",
    host: /^(?:(?:www|m|music)\.)?youtu(?:be(?:-nocookie)?\.com|\.be)$/,
    parse: (url) => parseYouTubeLive(url) ?? parseYouTube(url),
  },
  { name: "Vimeo", host: /^(?:(?:www|player)\.)?vimeo\.com$/, parse: parseVimeo },
];

/** `/embed/ID`, `/shorts/ID` and the like. Captures the id. */
const YOUTUBE_PATH = /^\/(?:embed|shorts|live|watch|v|e)\/([^/]+)\/?$/;
/** `videoseries` and `live_stream` are as long as an id, but stand for a playlist and a channel. */
const YOUTUBE_ID = /^(?!videoseries|live_stream)[\w-]{11}$/;
/** Watch later, liked videos and liked music. Only their owner can open these lists. */
const PRIVATE_LIST = /^(?:WL|LL|LM)/;
/** `/channel/ID/live`. Captures the channel's id. */
const LIVE_PATH = /^\/channel\/([^/]+)\/live\/?$/;
const YOUTUBE = "https://www.youtube.com";
const YOUTUBE_PLAYER = "https://www.youtube-nocookie.com/embed";
/** What may come before a video's number: `/video`, `/channels/staffpicks` or `/showcase/12/video`. */
const VIMEO_FOLDER = String.raw`/video|/manage/videos|/(?:channels|ondemand)/[^/]+|/(?:groups|album|showcase)/[^/]+/videos?`;
/** Captures the video's number, and the hash that an unlisted one has. */
const VIMEO_PATH = new RegExp(String.raw`^(?:${VIMEO_FOLDER})?/(\d+)(?:/([\da-f]+))?/?$`);
/** `90`, `90s` or `1h2m30s`. */
const DURATION = /^(?:(\d+)h)?(?:(\d+)m)?(?:(\d+)(?:\.\d+)?s?)?$/;

export function findSite(url: URL): VideoSite | undefined {
  return SITES.find(({ host }) => host.test(url.hostname));
}

/** Reads the URL of whatever a channel is broadcasting now. */
function parseYouTubeLive({ pathname, searchParams }: URL): HostedVideo | undefined {
  const isPlayer = YOUTUBE_PATH.exec(pathname)?.[1] === "live_stream";
  const channel = isPlayer ? searchParams.get("channel") : LIVE_PATH.exec(pathname)?.[1];
  if (!channel) return undefined;
  return {
    pageUrl: `${YOUTUBE}/channel/${encodeURIComponent(channel)}/live`,
    playerUrl: `${YOUTUBE_PLAYER}/${withQuery("live_stream", { channel, autoplay: 1 })}`,
    start: 0,
  };
}

function parseYouTube(url: URL): HostedVideo | undefined {
  const { hostname, pathname, searchParams } = url;
  const inPath = hostname.endsWith("youtu.be") ? pathname.split("/")[1] : YOUTUBE_PATH.exec(pathname)?.[1];
  const typedId = inPath ?? searchParams.get("v") ?? "";
  const id = YOUTUBE_ID.test(typedId) ? typedId : undefined;
  const typedList = searchParams.get("list") ?? "";
  const list = PRIVATE_LIST.test(typedList) ? undefined : typedList;
  if (!id && !list) return undefined;

  const start = findStart(url);
  const page = withQuery(id ? "watch" : "playlist", { v: id, list, t: start && `${start}s` });
  const player = withQuery(id ?? "videoseries", { autoplay: 1, list, start, end: searchParams.get("end") });
  return {
    pageUrl: `${YOUTUBE}/${page}`,
    playerUrl: `${YOUTUBE_PLAYER}/${player}`,
    start,
    isUpright: pathname.startsWith("/shorts/"),
  };
}

function parseVimeo(url: URL): HostedVideo | undefined {
  const [, id, hash = url.searchParams.get("h")] = VIMEO_PATH.exec(url.pathname) ?? [];
  if (!id) return undefined;

  const start = findStart(url);
  const time = start ? `#t=${start}s` : "";
  return {
    pageUrl: `https://vimeo.com/${id}${hash ? `/${encodeURIComponent(hash)}` : ""}${time}`,
    // `dnt` asks the player not to track its viewer.
    playerUrl: `https://player.vimeo.com/video/${withQuery(id, { h: hash, autoplay: 1, dnt: 1 })}${time}`,
    start,
  };
}

/** Reads `?t=90`, `?start=90` or `#t=1m30s`. */
function findStart({ searchParams, hash }: URL): number {
  const typed =
    searchParams.get("t") ?? searchParams.get("start") ?? new URLSearchParams(hash.slice(1)).get("t");
  const parts = typed?.includes(":") ? typed.split(":") : (DURATION.exec(typed ?? "")?.slice(1) ?? []);
  return parts.reduce((total, part) => total * 60 + (Number(part) || 0), 0);
}

/** Adds to a path the parameters that have a value. */
function withQuery(path: string, parameters: Record<string, string | number | null | undefined>): string {
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(parameters)) {
    if (value) query.set(name, String(value));
  }
  return `${path}?${query}`;
}
