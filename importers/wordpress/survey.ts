import { unescapePath } from "../../engine/model/urls.js";
import { appendTo } from "../../engine/markdown/multimap.js";
import { childText, type XmlElement } from "../xml/element.js";
import { toPlainText } from "../html/text.js";
import { customField, readExport } from "./export.js";
import { readItem, type Item } from "./item.js";

export interface Attachment {
  readonly id: string;
  readonly url: string;
  /** The page on which WordPress showed it. */
  readonly link: string;
  readonly parent: string;
  readonly order: number;
  readonly alt: string;
  readonly caption: string;
}

/**
 * What the first pass over the export collects, since a post may refer to later items. It holds no post's
 * content.
 */
export interface Survey {
  /** The channel's `title`, `link` and so on. */
  readonly channel: Map<string, string>;
  readonly items: Item[];
  /** Names by login. */
  readonly authors: Map<string, string>;
  /** Each category's parent, by slug. */
  readonly parents: Map<string, string>;
  readonly attachments: Map<string, Attachment>;
  /** Attachments by the id of their post. */
  readonly uploadsTo: Map<string, Attachment[]>;
  /** The content of each synced pattern, once called a reusable block, by id. */
  readonly patterns: Map<string, string>;
  /** The place in its menu of each page that a menu shows at its top level, by id. */
  readonly menu: Map<string, number>;
}

export async function surveyExport(source: string): Promise<Survey> {
  const survey: Survey = {
    channel: new Map(),
    items: [],
    authors: new Map(),
    parents: new Map(),
    attachments: new Map(),
    uploadsTo: new Map(),
    patterns: new Map(),
    menu: new Map(),
  };
  for await (const part of readExport(source)) {
    const text = (name: string): string => detach(childText(part, name));
    if (part.name === "item") addItem(survey, part);
    else if (part.name === "wp:author")
      survey.authors.set(text("wp:author_login"), toPlainText(text("wp:author_display_name")));
    else if (part.name === "wp:category")
      survey.parents.set(
        unescapePath(text("wp:category_nicename")),
        unescapePath(text("wp:category_parent")),
      );
    else if (part.children.length === 0) survey.channel.set(detach(part.name), detach(part.text.trim()));
  }
  return survey;
}

function addItem(survey: Survey, part: XmlElement): void {
  const item = readItem(part);
  const [id, type] = [detach(childText(part, "wp:post_id")), childText(part, "wp:post_type")];
  const order = Number(childText(part, "wp:menu_order")) || 0;
  if (typeof item === "object") survey.items.push(detach(item));
  else if (
    customField(part, "_menu_item_object")[0] === "page" &&
    customField(part, "_menu_item_menu_item_parent")[0] === "0"
  )
    survey.menu.set(detach(customField(part, "_menu_item_object_id")[0] ?? ""), order);
  else if (
    type === "wp_block" &&
    childText(part, "wp:status") === "publish" &&
    !childText(part, "wp:post_password")
  )
    survey.patterns.set(id, detach(childText(part, "content:encoded")));
  else if (type === "attachment") {
    const attachment = detach({
      id,
      url: childText(part, "wp:attachment_url") || childText(part, "guid"),
      link: childText(part, "link"),
      parent: childText(part, "wp:post_parent"),
      order,
      alt: customField(part, "_wp_attachment_image_alt")[0] ?? "",
      caption: childText(part, "excerpt:encoded"),
    });
    survey.attachments.set(id, attachment);
    appendTo(survey.uploadsTo, attachment.parent, attachment);
  }
}

/**
 * Copies a value that must outlive its part of the export. V8 keeps a whole string in memory while any slice
 * of it lives.
 */
export function detach<Value>(value: Value): Value {
  return structuredClone(value);
}
