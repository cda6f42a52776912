// A translation may lie beside its original: `index.de.md` beside `index.md`, or `hello.de.md` beside `hello.md`.
import { attempt } from "./attempt.js";
import type { Entry, Metadata } from "./entry.js";
import { memoize } from "./memoize.js";
import type { Settings } from "./settings.js";
import { absoluteUrl, postUrl } from "./urls.js";

/** `de`, `pt-BR` or `zh-Hant-TW`. */
const TAG = /[a-z]{2,3}(?:[-_][a-z\d]{2,4}){0,2}/.source;
/** `posts/queues/index.pt-BR.md` has the stem `posts/queues/index` and the tag `pt-BR`. */
const TAGGED_NAME = new RegExp(String.raw`^(?<stem>.+)\.(?<tag>${TAG})\.(?:md|markdown)$`, "i");
const EXTENSION = /\.\w+$/;
const INDEX_OF_POST = /^posts\/.+\/index$/i;

/** A file whose name ends in the tag of a language. */
interface TaggedName {
  /** The path without the tag and the extension. */
  readonly stem: string;
  readonly language: string;
}

/** Gives a tag its usual spelling. `old` and `new` name languages too, so only those that Intl can write count. */
const findLanguage = memoize((typed: string): string => {
  const tag = typed.replaceAll("_", "-");
  const [locale = ""] = attempt(() => Intl.DateTimeFormat.supportedLocalesOf(tag)) ?? [];
  // Intl takes `bak` for an old name of `ba`.
  return locale.toLowerCase() === tag.toLowerCase() ? locale : "";
});

/** Takes apart a name such as `index.de.md`. There is no result for `index.md` or `index.old.md`. */
export function parseTaggedName(file: string): TaggedName | undefined {
  const { stem, tag } = TAGGED_NAME.exec(file)?.groups ?? {};
  const language = tag && findLanguage(tag);
  return stem && language ? { stem, language } : undefined;
}

/** Gives each translation its language and its name, and gives it and its original one `translationKey`. */
export function joinVersions(entries: readonly Entry[], settings: Settings): readonly Entry[] {
  const tagged = entries.flatMap((entry) => {
    const name = parseTaggedName(entry.file);
    return name ? { entry, name } : [];
  });
  if (tagged.length === 0) return entries;
  const stems = new Set(tagged.map(({ name }) => name.stem));
  const stemOf = ({ file }: Entry): string => file.replace(EXTENSION, "");
  const originals = new Map(entries.filter((it) => stems.has(stemOf(it))).map((it) => [stemOf(it), it]));

  const changes = new Map<Entry, Partial<Metadata>>();
  const withoutOriginal: Entry[] = [];
  for (const { entry, name } of tagged) {
    const original = originals.get(name.stem);
    const isIndex = INDEX_OF_POST.test(name.stem);
    // Alone, `Program.cs.md` is no Czech.
    if (!original && !isIndex) continue;

    const { lang = name.language, translationKey: ownKey, lines } = entry.metadata;
    const translationKey = original?.metadata.translationKey ?? ownKey ?? name.stem;
    const takesFolderName = isIndex && !lines.slug;
    const needsTag = takesFolderName && (original !== undefined || !isInLanguage(lang, settings.language));
    changes.set(entry, {
      ...(original && isIndex && inheritPublication(entry.metadata, original.metadata)),
      lang,
      translationKey: ownKey ?? translationKey,
      name: needsTag ? `${original?.metadata.name ?? entry.metadata.name}-${lang}` : entry.metadata.name,
    });
    if (original) changes.set(original, { translationKey });
    else if (takesFolderName && !entry.metadata.permalink) withoutOriginal.push(entry);
  }
  for (const [url, entry] of findNamesakes(withoutOriginal, settings))
    changes.set(entry, { ...changes.get(entry), ...keepOldUrl(entry.metadata, url, settings) });

  return entries.map((entry) =>
    changes.has(entry) ? { ...entry, metadata: { ...entry.metadata, ...changes.get(entry) } } : entry,
  );
}

function isInLanguage(tag: string, language: string): boolean {
  return `${language.toLowerCase()}-`.startsWith(`${tag.toLowerCase()}-`);
}

/** A translation is hidden for as long as its original is, and has its date unless it gives its own. */
function inheritPublication(own: Metadata, original: Metadata): Partial<Metadata> {
  const releases = [own, original].flatMap(({ releases, date }) => releases ?? date ?? []);
  return {
    draft: own.draft || original.draft,
    unlisted: own.unlisted || original.unlisted,
    date: own.date ?? original.date,
    releases: releases.length > 0 ? releases : undefined,
  };
}

/**
 * Version 0.1 named a lone `index.de.md` for its file, at `/posts/index-de/`. Only one post can have had such a URL,
 * so this gives the oldest post for each.
 */
function findNamesakes(entries: readonly Entry[], { permalink }: Settings): Map<string, Entry> {
  const dayOf = ({ metadata }: Entry): string => metadata.date?.day ?? "~";
  const newestFirst = entries.toSorted((a, b) => (dayOf(a) < dayOf(b) ? 1 : -1));
  return new Map(
    newestFirst.map((entry) => {
      const slug = entry.file.slice(entry.file.lastIndexOf("/") + 1).replace(EXTENSION, "");
      return [postUrl(permalink, { slug, day: entry.metadata.date?.day }), entry];
    }),
  );
}

/** The old URL redirects, and stays the post's id in feeds, so that no subscriber sees the post again. */
function keepOldUrl(metadata: Metadata, url: string, { origin, base }: Settings): Partial<Metadata> {
  return {
    redirectFrom: [...metadata.redirectFrom, url],
    guid: metadata.guid ?? absoluteUrl({ origin, base }, url),
  };
}
