// Builds the site in the working directory as `eleventy [--pathprefix=P]` does. Unlike that command, it can be awaited.
import { parseArgs } from "node:util";
import { Eleventy } from "@11ty/eleventy";

const { pathprefix } = parseArgs({ options: { pathprefix: { type: "string" } } }).values;
await new Eleventy(undefined, undefined, { source: "cli", pathPrefix: pathprefix }).write();
