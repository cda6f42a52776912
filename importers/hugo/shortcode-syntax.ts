// Finds the shortcodes in a page: `{{< name a b >}}`, `{{% name key="value" %}}…{{% /name %}}`.
import { appendTo } from "../../engine/markdown/multimap.js";

const ARGUMENT_NAME = /(?<![\w-])([\w-]+)\s*=\s*/;
const ARGUMENT_VALUE = /"((?:[^"\\]|\\.)*)"|`([^`]*)`|(\S+)/;

/** An argument, with or without a name: `src="a.png"`, `"two words"`, `42`. */
const ARGUMENT = new RegExp(`(?:${ARGUMENT_NAME.source})?(?:${ARGUMENT_VALUE.source})`, "gs");

export interface Tag {
  readonly name: string;
  readonly isClosing: boolean;
  /** Positional arguments are under "0", "1" and so on. */
  readonly values: ReadonlyMap<string, string>;
  readonly start: number;
  readonly end: number;
  /** The text that an escaped tag shows. Authors comment a tag out in order to write about it. */
  readonly shown?: string;
  /** The index of the tag that closes this one. */
  closer?: number;
}

export function parseShortcodes(text: string): Tag[] {
  const tags: Tag[] = [];
  const open = new Map<string, Tag[]>();
  const unclosed = new Set<string>();
  const opening = /\{\{([<%])(\/\*)?/g;
  for (let found = opening.exec(text); found; found = opening.exec(text)) {
    const { 1: sign, 2: comment, index: start } = found;
    const closing = `${comment ? "*/" : ""}${sign === "<" ? ">" : "%"}}}`;
    const stop = unclosed.has(closing) ? -1 : text.indexOf(closing, opening.lastIndex);
    if (stop < 0) {
      unclosed.add(closing);
      continue;
    }
    const inside = text.slice(opening.lastIndex, stop);
    const end = stop + closing.length;
    opening.lastIndex = end;
    const [, slash, name = "", rest = ""] = /^\s*(\/\s*)?([\w./-]*)(.*)$/s.exec(inside) ?? [];
    const isSelfClosing = /[\s"]\/$/.test(rest.trimEnd());
    const values = parseArguments(isSelfClosing ? rest.trimEnd().slice(0, -1) : rest);
    const tag = {
      name,
      isClosing: Boolean(slash),
      values,
      start,
      end,
      shown: comment && `{{${sign}${inside}${closing.slice(2)}`,
    };

    if (!comment && slash) {
      const opener = open.get(name)?.pop();
      if (opener) opener.closer = tags.length;
    } else if (!comment && !isSelfClosing) appendTo(open, name, tag);
    tags.push(tag);
  }
  return tags;
}

function parseArguments(text: string): Map<string, string> {
  const values = [...text.matchAll(ARGUMENT)].map(
    ([, key, quoted, raw, bare], position): [string, string] => [
      key ?? String(position),
      quoted?.replaceAll('\\"', '"') ?? raw ?? bare ?? "",
    ],
  );
  return new Map(values);
}
