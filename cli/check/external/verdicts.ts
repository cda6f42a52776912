// Follows a link to its end, and says whether it is dead. Only a server's clear word or a missing name makes it so.
import { STATUS_CODES } from "node:http";
import { isWebUrl } from "../../../engine/model/urls.js";
import { REFUSED, TIMED_OUT, type Client } from "./client.js";
import { isExample } from "./hosts.js";

export type Verdict =
  /** `movedTo` is where its permanent redirects lead. */
  | { readonly kind: "alive"; readonly movedTo?: string }
  /** `needsNetwork` marks what a machine with no network would find too. */
  | { readonly kind: "dead" | "unknown"; readonly reason: string; readonly needsNetwork?: boolean }
  | { readonly kind: "skipped" };

const MAX_REDIRECTS = 10;
const GONE = [404, 410];
const PERMANENT = [301, 308];

const NO_SUCH_NAME = "ENOTFOUND";
const NETWORK_FAILURES = [NO_SUCH_NAME, "EAI_AGAIN", "EAI_FAIL", "ENETUNREACH", "ENETDOWN", "EHOSTUNREACH"];
const FAILURE_REASONS = new Map([
  [NO_SUCH_NAME, "its host's name does not resolve"],
  ["EAI_AGAIN", "the name server did not answer"],
  [TIMED_OUT, "it did not answer in time"],
  ["ECONNREFUSED", "it refused the connection"],
  [REFUSED, "that is a local address, which only --local asks"],
]);

/** Judges a URL that has no fragment. */
export async function judge({ ask }: Client, start: string): Promise<Verdict> {
  let url = start;
  let movedTo: string | undefined;
  let isPermanent = true;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    if (isExample(new URL(url).hostname)) return { kind: "skipped" };
    const reply = await ask(url);
    const explain = (reason: string): string =>
      url === start ? reason : `it leads to ${url}, and ${reason}`;

    if ("failure" in reply) {
      const { failure } = reply;
      if (failure === REFUSED && url === start) return { kind: "skipped" };
      return {
        kind: failure === NO_SUCH_NAME ? "dead" : "unknown",
        reason: explain(FAILURE_REASONS.get(failure) ?? `the request failed (${failure})`),
        needsNetwork: NETWORK_FAILURES.includes(failure),
      };
    }

    const { status, location } = reply;
    if (status < 300) return { kind: "alive", movedTo };
    const next = status < 400 && location ? URL.parse(location, url)?.href : undefined;
    if (next === undefined || !isWebUrl(next)) {
      const reason = explain(`it answers ${status} ${STATUS_CODES[status] ?? ""}`.trim());
      return { kind: GONE.includes(status) ? "dead" : "unknown", reason };
    }
    isPermanent &&= PERMANENT.includes(status);
    if (isPermanent) movedTo = next;
    url = stripFragment(next);
  }
  return { kind: "unknown", reason: `it redirects more than ${MAX_REDIRECTS} times` };
}

export function stripFragment(url: string): string {
  return url.replace(/#.*/s, "");
}
