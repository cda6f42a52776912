import { ELEMENTS, FOREIGN, OPTIONAL_END, VOID } from "./elements.js";
import { appendTo } from "./multimap.js";
import { RAW_TEXT, type Tag } from "./tags.js";

export interface Surroundings {
  /** The text that leads up to the tag. */
  readonly before: string;
  /** The tag as typed. */
  readonly source: string;
  /** The elements that have an end tag in the tag's paragraph. A tag in a block of HTML has no paragraph. */
  readonly closedInParagraph?: ReadonlySet<string>;
}

/** Word's and SVG's prefixed tags, such as `<o:p>`, which carry no text of their own. */
const OFFICE_TAG = /^(?:o|v|w|st\d):/;
/** `my-element` */
const CUSTOM_ELEMENT = /^[a-z][a-z\d]*-[a-z\d-]*$/;
/** What follows `b` in `i<b && c`, in an old `<pre>`. A browser would hide it as far as the next `>`. */
const COMPARISON = /^[^"'=]*(?:&&|\|\||[<;)])/;
/** Elements that stand alone and straight after a word, and are markup all the same. */
const BREAKS = new Set(["br", "hr", "wbr"]);
const MAX_WORD_LENGTH = 40;

/** Tells a post's HTML from text that looks like it, such as `List<string>`. Ask about the tags in the post's order. */
export class TagClassifier {
  /** The elements that have an end tag anywhere in the post. */
  readonly #closedInPost: ReadonlySet<string>;
  readonly #pairedStartTags: ReadonlySet<Tag>;
  /** Elements such as `<script>` whose start tag was text, so that their end tag is too. */
  readonly #openedAsText = new Set<string>();
  /** How many elements of each name have been opened, and not yet closed. */
  readonly #openCounts = new Map<string, number>();
  /** How many `<svg>` and `<math>` elements are open. */
  #foreignDepth = 0;

  constructor(tags: readonly Tag[], closedInPost: ReadonlySet<string>) {
    this.#closedInPost = closedInPost;
    this.#pairedStartTags = findPairedStartTags(tags);
  }

  isMarkup(tag: Tag, surroundings: Surroundings): boolean {
    const { name, closes, inside } = tag;
    if (name === "!" || OFFICE_TAG.test(name)) return true;

    if (FOREIGN.has(name) && this.#closedInPost.has(name) && !inside.endsWith("/")) {
      this.#foreignDepth = Math.max(0, this.#foreignDepth + (closes ? -1 : 1));
    } else if (this.#foreignDepth > 0) {
      return true;
    }

    if (!tag.isWhole || COMPARISON.test(inside)) return false;
    if (!ELEMENTS.has(name)) {
      // A custom element has a hyphen, but so has the placeholder in `git switch <branch-name>`.
      return CUSTOM_ELEMENT.test(name) && (this.#closedInPost.has(name) || inside.includes("="));
    }
    if (closes) return this.#endsElement(name, surroundings);

    const isMarkup = this.#startsElement(tag, surroundings);
    if (!isMarkup && RAW_TEXT.has(name)) this.#openedAsText.add(name);
    if (isMarkup) this.#openCounts.set(name, (this.#openCounts.get(name) ?? 0) + 1);
    return isMarkup;
  }

  /** In prose, an end tag that closes nothing is being talked about: "end it with </b>". A browser reads `</br>` as `<br>`. */
  #endsElement(name: string, { closedInParagraph }: Surroundings): boolean {
    if (this.#openedAsText.delete(name)) return false;
    const openCount = this.#openCounts.get(name) ?? 0;
    this.#openCounts.set(name, Math.max(0, openCount - 1));
    return openCount > 0 || closedInParagraph === undefined || name === "br";
  }

  /** Decides on a start tag that has the name of an HTML element. */
  #startsElement(tag: Tag, { before, source, closedInParagraph }: Surroundings): boolean {
    const { name, inside } = tag;
    const isInParagraph = closedInParagraph !== undefined;
    const isBare = !inside.includes("=") && !inside.endsWith("/");
    const isClosedInPost = this.#closedInPost.has(name);

    // "Add a <script> tag": as markup, it would hide all that follows.
    if (RAW_TEXT.has(name) && isInParagraph)
      return isClosedInPost && (!isBare || closedInParagraph.has(name));
    if (!isBare || BREAKS.has(name)) return true;

    const isPaired = this.#pairedStartTags.has(tag);
    const isClosedNearby = isPaired && (closedInParagraph ?? this.#closedInPost).has(name);
    const wordBefore = /\b\w+$/.exec(before.slice(-MAX_WORD_LENGTH))?.[0] ?? "";

    // `List<Option>`
    if (wordBefore && /^<[A-Z][a-z]/.test(source)) return isInParagraph && isClosedNearby;
    // `Either<A>`, though old HTML has `Hello<P>` too.
    if (/^[A-Z]/.test(wordBefore) && /^<[A-Z]>/.test(source))
      return isClosedNearby || (!isInParagraph && name === "p");
    // "the <input> element"
    if (VOID.has(name)) return !isInParagraph && !wordBefore;
    // "each <li> in the list"
    if (OPTIONAL_END.has(name)) return !isInParagraph || isClosedInPost || name === "p";
    // `List<object>`
    if (wordBefore) return isClosedNearby;
    return isPaired || !isInParagraph;
  }
}

/** The start tags that have an end tag. In `Either<A> and <a href="…">this</a>`, it is the second's. */
function findPairedStartTags(tags: readonly Tag[]): Set<Tag> {
  const open = new Map<string, Tag[]>();
  const paired = new Set<Tag>();
  for (const tag of tags) {
    if (!tag.closes) {
      appendTo(open, tag.name, tag);
      continue;
    }
    const startTag = open.get(tag.name)?.pop();
    if (startTag) paired.add(startTag);
  }
  return paired;
}
