// The issuer and audience that a project's own settings expect, where they nearly are a token's.
import { nearMiss, partiesOf, quoted, type PartyClaim } from '../formats/tokens/expected-claims';
import { MAX_CREDENTIAL_BYTES } from '../limits';
import { decodeFile } from '../text/decode';
import type { KeepGoing, KeyFile } from './key-files';

const NAMES: Record<PartyClaim, RegExp> = {
  iss: /issuer|authority|(?<![a-z])iss(?![a-z])/i,
  aud: /audience|(?<![a-z])aud(?![a-z])/i,
};
/** These tell a library where to fetch its settings, and it then takes the issuer from there. */
const ONLY_AN_ADDRESS = /authority|base_?url/i;
const COMMENT = /^\s*(?:#|\/\/|;|\/?\*|<!--)/;
const QUOTED = /"([^"]+)"|'([^']+)'|`([^`]+)`|>([^<>]+)<\//g;
/** After a name, as an item of a list, or as the default of `${NAME:value}`. */
const BARE = /(?:^\s*(?:export )?-?\s*[\w.:-]+?\s*[=:]\s*\[?|^\s*- |,\s*)(?:\$\{\w+:-?)?([^\s"'`,[\]{}]+)/g;
const HAS_BARE_VALUES = /(?:^|[./])env(?:$|[.\-_r])|\.(?:ya?ml|properties|ini|conf|cfg|sh)$/i;
const LIST_ITEM = /^\s*(?:- |["'])/;
const MAX_LINE = 2000;
const MAX_ITEMS = 10;

/** A sentence for each claim whose value a setting misses narrowly. A file that also has the very value is passed over. */
export async function nearMissesIn(
  token: string,
  files: AsyncIterable<KeyFile>,
  keepGoing: KeepGoing,
): Promise<string[]> {
  const open = new Map((['iss', 'aud'] as const).map((claim) => [claim, partiesOf(token, claim)]));
  for (const [claim, stated] of open) if (stated.length === 0) open.delete(claim);
  const sentences: string[] = [];
  for await (const file of open.size > 0 ? files : []) {
    const bytes = await file.read().catch(() => undefined);
    const text = bytes && bytes.length <= MAX_CREDENTIAL_BYTES ? decodeFile(bytes) : undefined;
    for (const [claim, stated] of text ? open : []) {
      const sentence = nearMissIn(text ?? '', file.path, claim, stated);
      if (sentence && open.delete(claim)) sentences.push(sentence);
    }
    if (open.size === 0 || !(await keepGoing())) break;
  }
  return sentences;
}

function nearMissIn(text: string, path: string, claim: PartyClaim, stated: string[]): string | undefined {
  const settings = NAMES[claim].test(text) ? settingsIn(text, path, NAMES[claim]) : [];
  if (settings.some(({ value }) => stated.includes(value))) return undefined;
  for (const { value, line, isAddress } of settings) {
    for (const own of stated) {
      const miss = nearMiss(own, value);
      if (!miss || (isAddress && miss === 'a trailing slash')) continue;
      return `The token's ${claim} is ${quoted(own)}, but ${path}:${line} has ${quoted(value)}. They differ only by ${miss}, and libraries compare them exactly.`;
    }
  }
  return undefined;
}

function settingsIn(
  text: string,
  path: string,
  name: RegExp,
): { value: string; line: number; isAddress: boolean }[] {
  const patterns = HAS_BARE_VALUES.test(path) ? [QUOTED, BARE] : [QUOTED];
  const lines = text
    .split(/\r\n?|\n/)
    .map((line) => (line.length > MAX_LINE || COMMENT.test(line) ? '' : line));
  return lines.flatMap((named, index) => {
    if (!name.test(named)) return [];
    // The value may follow on the next lines: as a list, or as `value:` under `name:`.
    const below = /[:=([]\s*$|^\s*-?\s*name:/.test(named)
      ? lines.slice(index + 1, index + 1 + MAX_ITEMS)
      : [];
    const end = below.findIndex((line) => !LIST_ITEM.test(line) && !/^\s*value:/.test(line));
    return [named, ...(end < 0 ? below : below.slice(0, end))].flatMap((line, offset) =>
      patterns
        .flatMap((pattern) => [...line.matchAll(pattern)])
        // A quoted name, as in JSON, is no value.
        .filter(
          ({ 0: whole, index: at }) => !/["']$/.test(whole) || !/^\s*:/.test(line.slice(at + whole.length)),
        )
        .map((match) => ({
          value: match.slice(1).find(Boolean) ?? '',
          line: index + offset + 1,
          isAddress: ONLY_AN_ADDRESS.test(named),
        })),
    );
  });
}
