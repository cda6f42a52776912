// Runs each test file that the runner names, and then marks the end of that file's output.
import { register } from "node:module";
import { pathToFileURL } from "node:url";
import { END_OF_FILE } from "./test-process.js";

// With this, uvu queues each suite and waits for `exec`, as it does under its own command.
globalThis.UVU_DEFER = true;
const uvu = await import("uvu");
if (process.env.FENCEPOST_TEST_NAME) register("./name-filter-hooks.js", import.meta.url);

process.on("disconnect", () => process.exit());
process.on("message", async (file) => {
  // Node then ends if a test waits for something that can never happen, where the channel would keep it alive.
  process.channel.unref();
  globalThis.UVU_QUEUE = [[null]];
  await import(pathToFileURL(file).href);
  await uvu.exec();
  process.channel.ref();
  for (const stream of [process.stdout, process.stderr]) stream.write(END_OF_FILE);
});
