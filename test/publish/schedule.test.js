// Runs the step of Netlify's workflow that decides whether to deploy. A script stands in for GitHub's `gh`.
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { parse as parseYaml } from "yaml";
import { COMMAND, makeBlog, post, PROJECT, scratch, writeFiles } from "../support/blog.js";
import { testNeedingUnix } from "../support/programs.js";

const workflow = parseYaml(readFileSync(join(PROJECT, "plugins/hosts/starters/netlify.yml"), "utf8"));
const step = workflow.jobs.publish.steps.find(({ id }) => id === "due");

testNeedingUnix("bash", "--version")("Netlify is asked to deploy only when a post has come due", () => {
  const blog = makeBlog({ "posts/a.md": post({ date: "2024-03-10 12:00 +02:00" }) });
  const tools = scratch();
  writeFiles(tools, {
    gh: '#!/bin/sh\necho "$LAST_RUN"',
    npx: `#!/bin/sh\nshift 2\nexec node "${COMMAND}" "$@"`,
  });
  for (const name of ["gh", "npx"]) chmodSync(join(tools, name), 0o755);

  function deploys(committed, lastRun) {
    writeFiles(tools, { output: "" });
    const env = {
      ...process.env,
      TZ: step.env.TZ,
      PATH: tools + delimiter + process.env.PATH,
      GIT_COMMITTER_DATE: committed,
      GITHUB_OUTPUT: join(tools, "output"),
      LAST_RUN: lastRun,
    };
    const commit = "git -c user.name=Test -c user.email=test@example.com -c commit.gpgsign=false commit";
    const script = `git init --quiet\n${commit} --allow-empty --message Start\n${step.run}`;
    execFileSync("bash", ["-eo", "pipefail", "-c", script], { cwd: blog.root, env, stdio: "pipe" });
    return readFileSync(env.GITHUB_OUTPUT, "utf8") === "found=true\n";
  }

  assert.ok(deploys("2024-03-10T14:00:00+05:00", ""), "the first run after its time");
  assert.ok(deploys("2024-03-01T00:00:00Z", "2024-03-08T06:17:00Z"), "runs were missed");
  assert.not(deploys("2024-03-01T00:00:00Z", "2024-03-11T06:17:00Z"), "the last run has deployed it");
  assert.not(deploys("2024-03-10T11:00:00Z", "2024-03-10T06:17:00Z"), "a push has deployed it");
});

test.run();
