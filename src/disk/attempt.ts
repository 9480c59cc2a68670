/** For a step whose failure leaves every file whole. */
export function attempt(step: () => void): void {
  try {
    step();
  } catch {
    // Nothing depends on it.
  }
}
