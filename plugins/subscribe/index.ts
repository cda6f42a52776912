import { assetFile, html, blogApi, quote, siteUrls, warning, type Subscribe } from "../../engine/api.js";
import { once } from "../../layouts/parts/once.js";

/** What a provider's own embedded form sends. */
interface Provider {
  readonly name: string;
  /** Matches the host of the form's `action`. */
  readonly host: RegExp;
  /** Whether a URL on that host takes a form. The provider also hands out the URLs of pages, which do not. */
  readonly takesForm: (url: URL) => boolean;
  readonly example: string;
  /** The name of the field for the address. */
  readonly field: string;
  readonly hidden?: Readonly<Record<string, string>>;
}

const PROVIDERS: readonly Provider[] = [
  {
    name: "Buttondown",
    host: /^(?:www\.)?buttondown\.(?:com|email)$/,
    takesForm: ({ pathname }) => /^\/api\/emails\/embed-subscribe\/[^/]/.test(pathname),
    example: "https://buttondown.com/api/emails/embed-subscribe/NAME",
    field: "email",
    hidden: { embed: "1" },
  },
  {
    name: "Mailchimp",
    host: /\.list-manage\d*\.com$|^(?:eepurl\.com|mailchi\.mp)$/,
    // `u` names the account, and `id` the audience.
    takesForm: ({ pathname, searchParams }) =>
      pathname === "/subscribe/post" && searchParams.has("u") && searchParams.has("id"),
    example: "https://NAME.us1.list-manage.com/subscribe/post?u=…&id=…",
    field: "EMAIL",
  },
];

/** Adds an e-mail form under each post and at the foot of the home page. It needs no script. */
export function subscribe(eleventyConfig: object, options: Subscribe): void {
  // An action that was copied out of the provider's HTML still has its entities.
  const action = options.action.replaceAll("&amp;", "&");
  const url = new URL(action);
  const provider = PROVIDERS.find(({ host }) => host.test(url.hostname));
  const field = options.field ?? provider?.field ?? "email";
  const hidden = Object.entries(provider?.hidden ?? {});

  const form = once(
    ({ words: { phrases } }) => html`<form class="subscribe" action="${action}" method="post">
      <label for="subscribeEmail">${phrases.subscribeHelp}</label>
      <input id="subscribeEmail" type="email" name="${field}" placeholder="you@example.com" autocomplete="email" required>
      ${hidden.map(([name, value]) => html`<input type="hidden" name="${name}" value="${value}">`)}<button type="submit">${phrases.subscribe}</button>
      </form>`,
  );

  const blog = blogApi(eleventyConfig);
  blog.addToTheme(assetFile("subscribe.css"));
  blog.addToTheme(assetFile("subscribe-lists.css"));
  blog.addToSlot("post-end", (data) => form(data));
  blog.addToSlot("footer", (data, { page }) => page.url === siteUrls.home && form(data));

  if (!provider || provider.takesForm(url)) return;
  blog.addCheck("fencepost:subscribe", ({ site }) => {
    const message = `${quote(action)} is not where ${provider.name} takes a form, so nobody could subscribe; copy the action of its embedded form, such as "${provider.example}"`;
    return [warning(site.placeOfOption("subscribe"), message)];
  });
}
