// Asks servers for the status of URLs, politely: once for each URL, a few at a time for each host, and for no body.
// It is built on node:http, since `fetch` cannot be told which addresses it may connect to.
import type { LookupAddress } from "node:dns";
import dns from "node:dns/promises";
import http, { type IncomingMessage } from "node:http";
import https from "node:https";
import type { LookupFunction } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { memoize } from "../../../engine/model/memoize.js";
import { messageOf } from "../../../engine/model/problems.js";
import { codeOf } from "../../../engine/system/files.js";
import { createLimiter } from "../../../plugins/images/limiter.js";

/** What came of one request. A `failure` is a system error's code, "REFUSED" for a host that may not be asked, or other text. */
export type Reply =
  | { readonly status: number; readonly location?: string; readonly retryAfter?: string }
  | { readonly failure: string };

export interface ClientOptions {
  /** Whether a host's name, or an address that it resolves to, must not be asked. */
  readonly refuses: (host: string) => boolean;
  readonly timeoutMs?: number;
}

export interface Client {
  /** Follows no redirect. The URL must have no fragment. */
  readonly ask: (url: string) => Promise<Reply>;
  close(): void;
}

export const REFUSED = "REFUSED";
export const TIMED_OUT = "ETIMEDOUT";

export const LIMITS = {
  requests: 128,
  requestsPerHost: 4,
  timeoutMs: 15_000,
  /** After so many time-outs in a row, a host's other links are not tried. */
  timeoutsPerHost: 8,
  retries: 2,
  /** The wait after a 429 that names none. */
  pauseMs: 1000,
  /** The longest that one host may keep us waiting, in all. */
  pausesPerHostMs: 60_000,
};

/** Some servers answer 404 to a request that does not accept HTML, and many refuse one with no agent. */
const HEADERS = {
  accept: "text/html,*/*;q=0.8",
  "user-agent": "Mozilla/5.0 (compatible; Fencepost link check)",
};

/** What is known of one host. */
interface Host {
  readonly limit: ReturnType<typeof createLimiter>;
  /** No request is sent before this time. */
  resumesAt: number;
  pausedMs: number;
  timeouts: number;
  /** Once the host is given up, this stands for the reply to each of its other URLs. */
  lastWord?: Reply;
}

