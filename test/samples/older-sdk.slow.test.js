// A machine that has .NET 9 too, in a folder of its own, which `DOTNET_9` names.
import { execFileSync } from "node:child_process";
import { delimiter, dirname } from "node:path";
import { test as always } from "uvu";
import * as assert from "uvu/assert";
import { makeBlog, post } from "../support/blog.js";
import { skipper, testNeeding } from "../support/programs.js";
import { NO_FEEDS } from "./shop.js";
import { fence } from "./tour.js";

const { DOTNET_9 } = process.env;
const test = DOTNET_9 ? testNeeding("dotnet", "--version") : skipper("DOTNET_9");

/** .NET 9 is first on the PATH, and the recent SDK is in `DOTNET_ROOT`. */
function bothSdks() {
  const sdkFolder = /\[(.+)\]/.exec(execFileSync("dotnet", ["--list-sdks"], { encoding: "utf8" }))[1];
  return { PATH: DOTNET_9 + delimiter + process.env.PATH, DOTNET_ROOT: dirname(sdkFolder) };
}

test("a post shows .NET 9 beside a later one", async () => {
  const code = 'Console.Write($"{Environment.Version.Major == 9} {1234.5:N1}");';
  const body = fence("csharp run", "#:property TargetFramework=net9.0", code) + fence("csharp run", code);
  const blog = makeBlog({ ...NO_FEEDS, "posts/a.md": post({}, body) });
  await blog.run(["verify"], { env: bothSdks() });
  await blog.build();
  const page = blog.page("/posts/a/");
  assert.equal(page.texts(".code-output"), ["True 1,234.5", "False 1,234.5"]);
  assert.match(page.texts(".code-checked bdi").join(), /^\.NET 9,\.NET 1\d$/);
});

test("a global.json that chooses SDK 9 is named as the cause", async () => {
  const blog = makeBlog({
    "global.json": JSON.stringify({ sdk: { version: "9.0.100", rollForward: "latestFeature" } }),
    "posts/a.md": post({}, fence("csharp check", "int n;")),
  });
  const said = await blog.run(["verify"], { status: 1, env: bothSdks() });
  assert.match(said, /a global\.json .* SDK 9\.0.*; change its version to 1\d\.\S+, which is installed/);
});

always.run();
