import type * as Registry from './registry';

let loaded: typeof Registry | undefined;

/** The formats are most of the code, so they are set up for the first text and not at activation. */
export function registry(): typeof Registry {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- finding cannot await; the bundler resolves this
  return (loaded ??= require('./registry') as typeof Registry);
}
