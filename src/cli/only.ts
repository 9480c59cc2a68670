import { InputError } from '../core/api/limits';
import type { Arguments } from './arguments';

/** The fingerprints that `--only` names, each by a unique prefix. Undefined without that flag. */
export function onlyAmong(args: Arguments, fingerprints: readonly string[]): Set<string> | undefined {
  if (!args.has('only')) return undefined;
  return new Set(
    args.all('only').map((id) => {
      // Anything else is not repeated, since it may be the credential itself.
      if (!/^[\da-f]{1,16}$/i.test(id))
        throw new InputError('--only takes an id that check shows, or the start of one.');
      const [match, other] = new Set(fingerprints.filter((each) => each.startsWith(id.toLowerCase())));
      if (!match)
        throw new InputError(`No credential that this command takes has the id ${id} in these paths.`);
      if (other) throw new InputError(`Several ids start with ${id}: give more of it.`);
      return match;
    }),
  );
}
