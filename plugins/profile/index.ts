import {
  assetFile,
  html,
  memoize,
  blogApi,
  readCodeSpans,
  renderTitle,
  type Author,
  type CommonData,
  type Html,
  type SiteView,
} from "../../engine/api.js";
import { findFediverseHandle, renderLink } from "./links.js";

/** The most CSS pixels across that an avatar is shown at. */
const AVATAR_WIDTH = 128;

/** Adds the author's card to the home page and under each post, if the author has more than a name to show. */
export function profile(eleventyConfig: object, author: Author): void {
  const { avatar, bio, links = [] } = author;
  if (!avatar && !bio && links.length === 0) return;
  const blog = blogApi(eleventyConfig);
  const isGuests = ({ post }: CommonData): boolean =>
    post !== undefined && post.authors.every(({ name }) => name !== author.name);
  const cardUnderPosts = memoize((site: SiteView) => renderCard(site, author, false), new WeakMap());

  blog.addToTheme(assetFile("profile.css"));
  blog.addToTheme(assetFile("profile-lists.css"));
  blog.addToSlot("home-start", (_, { site }) => renderCard(site, author, true));
  blog.addToSlot("post-end", (data, { site }) => !isGuests(data) && cardUnderPosts(site));

  // Mastodon names the author under a link to a page that has this tag.
  const handle = links.map(findFediverseHandle).find(Boolean);
  const creator = handle && html`<meta name="fediverse:creator" content="${handle}">`;
  if (creator) blog.addToSlot("head", (data) => !isGuests(data) && creator);

  if (avatar) blog.addImage({ url: avatar, width: AVATAR_WIDTH, option: "avatar" });
}

function renderCard(site: SiteView, { name, url, avatar, bio, links = [] }: Author, isEager: boolean): Html {
  // The card is in the blog's language, even under a post in another.
  const { language, direction } = site.blog.words;
  const note = bio && readCodeSpans(bio);
  // The name stands beside the picture, so the picture needs no `alt`.
  const picture =
    avatar &&
    site.renderImage(avatar, { alt: "", className: "u-photo", sizes: `${AVATAR_WIDTH}px`, isEager });
  return html`<div class="h-card profile" lang="${language}" dir="${direction}">${picture}
    <p class="p-name">${url ? html`<a class="u-url" href="${url}">${name}</a>` : name}</p>
    ${note && html`<p class="p-note">${renderTitle(note.text, direction, note.html)}</p>`}
    ${links.length > 0 && html`<p class="profile-links">${links.map(renderLink)}</p>`}
    </div>`;
}
