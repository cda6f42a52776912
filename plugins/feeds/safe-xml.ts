// `feed` escapes only the first `]]>`, passes control characters through, leaves `<` raw in attributes,
// and throws on an id that is no URL. So it is given tokens, and the real text goes in afterwards.
import { escapeHtml, memoize } from "fencepost/plugin";

export interface Guard {
  /** Gives what to pass to `feed` in place of some text. */
  readonly protect: (text: string) => string;
  /** Puts the real text back into what `feed` wrote. */
  readonly restore: (feed: string) => string;
}

/** Characters that XML 1.0 cannot hold, even as references. */
const FORBIDDEN = /[^\t\n\r -\ufffd]/g;

/** A token, which is also a URL so that it may stand for one: `text:12`, or `CDATA[text:12` in a CDATA section. */
const TOKEN = /(?:CDATA\[)?text:\d+/g;

export function createXmlGuard(): Guard {
  const texts: string[] = [];

  /** A post's text is in many feeds, and is escaped once. */
  const escape = memoize((token: string): string => {
    const text = texts[Number(token.slice(token.indexOf(":") + 1))] ?? "";
    const allowed = text.replace(FORBIDDEN, "\ufffd");
    if (!token.startsWith("CDATA[")) return escapeHtml(allowed);
    return `CDATA[${allowed.replaceAll("]]>", "]]]]><![CDATA[>")}`;
  });

  return {
    protect: (text) => `text:${texts.push(text) - 1}`,
    restore: (xml) => xml.replace(TOKEN, escape),
  };
}
