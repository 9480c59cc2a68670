import { existsSync } from 'node:fs';
import { describe } from '../../core/engine/describe';
import { scanText } from '../../core/engine/find/whole-text';
import { parseHash } from '../../core/formats/hashes/parse';
import { InputError } from '../../core/input-error';
import { MAX_FILE_BYTES } from '../../core/limits';
import { renderTerminal } from '../../core/render/terminal';
import { decodeText } from '../../core/text/decode';
import { momentOf, type Arguments } from '../arguments';
import { EXIT, type ExitCode } from '../exit-code';
import { print, wantsColour } from '../io/output';
import { readStdin } from '../io/stdin';
import { checkPolicy, loadSettings } from '../settings-file';
import { QUOTING_HINT } from '../suggest';

export async function run(args: Arguments): Promise<ExitCode> {
  const now = momentOf(args);
  if (args.positionals.length === 0) throw new InputError('inspect needs a text, or - for standard input.');
  const settings = loadSettings((key) => /^(?:expiry|hash)\./.test(key));
  checkPolicy(settings.hash);
  // Unquoted, `Bearer ey…` or a cookie arrives as several words.
  const given = args.positionals.join(' ');
  const text = given === '-' ? decodeText(await readStdin('the text', MAX_FILE_BYTES)) : given;

  const { findings, unread } = scanText(text, '');
  if (findings.length + unread.length === 0) throw new InputError(whyNothing(text, given !== '-'));
  for (const [index, finding] of findings.entries()) {
    const card = renderTerminal(describe(finding, { now, settings }), { colour: wantsColour() });
    await print(`${index > 0 ? '\n' : ''}${card.trimEnd()}\n`);
  }
  for (const reason of new Set(unread.map(({ reason }) => reason))) await print(`Not read: ${reason}.\n`);
  return EXIT.ok;
}

function whyNothing(text: string, isArgument: boolean): string {
  const parsed = parseHash(text.trim());
  if (parsed.kind === 'malformed') return `Malformed ${parsed.scheme} hash: ${parsed.reason}`;
  if (isArgument && existsSync(text)) return 'inspect takes text. For a file, use: credlens inspect - < FILE';
  return `No hash, token, signed URL or certificate was found in the text.${isArgument ? ` ${QUOTING_HINT}` : ''}`;
}
