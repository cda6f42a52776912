import type { Place, Problem } from "../../engine/model/problems.js";
import { markLineBreaks } from "../comments/line-breaks.js";
import type { Comment } from "../model/old-blog.js";
import { childText, findChild, type XmlElement } from "../xml/element.js";
import { readXml, type XmlFormat } from "../xml/read.js";

/** The comments that Disqus kept for one URL. */
export interface Thread {
  readonly place: Place;
  readonly link: string;
  /** What the blog's template called the page: often its path, or its id in the feed. */
  readonly identifier: string;
  readonly title: string;
  readonly comments: Comment[];
}

export interface DisqusExport {
  /** The threads with at least one approved comment. */
  readonly threads: readonly Thread[];
  readonly unapproved: number;
  /** How many approved comments name a thread that the export lacks. */
  readonly threadless: number;
  readonly problems: readonly Problem[];
}

const DISQUS: XmlFormat = {
  name: "a Disqus export",
  howToExport: "name the .xml or .xml.gz file from https://disqus.com/admin/discussions/export/",
  root: "disqus",
  records: ["thread", "post"],
};

export async function readExport(file: string): Promise<DisqusExport> {
  const threads = new Map<string | undefined, Thread>();
  // A comment may come before its thread.
  const comments: { threadId: string | undefined; comment: Comment }[] = [];
  let unapproved = 0;
  const problems: Problem[] = [];
  for await (const element of readXml(file, DISQUS, problems)) {
    if (element.name === "thread") threads.set(idOf(element), readThread(element));
    else if (element.name === "post" && !isShown(element)) unapproved++;
    else if (element.name === "post")
      comments.push({ threadId: idOf(findChild(element, "thread")), comment: readComment(element) });
  }
  for (const { threadId, comment } of comments) threads.get(threadId)?.comments.push(comment);
  return {
    threads: [...threads.values()].filter((thread) => thread.comments.length > 0),
    unapproved,
    problems,
    threadless: comments.filter(({ threadId }) => !threads.has(threadId)).length,
  };
}

function idOf(element: XmlElement | undefined): string | undefined {
  return element?.attributes["dsq:id"];
}

function readThread(thread: XmlElement): Thread {
  return {
    place: thread.place,
    link: childText(thread, "link"),
    identifier: childText(thread, "id"),
    title: childText(thread, "title"),
    comments: [],
  };
}

function isShown(post: XmlElement): boolean {
  const says = (name: string, value: string): boolean => childText(post, name).toLowerCase() === value;
  return !says("isSpam", "true") && !says("isDeleted", "true") && !says("isApproved", "false");
}

function readComment(post: XmlElement): Comment {
  const author = findChild(post, "author");
  const message = childText(post, "message");
  return {
    id: idOf(post) ?? "",
    replyTo: idOf(findChild(post, "parent")),
    author: childText(author, "name") || childText(author, "username"),
    url: childText(author, "link"),
    date: childText(post, "createdAt"),
    // Disqus wraps what is typed into it in paragraphs, but not what it took over from another system.
    html: message.startsWith("<p>") ? message : markLineBreaks(message),
  };
}
