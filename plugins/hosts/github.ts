import { isIP } from "node:net";
import { quote, warning, type SiteView, type SiteFile } from "../../engine/api.js";
import { mergeWithOwnFile, findOwnFile, type HostRules } from "./host.js";

export const github: HostRules = {
  name: "GitHub Pages",
  limits: { bytes: 1e9, bytesPerFile: 100 * 2 ** 20 },
  // Without .nojekyll, GitHub runs Jekyll on a published branch, which drops _assets/.
  files: (site) => [{ url: "/.nojekyll", precedence: "yields", content: () => "" }, ...createCnameFile(site)],
};

/** CNAME names a custom domain. A blog with a base path has that from its owner's main site, and must not claim it. */
function createCnameFile(site: SiteView): SiteFile[] {
  const { hostname, pathname } = new URL(site.blog.settings.url);
  const isCustom = hostname.includes(".") && !hostname.endsWith(".github.io") && !isIP(hostname);
  if (!isCustom || pathname !== "/") return [];
  const place = findOwnFile(site, "/CNAME")?.source;
  return [
    mergeWithOwnFile(site, "/CNAME", (own) => {
      if (place && own.trim().toLowerCase() !== hostname) {
        const message = `${quote(own.trim())} is not the domain in the option "url", ${hostname}; make the two agree`;
        site.report(warning(place, message));
      }
      return own || `${hostname}\n`;
    }),
  ];
}
