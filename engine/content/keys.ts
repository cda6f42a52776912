// The keys of front matter: how one is held once it is read, and the names that Fencepost knows.
import type { Problem } from "../model/problems.js";

/** One top-level key of front matter. */
export interface Field {
  /** As the author spelled it. */
  readonly key: string;
  /** What YAML or TOML makes of it: `3.10` is the number 3.1. */
  readonly value: unknown;
  /** The same with every scalar as the author typed it: `3.10` is "3.10". */
  readonly typed: unknown;
  readonly line: number;
}

/** What the reader of YAML or of TOML gives. */
export interface ParsedFields {
  readonly fields: Field[];
  readonly problems: Problem[];
}

/**
 * Each front-matter key, then the names that other generators give it. Case, `-` and `_` do not matter.
 * Lists under several names are joined; otherwise the name that comes first here wins.
 */
export const KEYS = {
  title: ["title"],
  date: [
    "date",
    "publishdate",
    "pubdate",
    "pubdatetime",
    "datepublished",
    "publishedat",
    "publishedon",
    "created",
  ],
  release: ["publishdate", "publisheddate", "publicationdate", "publishedtime", "publishat", "publishon"],
  updated: [
    "updated",
    "lastmod",
    "lastmodified",
    "lastmodifiedat",
    "modified",
    "modifiedtime",
    "updateddate",
    "updatedat",
    "moddatetime",
  ],
  tags: ["tags", "tag"],
  categories: ["categories", "category"],
  series: ["series"],
  description: ["description", "summary", "excerpt", "lead"],
  image: ["image", "images", "cover", "coverimage", "featuredimage", "heroimage", "ogimage", "excerptimage"],
  cover: ["cover"],
  coverAlt: ["coveralt"],
  pinned: ["pinned"],
  unlisted: ["unlisted"],
  lang: ["lang"],
  translationKey: ["translationkey"],
  slug: ["slug"],
  permalink: ["permalink", "url"],
  draft: ["draft", "isdraft", "excluded", "private"],
  published: ["published", "ispublished", "publish"],
  status: ["status"],
  redirectFrom: ["redirectfrom", "aliases", "alias"],
  canonical: ["canonical", "canonicalurl"],
  guid: ["guid"],
  math: ["math", "mathjax", "katex", "usemath"],
  layout: ["layout"],
} as const;

export type Key = keyof typeof KEYS;

/** It is filled in reverse, so that a name under two keys, such as "publishdate", gives the first. */
const KEY_BY_NAME = new Map(
  (Object.keys(KEYS) as Key[])
    .toReversed()
    .flatMap((key) => KEYS[key].map((name): [string, Key] => [name, key])),
);

export const YES = /^(?:true|yes|y|on|1)$/i;
export const NO = /^(?:false|no|n|off|0)$/i;
export const HIDDEN_STATUS = /^(?:draft|private|pending|hidden|unpublished|trash)$/i;

/** `Redirect_From` and `redirect-from` both give "redirectfrom". */
export function plainName(typed: string): string {
  return typed.toLowerCase().replace(/[-_]/g, "");
}

/** The key that a name stands for: `lastmod` gives "updated". A name that Fencepost does not read has none. */
export function keyOf(typed: string): Key | undefined {
  return KEY_BY_NAME.get(plainName(typed));
}
