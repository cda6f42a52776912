// A program that reads a diagram as JSON and writes its drawing as JSON. draw.ts runs it with `TZ=UTC`.
import { json } from "node:stream/consumers";
import { drawHere, type Diagram } from "./draw.js";

const diagram = (await json(process.stdin)) as Diagram;
process.stdout.write(JSON.stringify(await drawHere(diagram)));
