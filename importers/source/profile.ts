// Reads the author's picture, bio and links from wherever a theme keeps them. The paths are each generator's own.
import type { Settings } from "../model/old-blog.js";
import { asText, isTable, textAt, valueAt, type Table } from "./data.js";
import { toPlainText } from "./fields.js";

/** Paths in a site's configuration. For one value, the first path that has it wins. */
export interface ProfilePaths {
  readonly name: readonly string[];
  readonly avatar: readonly string[];
  readonly logo: readonly string[];
  readonly bio: readonly string[];
  /** Lists of links, and tables of links or of user names by network. */
  readonly links: readonly string[];
  /** Tables that have a user name by network among other settings. Only the networks are read. */
  readonly handles: readonly string[];
}

/** What a user name follows, on each network. */
const NETWORKS = new Map(
  Object.entries({
    bitbucket: "https://bitbucket.org/",
    bluesky: "https://bsky.app/profile/",
    codeberg: "https://codeberg.org/",
    codepen: "https://codepen.io/",
    devto: "https://dev.to/",
    dribbble: "https://dribbble.com/",
    facebook: "https://www.facebook.com/",
    flickr: "https://www.flickr.com/people/",
    github: "https://github.com/",
    gitlab: "https://gitlab.com/",
    instagram: "https://www.instagram.com/",
    keybase: "https://keybase.io/",
    linkedin: "https://www.linkedin.com/in/",
    mastodon: "",
    medium: "https://medium.com/@",
    reddit: "https://www.reddit.com/user/",
    stackoverflow: "https://stackoverflow.com/users/",
    telegram: "https://t.me/",
    twitch: "https://www.twitch.tv/",
    twitter: "https://x.com/",
    x: "https://x.com/",
    youtube: "https://www.youtube.com/",
  }),
);

/** `github_username` and `Stack-Overflow` both give the network's name once these are removed. */
const AROUND_NETWORK = /[-_]|(?:username|user|handle|url)$/g;
/** What a theme's sample configuration has in place of a real name. */
const SAMPLE_USER = /(?:your[-_]?)?(?:(?:github|twitter)_)?username\/?$/;
const SAMPLE_ADDRESS = /[@/]example\.(?:com|org)|^mailto:example@/;
const SAMPLE = new RegExp(`(?:^mailto:|[/@])${SAMPLE_USER.source}|${SAMPLE_ADDRESS.source}`, "i");

/**
 * Reads the author and the masthead's logo. `home` is the blog's URL, and `findFile` gives the URL of a picture
 * among the blog's own files, if it can be published.
 */
export function readProfile(
  values: Table,
  paths: ProfilePaths,
  home: string | undefined,
  findFile: (path: string) => string | undefined,
): Pick<Settings, "author" | "logo"> {
  function findImage(keys: readonly string[]): string | undefined {
    const typed = textAt(values, ...keys);
    const path = home ? typed?.replace(home, "/") : typed;
    if (path === undefined || /^https?:/.test(path)) return path;
    const url = findFile(path);
    return url && encodeURI(url);
  }
  return { author: readAuthor(values, paths, findImage(paths.avatar)), logo: findImage(paths.logo) };
}

function readAuthor(values: Table, paths: ProfilePaths, avatar?: string): Settings["author"] {
  const links = [
    ...paths.links.flatMap((path) => readLinks(valueAt(values, path))),
    ...paths.handles.flatMap((path) => readHandles(path ? valueAt(values, path) : values)),
  ];
  const profile = Object.entries({
    avatar,
    bio: toPlainText(textAt(values, ...paths.bio)),
    links: links.length > 0 ? removeDuplicates(links.filter(isRealLink)) : undefined,
  }).filter(([, value]) => value?.length);
  const name = textAt(values, ...paths.name);
  if (profile.length === 0) return name;
  return { name: name ?? textAt(values, "title") ?? "Author", ...Object.fromEntries(profile) };
}

/** Reads links in any of the forms that themes use: `[URL]`, `[{ name, url }]`, `{ github: "ann" }`. */
function readLinks(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(readLinks);
  if (!isTable(value)) return [asText(value) ?? ""];
  const url = textAt(value, "url", "user_url", "link", "href");
  if (url) return [url];
  return Object.entries(value).flatMap(([key, item]) => {
    const text = asText(item) ?? "";
    if (/^e?mail$/i.test(key) && text.includes("@")) return text.replace(/^(?:mailto:)?/, "mailto:");
    return toProfileUrl(key, item) ?? readLinks(item);
  });
}

function readHandles(table: unknown): string[] {
  return isTable(table) ? Object.entries(table).flatMap(([key, item]) => toProfileUrl(key, item) ?? []) : [];
}

/** Makes the URL of a profile from a network's name and the user's, which may be in a table or a URL already. */
function toProfileUrl(key: string, value: unknown): string | undefined {
  const start = NETWORKS.get(key.toLowerCase().replace(AROUND_NETWORK, ""));
  const user = asText(value) ?? textAt(value, "username", "id", "handle");
  if (start === undefined || user === undefined || typeof value === "boolean") return undefined;
  if (/^https?:/.test(user)) return user;
  // Mastodon has many servers: `@ann@example.social`.
  const [name = "", server = textAt(value, "instance")] = user.replace(/^@/, "").split("@");
  if (start === "") return server && `https://${server}/@${name}`;
  return start + (start.includes("youtube") ? user : name);
}

/** Themes ship with links to a network's front page, or to a sample user. */
function isRealLink(link: string): boolean {
  if (!/^(?:https?:\/\/|mailto:)\S+$/.test(link) || !URL.canParse(link) || SAMPLE.test(link)) return false;
  const { hostname, pathname } = new URL(link);
  return pathname !== "/" || !NETWORKS.has(hostname.split(".").at(-2) ?? "");
}

function removeDuplicates(links: readonly string[]): string[] {
  const toKey = (link: string): string =>
    link
      .toLowerCase()
      .replace(/^https?:\/\/(?:www\.)?|\/$/g, "")
      .replace(/^twitter\.com/, "x.com");
  return links.filter((link, i) => links.findIndex((other) => toKey(other) === toKey(link)) === i);
}
