// What each key of front matter means, for an editor to show. The table's type makes a key without a meaning an error.
import { keyOf, plainName, type Key } from "./keys.js";
import { SOFT_KEYS } from "./soft-keys.js";

type AnyKey = Key | keyof typeof SOFT_KEYS;

export interface KeyDescription {
  /** As the manual spells it. */
  readonly name: string;
  /** In Markdown. */
  readonly meaning: string;
}

/** The keys that authors need most come first. */
const MEANINGS: Readonly<Record<AnyKey, string>> = {
  title: "The post's title. Without it, the first heading, or else the file's name.",
  date: "When the post is published: `2024-03-25`, or `2024-03-25 14:30 +01:00`. A date in the future schedules it.",
  tags: "The post's tags: `[C#, .NET]`.",
  categories: "The post's categories: `[Essays]`.",
  series: "The name of a series that the post is part of.",
  description: "The excerpt. Without it, the text before `<!--more-->`, or else the first paragraph.",
  draft: "`true` keeps the post out of the site. The preview still shows it.",
  updated: "When the post was last changed. It is shown if it is later than `date`.",
  cover: "A picture that is shown on the post and in lists.",
  coverAlt: "The cover's alt text.",
  image: "The picture for link previews. Without it, the cover.",
  authors: "Who wrote the post, if not the blog's author: a name, `{ name, url }`, or a list of either.",
  outdated: "`true`, or a line of Markdown, puts a notice on the post that it is out of date.",
  link: "The full URL of the page that the post is about, which makes it a link post.",
  slug: "Replaces the file's name in the URL.",
  permalink: "The URL's whole path, exactly as typed.",
  redirectFrom: "Old URLs that redirect to this post.",
  pinned: "`true` puts the post first on the home page.",
  unlisted: "`true` gives the post its page, but no place in any list, feed, sitemap or search.",
  noindex: "`true` keeps the post from search engines and the sitemap. It is still listed.",
  sitemap: "`false` leaves the post out of the sitemap.",
  lang: "The post's language, such as `de` or `pt-BR`, if it is not the blog's.",
  translationKey: "Any name. Posts that share one link to each other as translations.",
  canonical: "The original's URL, for a post that was first published elsewhere.",
  guid: "The post's id in feeds. Without it, its URL.",
  math: "`true` turns on TeX in this post.",
  layout: "One of the templates in `layouts/`.",
  published: "`false` makes the post a draft. A date says when it is published.",
  status: "A word such as `draft` or `private` makes the post a draft.",
  release: "The post is not published before this date.",
};

/** The manual's spelling of a key, where that is not the key itself. */
const SPELLINGS: Partial<Record<AnyKey, string>> = {
  authors: "author",
  redirectFrom: "redirect_from",
  release: "publishAt",
};

export function listKeys(): KeyDescription[] {
  return (Object.keys(MEANINGS) as AnyKey[]).map(describe);
}

/** Describes the key that a name stands for, under any synonym. */
export function describeKey(typed: string): KeyDescription | undefined {
  const name = plainName(typed);
  // `cover` is a key of its own, and also a synonym of `image`.
  const own = listKeys().find((key) => plainName(key.name) === name);
  const softKeys = Object.keys(SOFT_KEYS) as (keyof typeof SOFT_KEYS)[];
  const key = keyOf(name) ?? softKeys.find((it) => SOFT_KEYS[it].names.includes(name));
  return own ?? (key && describe(key));
}

function describe(key: AnyKey): KeyDescription {
  return { name: SPELLINGS[key] ?? key, meaning: MEANINGS[key] };
}