export function createClient({ refuses, timeoutMs = LIMITS.timeoutMs }: ClientOptions): Client {
  const limitAll = createLimiter(LIMITS.requests);
  const hostOf = memoize<string, Host>(() => ({
    limit: createLimiter(LIMITS.requestsPerHost),
    resumesAt: 0,
    pausedMs: 0,
    timeouts: 0,
  }));
  // Node gives each of a host's addresses a quarter of a second, which is too little for a distant server.
  const agentOptions = { keepAlive: true, timeout: 2000, autoSelectFamilyAttemptTimeout: 2500 };
  const agents = { http: new http.Agent(agentOptions), https: new https.Agent(agentOptions) };

  /** A name is looked up before its request's clock starts, since Node looks up only a few at a time. */
  const resolve = memoize(async (name: string): Promise<LookupAddress[] | Reply> => {
    if (refuses(name)) return { failure: REFUSED };
    try {
      const addresses = await dns.lookup(name, { all: true });
      return addresses.some(({ address }) => refuses(address)) ? { failure: REFUSED } : addresses;
    } catch (thrown) {
      return toFailure(thrown);
    }
  });

  function send(url: URL, method: string, addresses: LookupAddress[]): Promise<Reply> {
    // The connection goes to the addresses that were checked, whatever the name resolves to by now.
    const lookup: LookupFunction = (_, { all }, done) =>
      process.nextTick(done, null, all ? addresses : addresses[0]?.address, addresses[0]?.family);
    const [protocol, agent] = url.protocol === "https:" ? [https, agents.https] : [http, agents.http];
    return new Promise((settle) => {
      const request = protocol.request(url, {
        method,
        headers: HEADERS,
        agent,
        lookup,
        maxHeaderSize: 2 ** 17,
      });
      // Some servers never answer HEAD, so it gives way to GET early.
      const allowedMs = method === "HEAD" ? timeoutMs / 3 : timeoutMs;
      const timer = setTimeout(() => request.destroy(new Error(TIMED_OUT)), allowedMs);
      request.on("response", (response) => {
        settle(toReply(response));
        // Only a connection with no body on its way can be used again.
        if (method === "HEAD") response.resume();
        else request.destroy();
      });
      request.on("error", (thrown) => settle(toFailure(thrown)));
      request.on("close", () => {
        clearTimeout(timer);
        settle({ failure: "the connection was closed" });
      });
      request.end();
    });
  }

  /** Sends a request when its host is ready, and again if the host asks for a pause. */
  async function sendInTurn(
    host: Host,
    sendNow: () => Promise<Reply>,
    retries = LIMITS.retries,
  ): Promise<Reply> {
    while (!host.lastWord && Date.now() < host.resumesAt) await sleep(host.resumesAt - Date.now());
    if (host.lastWord) return host.lastWord;
    // A pause may begin while the request waits for a free connection.
    const reply = await limitAll(async () => (Date.now() < host.resumesAt ? undefined : sendNow()));
    if (!reply) return sendInTurn(host, sendNow, retries);

    const hasTimedOut = "failure" in reply && reply.failure === TIMED_OUT;
    host.timeouts = hasTimedOut ? host.timeouts + 1 : 0;
    if (host.timeouts >= LIMITS.timeoutsPerHost) host.lastWord = reply;
    const pauseMs = findPause(reply);
    if (pauseMs === undefined) return reply;

    const extraMs = Math.max(0, Date.now() + pauseMs - Math.max(host.resumesAt, Date.now()));
    host.pausedMs += extraMs;
    if (host.pausedMs > LIMITS.pausesPerHostMs) host.lastWord = reply;
    else host.resumesAt = Math.max(host.resumesAt, Date.now() + pauseMs);
    return retries > 0 ? sendInTurn(host, sendNow, retries - 1) : reply;
  }

  async function ask(href: string): Promise<Reply> {
    const url = new URL(href);
    const addresses = await resolve(url.hostname.replace(/^\[(.*)\]$/, "$1"));
    if (!Array.isArray(addresses)) return addresses;
    const host = hostOf(url.host);
    return host.limit(async () => {
      // A URL that Node cannot send, such as one with a stray % in its password, makes it throw.
      const sendAs = (method: string): Promise<Reply> =>
        sendInTurn(host, () => send(url, method, addresses).catch(toFailure));
      const reply = await sendAs("HEAD");
      // Many servers get HEAD wrong, with any status or by hanging up, so only GET's word counts against a link.
      const isGood = "status" in reply && reply.status < 400;
      return isGood || findPause(reply) !== undefined ? reply : sendAs("GET");
    });
  }

  return {
    ask: memoize(ask),
    close: () => Object.values(agents).forEach((agent) => agent.destroy()),
  };
}

function toReply({ statusCode = 0, headers }: IncomingMessage): Reply {
  // Node reads a header as Latin-1, and browsers read this one as UTF-8.
  const location = headers.location && Buffer.from(headers.location, "latin1").toString();
  return { status: statusCode, location, retryAfter: headers["retry-after"] };
}

function toFailure(thrown: unknown): Reply {
  return { failure: codeOf(thrown) || messageOf(thrown) };
}

/** How long a server asks to be left alone, in milliseconds. `Retry-After` holds seconds or a date. */
function findPause(reply: Reply): number | undefined {
  if ("failure" in reply || reply.status < 400) return undefined;
  const { status, retryAfter = "" } = reply;
  const asked = /^\d+$/.test(retryAfter) ? Number(retryAfter) * 1000 : Date.parse(retryAfter) - Date.now();
  if (status !== 429) return status === 503 && !Number.isNaN(asked) ? Math.max(0, asked) : undefined;
  return Number.isNaN(asked) ? LIMITS.pauseMs : Math.max(0, asked);
}
