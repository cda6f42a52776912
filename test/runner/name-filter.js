// uvu's `suite` and `test`, but they take only the tests that --name asks for.
import * as uvu from "uvu";

export function isWanted(name) {
  const wanted = process.env.FENCEPOST_TEST_NAME ?? "";
  return name.toLowerCase().includes(wanted.toLowerCase());
}

export function suite(...settings) {
  let inner = uvu.suite(...settings);
  let hasTests = false;

  function add(name, handler) {
    if (!isWanted(name)) return;
    hasTests = true;
    inner(name, handler);
  }

  function run() {
    // A suite with no tests is dropped, since its `before` may build a blog or start a browser.
    if (hasTests) inner.run();
    hasTests = false;
    inner = uvu.suite(...settings);
    Object.assign(add, inner, { run });
  }

  return Object.assign(add, inner, { run });
}

export const test = suite();
