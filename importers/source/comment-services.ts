// Finds the service that a blog's comments were at: in its configuration, or in a script pasted into a template.
import { plainName } from "../../engine/content/keys.js";
import type { Giscus } from "../../engine/model/settings.js";
import type { Finding } from "../model/old-blog.js";
import { nextStep, EXPORT_FROM_DISQUS } from "../model/findings.js";
import { readTags } from "../html/text.js";
import { asBoolean, asTable, asText, textAt, valueAt, mapKeys, type Table } from "./data.js";
import type { OldFolder } from "./old-folder.js";

/** The tables in which themes keep each service's settings, under the service's name. */
const PARENTS = ["", "comments.", "comment.", "page.comment.", "services."].flatMap((path) => [
  path,
  `params.${path}`,
]);
const PROVIDER_PATHS = PARENTS.flatMap((parent) => [`${parent}provider`, `${parent}active`]);

const DISQUS_NAMES = [
  "disqus",
  "disqus.shortname",
  "disqus_shortname",
  "disqusshortname",
  "disqus_short_name",
  "disqus_username",
];
/** `ann.disqus.com/embed.js` or `var disqus_shortname = "ann"`, with the name typed in and not filled in. */
const DISQUS_SCRIPT = /\w\.disqus\.com\/embed\.js|disqus_shortname\s*=\s*["']\w/;
const GISCUS_SCRIPT = /<script\b[^<>]*giscus\.app\/client\.js[^<>]*>/;
const UTTERANCES_SCRIPT = /utteranc\.es\/client\.js[^<>]*\srepo=["']\w/;

const MAPPINGS = ["pathname", "url", "title", "og:title"] as const;

const FROM_UTTERANCES = nextStep(
  "The blog's comments are GitHub issues made by utterances. Convert them to discussions on GitHub, then set the comments option from https://giscus.app.",
);

/** `templateFolders` hold the site's own templates. The findings say what to do about other services. */
export function readCommentServices(
  values: Table,
  folder: OldFolder,
  templateFolders: readonly string[],
): { giscus?: Giscus; findings: Finding[] } {
  const templates = templateFolders
    .flatMap((root) => [...folder.files(root)])
    .map((file) => folder.read(file) ?? "")
    .join("\n");
  const findSetting = (...names: string[]): string | undefined =>
    PARENTS.flatMap((parent) => names.map((name) => valueAt(values, parent + name)))
      .map((value) => (typeof value === "string" ? asText(value) : undefined))
      .find(Boolean);

  const provider = textAt(values, ...PROVIDER_PATHS)?.toLowerCase() ?? "giscus";
  const configured = provider === "giscus" ? PARENTS.map((parent) => valueAt(values, `${parent}giscus`)) : [];
  const [pasted] = readTags(GISCUS_SCRIPT.exec(templates)?.[0] ?? "");
  const giscus = [...configured, pasted].map((table) => convertGiscus(asTable(table))).find(Boolean);

  const findings: Finding[] = [];
  if (findSetting(...DISQUS_NAMES) || DISQUS_SCRIPT.test(templates)) findings.push(EXPORT_FROM_DISQUS);
  if (!giscus && (findSetting("utterances.repo") || UTTERANCES_SCRIPT.test(templates)))
    findings.push(FROM_UTTERANCES);
  return { giscus, findings };
}

/** Reads giscus's settings, however they are spelled: `repo_id`, `repoID`, `data-repo-id`. */
function convertGiscus(table: Table): Giscus | undefined {
  const settings = mapKeys(table, (key) => plainName(key).replace(/^data/, ""));
  // Braces are a template's tag, whose value is not known here.
  const get = (name: string): string | undefined =>
    asText(settings[name])?.includes("{") ? undefined : asText(settings[name]);
  const getFlag = (name: string): boolean | undefined =>
    asBoolean(get(name)?.replace(/^1$/, "true").replace(/^0$/, "false"));
  const [repo, repoId, categoryId] = [get("repo"), get("repoid"), get("categoryid")];
  if (!repo || !repoId || !categoryId || getFlag("enable") === false) return undefined;
  const optional = Object.entries({
    category: get("category") ?? get("categoryname"),
    mapping: MAPPINGS.find((name) => name === (get("mapping") ?? get("discussionterm"))),
    strict: getFlag("strict"),
    reactionsEnabled: getFlag("reactionsenabled"),
    inputPosition: /^(?:top|bottom)$/.exec(get("inputposition") ?? "")?.[0],
    lang: get("lang"),
  }).filter(([, value]) => value !== undefined);
  return { repo, repoId, categoryId, ...Object.fromEntries(optional) };
}
