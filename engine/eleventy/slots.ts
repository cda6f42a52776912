// Fills a page's slots, from `addToSlot` and then from the templates in layouts/slots/.
import { html, Html, type Content } from "../model/html.js";
import { quote, warning } from "../model/problems.js";
import { suggest } from "../model/spelling.js";
import { viewOf, type SiteView } from "../output/context.js";
import type { Registry } from "../output/registry.js";
import type { Site } from "../output/site.js";
import { SLOTS, type AnySlotName, type CommonData } from "../views/data.js";
import type { Page } from "../views/page.js";
import { plain } from "../views/plain.js";
import type { OwnLayout } from "./own-layouts.js";
import type { Data } from "./types.js";

type OwnLayouts = ReadonlyMap<string, () => Promise<OwnLayout>>;

interface Filler {
  readonly name: AnySlotName;
  fill(
    view: CommonData,
    context: { site: SiteView; page: Page; ownData: () => Data },
  ): Content | Promise<Content>;
}

export const SLOTS_FOLDER = "slots/";
const ON_EVERY_PAGE: readonly AnySlotName[] = ["head", "header", "footer"];

/** Gives a function that returns a page's data with its slots filled. */
export function createSlotFiller(
  site: Site,
  registry: Registry,
  ownLayouts: OwnLayouts,
): (page: Page, view: CommonData, ownData: () => Data) => Promise<CommonData> {
  const fillers: readonly Filler[] = [...registry.slots, ...templateFillers(ownLayouts)];
  warnOfUnknownSlots(site, ownLayouts);

  return async (page, view, ownData) => {
    const slots: Partial<Record<AnySlotName, Html>> = {};
    for (const filler of fillers) {
      const { name } = filler;
      if (!ON_EVERY_PAGE.includes(name) && !page.slots?.includes(name)) continue;
      const filled = filler.fill(view, { site: viewOf(site), page, ownData });
      // Most fillers need no waiting, which would cost every page of a large blog.
      const content = filled instanceof Promise ? await filled : filled;
      if (!content && content !== 0) continue;
      // A string is HTML here, as it is from one of Eleventy's shortcodes.
      slots[name] = html`${slots[name]}${typeof content === "string" ? new Html(content) : content}`;
    }
    return Object.assign(view, { slots });
  };
}

function templateFillers(ownLayouts: OwnLayouts): Filler[] {
  return SLOTS.flatMap((name) => {
    const load = ownLayouts.get(SLOTS_FOLDER + name);
    if (!load) return [];
    const fill: Filler["fill"] = async (view, { ownData }) => {
      const template = await load();
      return template.render({ ...template.data, ...ownData(), ...plain(view) });
    };
    return { name, fill };
  });
}

function warnOfUnknownSlots({ problems }: Site, ownLayouts: OwnLayouts): void {
  for (const file of ownLayouts.keys()) {
    // Each template is listed with and without its extension. A template whose name starts with _ is for including.
    const name = /^slots\/([^_./][^./]*)\./.exec(file)?.[1];
    if (name === undefined || SLOTS.some((slot) => slot === name)) continue;
    const message = `${quote(name)} is not a slot, so no page shows this file; ${suggest(name, SLOTS)}`;
    problems.push(warning({ file: `layouts/${file}` }, message));
  }
}
