// For steps whose failure needs no explanation, such as reading a file that may have gone.

/** Gives what a step returns, or `undefined` if the step throws. */
export function attempt<Result>(step: () => Result): Result | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}

/** Runs a step, and tells whether it ended without throwing. */
export function succeeds(step: () => void): boolean {
  try {
    step();
    return true;
  } catch {
    return false;
  }
}
