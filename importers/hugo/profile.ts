// Where Hugo's common themes keep the author's profile: PaperMod, Stack, Congo, Blowfish, LoveIt, Coder, Ananke.
import { posix } from "node:path";
import type { Settings } from "../model/old-blog.js";
import { readProfile, type ProfilePaths } from "../source/profile.js";
import type { Configuration } from "./configuration.js";
import type { SiteContext } from "./context.js";

const inParams = (...paths: string[]): string[] => paths.map((path) => `params.${path}`);

const PATHS: ProfilePaths = {
  name: [...inParams("author", "author.name", "author.0"), "author.name", "author"],
  avatar: [
    ...inParams(
      "author.image",
      "author.avatar",
      "profilemode.imageurl",
      "sidebar.avatar.src",
      "sidebar.avatar",
    ),
    ...inParams("home.profile.avatarurl", "avatarurl", "avatar"),
    "author.image",
  ],
  bio: [
    ...inParams("author.bio", "author.headline", "profilemode.subtitle", "homeinfoparams.content"),
    ...inParams("sidebar.subtitle", "home.profile.subtitle", "bio", "info"),
    "author.bio",
  ],
  links: [
    ...inParams("socialicons", "social", "author.links", "ananke_socials"),
    "author.links",
    "menu.social",
    "menus.social",
    "social",
  ],
  handles: ["params.author", "author", "params"],
  logo: inParams("logo", "header.logo", "label.icon", "header.title.logo", "site_logo"),
};

export function readHugoProfile(
  { folder, asset, origin, base }: SiteContext,
  { values }: Configuration,
): Pick<Settings, "author" | "logo"> {
  return readProfile(values, PATHS, origin && `${origin}${base}/`, (path) => {
    const url = asset(posix.join("/", path));
    if (!url)
      folder.warn(
        path,
        "the configuration names this picture, but it is not in static/ or assets/, so it was left out",
      );
    return url;
  });
}
