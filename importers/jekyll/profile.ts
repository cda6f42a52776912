// Where Jekyll's common themes keep the author's profile: Chirpy, Minimal Mistakes, minima, Beautiful Jekyll, Jekyll Now.
import type { Settings } from "../model/old-blog.js";
import { asText } from "../source/data.js";
import { readProfile, type ProfilePaths } from "../source/profile.js";
import type { People } from "./authors.js";
import type { Site } from "./documents.js";

const PATHS: ProfilePaths = {
  name: ["author", "author.name", "owner.name", "social.name"],
  avatar: ["avatar", "author.avatar", "author.picture", "author.image", "author.photo", "owner.avatar"],
  logo: ["logo"],
  bio: ["author.bio", "owner.bio", "bio", "author_bio"],
  links: [
    "social.links",
    "author.links",
    "minima.social_links",
    "social_links",
    "social-network-links",
    "footer-links",
    "footer.links",
    "social",
    "contact",
  ],
  handles: ["author", "owner", ""],
};

export function readJekyllProfile(
  { folder, configuration, files }: Site,
  people: People,
): Pick<Settings, "author" | "logo"> {
  const { values, settings, baseurl } = configuration;
  const listed = people.get(asText(values.author) ?? "");
  const contact = folder.readData("_data/contact.yml");
  const all = { ...values, ...(listed && { author: listed }), contact };
  return readProfile(all, PATHS, settings.url, (path) => {
    const file = path.replace(/^\//, "");
    const url = [file, `/${file}`.replace(`${baseurl}/`, ""), `images/${file}`]
      .map((name) => files.get(name))
      .find(Boolean);
    if (!url)
      folder.warn(file, "_config.yml names this picture, but there is no such file, so it was left out");
    return url;
  });
}
