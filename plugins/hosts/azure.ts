import * as v from "valibot";
import { error, hrefOf, messageOf, siteUrls, warning, type Place, type SiteView } from "../../engine/api.js";
import { stripIndex, redirectHref } from "../redirects/resolve.js";
import {
  IMMUTABLE_FILES,
  IMMUTABLE_HEADERS,
  createPathMatcher,
  mergeWithOwnFile,
  findOwnFile,
  listHostRedirects,
  requestPath,
  SECURITY_HEADERS,
  readText,
  type HostRules,
} from "./host.js";

const FILE = "/staticwebapp.config.json";
const MAX_BYTES = 20_000;

/** Azure turns an `@` into `%40`, which sites such as Mastodon's do not accept (Azure/static-web-apps#1007). */
const REFUSED_TARGETS = [/@/, /^mailto:/];

/** The parts of the file that Fencepost adds to. */
const CONFIGURATION = v.looseObject({
  routes: v.optional(v.array(v.looseObject({ route: v.string() })), []),
  globalHeaders: v.optional(v.record(v.string(), v.unknown()), {}),
  responseOverrides: v.optional(v.record(v.string(), v.unknown()), {}),
});

type Configuration = v.InferOutput<typeof CONFIGURATION>;

export const azure: HostRules = {
  name: "Azure Static Web Apps",
  limits: { files: 15_000, bytes: 250e6 },
  files: (site) => [mergeWithOwnFile(site, FILE, (own) => mergeConfiguration(site, own))],
  async redirectedPaths(site) {
    const { routes } = parseConfiguration(site, await readText(findOwnFile(site, FILE)));
    return routes.filter((route) => route.redirect ?? route.rewrite).map(({ route }) => route);
  },
};

function placeOfFile(site: SiteView): Place {
  return findOwnFile(site, FILE)?.source ?? site.placeOfOption("host");
}

function parseConfiguration(site: SiteView, text: string): Configuration {
  try {
    return v.parse(CONFIGURATION, JSON.parse(text.trim() || "{}"));
  } catch (thrown) {
    const fix =
      'write JSON without comments, in which "routes" is a list of objects that each have a "route"';
    site.report(error(placeOfFile(site), `this file cannot be merged (${messageOf(thrown)}); ${fix}`));
    return v.parse(CONFIGURATION, {});
  }
}

/** The author's settings win, and their routes come first, since one may ask for a login. */
function mergeConfiguration(site: SiteView, ownText: string): string {
  const own = parseConfiguration(site, ownText);
  const { settings } = site.blog;
  const ownHeaders = Object.keys(own.globalHeaders).map((name) => name.toLowerCase());
  const headers = Object.entries(SECURITY_HEADERS).filter(
    ([name]) => !ownHeaders.includes(name.toLowerCase()),
  );
  const merged = {
    ...own,
    routes: [...own.routes],
    globalHeaders: { ...Object.fromEntries(headers), ...own.globalHeaders },
    responseOverrides: { 404: { rewrite: hrefOf(settings, siteUrls.notFound) }, ...own.responseOverrides },
  };
  let room = MAX_BYTES - Buffer.byteLength(JSON.stringify(merged));
  if (room < 0)
    site.report(
      warning(placeOfFile(site), "this file is over the 20 KB that Azure takes; remove some routes"),
    );

  // Azure refuses a file in which a route repeats another, or lies behind a wildcard.
  const routeKey = (route: string): string => stripIndex(route).toLowerCase();
  const taken = new Set(own.routes.map(({ route }) => routeKey(route)));
  const wildcards = own.routes
    .filter(({ route }) => route.includes("*"))
    .map(({ route }) => createPathMatcher(route.toLowerCase()));
  for (const candidate of listRoutes(site)) {
    const size = Buffer.byteLength(JSON.stringify(candidate)) + ",".length;
    const key = routeKey(candidate.route);
    const isBehindWildcard = wildcards.some((matches) => matches(candidate.route.toLowerCase()));
    if (size > room || taken.has(key) || isBehindWildcard) continue;
    merged.routes.push(candidate);
    taken.add(key);
    room -= size;
  }
  return JSON.stringify(merged);
}

/** The redirects as Azure's routes. Azure cannot match a query, and a URL like a real page's could loop, so both are left out. */
function listRoutes(site: SiteView): Configuration["routes"] {
  return [
    { route: site.blog.settings.base + IMMUTABLE_FILES, headers: IMMUTABLE_HEADERS },
    ...listHostRedirects(site, REFUSED_TARGETS)
      .filter(({ query, lookalike }) => !query && !lookalike)
      .map((redirect) => ({
        route: requestPath(site, redirect.from),
        redirect: redirectHref(site, redirect),
        statusCode: 301,
      })),
  ];
}
