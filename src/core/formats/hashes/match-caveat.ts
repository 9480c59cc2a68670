// What has to be said beside "Match", where the hash that matched is not the text as it stands.
import type { Finding } from '../../model/finding';
import type { Wrapping } from '../../text/wrapping';
import { dollarRemedy, keptAsWritten, laterReader } from './context';

/** For a hash in a file. Undefined where the file's own language gives the verifier what was verified. */
export function caveatInFile({ context, wrappings }: Finding): string | undefined {
  const { dollars, escapes, quotes, padded } = context;
  const escape = escapes?.written ?? escapeUnderEncoding(wrappings);
  const undone = undoing([
    ...(escape ? [reading(escape)] : []),
    ...(quotes ? ['leaving out the quotes around it'] : []),
    ...(padded ? ['leaving out the spaces that pad it'] : []),
  ]);
  const kept = keptAsWritten(context);
  const outcome = dollars?.certainly
    ? `But a login will still fail: as written, the hash's $ signs are expanded by ${dollars.expandedBy}. ${dollarRemedy(context)}`
    : kept
      ? `But a login will still fail: ${kept.what}. ${kept.remedy}`
      : escape
        ? laterReader(escape)
        : padded && 'Most libraries refuse it with them.';
  return outcome ? [undone, outcome].filter(Boolean).join(' ') : undefined;
}

/** For a hash that was typed or pasted, of whose reader nothing is known. */
export function caveatAsGiven(
  text: string,
  { start, end, wrappings, credential }: Finding,
): string | undefined {
  const before = text.slice(0, start);
  // After a quoted key, the quotes are JSON's.
  const isQuoted =
    /^(["'`])\1$/.test(before.slice(-1) + text.charAt(end)) && !/["']\s*:\s*.$/.test(before.slice(-80));
  const undone = undoing([
    ...wrappings.flatMap(stepsOf),
    ...(isQuoted && !('record' in credential) ? ['leaving out the quotes around it'] : []),
  ]);
  return undone && `${undone} A login works only if whatever reads it does the same.`;
}

function undoing(steps: string[]): string | undefined {
  return steps.length > 0 ? `The hash was verified after ${[...new Set(steps)].join(' and ')}.` : undefined;
}

function reading(escape: string, plain = escape.slice(-1)): string {
  return `reading each ${escape} as ${plain}`;
}

function stepsOf(wrapping: Wrapping): string[] {
  if (wrapping.kind === 'base64') return ['decoding its base64'];
  if (wrapping.kind === 'percent') return ['decoding its percent-encoding'];
  const escapes = Array.from(wrapping.characters, ([plain, written]) => reading(written, plain));
  return wrapping.joints.length > 0 ? [...escapes, 'joining its pieces'] : escapes;
}

/** The file's language does not reach into base64, as when an htpasswd file is put in a Kubernetes Secret. */
function escapeUnderEncoding(wrappings: readonly Wrapping[]): string | undefined {
  const encoding = wrappings.findLastIndex(({ kind }) => kind !== 'spelling');
  const inside = encoding < 0 ? [] : wrappings.slice(encoding + 1);
  return inside
    .map((each) => (each.kind === 'spelling' ? each.characters.get('$') : undefined))
    .find((written) => written === '$$' || written === '\\$');
}
