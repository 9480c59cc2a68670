import { isWithinEdits } from '../core/api/text';

export const QUOTING_HINT = 'If it has $ signs, put it in single quotes, or the shell removes parts of it.';

const MAX_EDITS = 2;

/** A sentence that names the choice nearest to a typo, with its leading space; or nothing. */
export function didYouMean(typed: string, choices: readonly string[]): string {
  for (let edits = 0; edits <= MAX_EDITS; edits++) {
    const near = choices.find((choice) => isWithinEdits(edits, typed.toLowerCase(), choice.toLowerCase()));
    if (near) return ` Did you mean ${near}?`;
  }
  return '';
}
