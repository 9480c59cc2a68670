import { existsSync } from 'node:fs';
import { describe } from '../../core/api/engine';
import { parseHash, refuseExpanded } from '../../core/api/hashes';
import { InputError, MAX_FILE_BYTES } from '../../core/api/limits';
import type { Scan, Viewpoint } from '../../core/api/model';
import type { FileScan } from '../../core/api/project';
import { renderTerminal } from '../../core/api/render';
import { utf8Bytes } from '../../core/api/text';
import { chunkedCookieFindings, jwkFindings } from '../../core/api/tokens';
import { momentOf, type Arguments } from '../arguments';
import { decryptAll } from '../decrypt';
import { EXIT, type ExitCode } from '../exit-code';
import { inspectionJson } from '../inspection-json';
import { print, wantsColour, warn } from '../io/output';
import { readNamedFile } from '../../disk/read-file';
import { readStdin } from '../io/stdin';
import { givenKeys } from '../keys';
import { Projects } from '../scan/projects';
import { QUOTING_HINT } from '../suggest';

const NOTHING = 'No hash, token, signed URL or certificate was found in';
/** One short word with a folder or an extension, which no credential is. */
const LIKE_A_PATH = /^(?:[\w.:~-]*[\\/])*[\w-]{0,64}\.[a-z][a-z\d]{1,15}$/i;

export async function run(args: Arguments): Promise<ExitCode> {
  const now = momentOf(args);
  const format = args.choice('format', ['text', 'json']);
  if (args.positionals.length === 0) {
    throw new InputError('inspect needs a text, a file, or - for standard input.');
  }
  if (args.all('key').includes('-') && args.positionals.join(' ') === '-') {
    throw new InputError('Standard input carries the key, so give the token as an argument.');
  }
  const projects = await Projects.open({ reads: (key) => /^(?:expiry|hash)\./.test(key) });
  const { settings } = projects;
  // Unquoted, `Bearer ey…` or a cookie arrives as several words.
  const found = await scanGiven(args.positionals.join(' '), projects);
  const keys = await givenKeys(args);
  const { scan, reasons } = keys.length > 0 ? await decryptAll(found, keys) : { scan: found, reasons: [] };
  const output = format === 'json' ? inspectionJson : inspectionText;
  for (const piece of output(scan, { now, settings })) await print(piece);
  for (const reason of reasons) warn(`Not decrypted. ${reason}`);
  return reasons.length > 0 ? EXIT.failed : EXIT.ok;
}

async function scanGiven(given: string, projects: Projects): Promise<FileScan> {
  if (given === '-') return scanBytes(await readStdin('the text', MAX_FILE_BYTES), '-', projects);
  const scan = await scanOf(utf8Bytes(given), '-', projects);
  if (!isEmpty(scan)) return scan;
  if (existsSync(given)) return scanBytes(readNamedFile(given, 'the file'), given, projects);
  refuseExpanded(given);
  const hint = LIKE_A_PATH.test(given) ? 'Nor is there a file of that name.' : QUOTING_HINT;
  throw new InputError(whyMalformed(given) ?? `${NOTHING} the text. ${hint}`);
}

async function scanBytes(bytes: Uint8Array, file: string, projects: Projects): Promise<FileScan> {
  const scan = await scanOf(bytes, file, projects);
  if (!isEmpty(scan)) return scan;
  if (scan.text !== undefined) refuseExpanded(scan.text);
  const malformed = scan.text === undefined ? undefined : whyMalformed(scan.text);
  throw new InputError(malformed ?? `${NOTHING} the ${file === '-' ? 'text' : 'file'}.`);
}

async function scanOf(bytes: Uint8Array, file: string, projects: Projects): Promise<FileScan> {
  const { project, path } = projects.fileAt(file);
  const options = { name: file === '-' ? '' : file, isNamed: true, withCards: true };
  const scan = (await project.scan(path, bytes, options)) ?? { findings: [], unread: [] };
  const { text = '', findings } = scan;
  // After the certificates of an `x5c`, which scripts expect first.
  return { ...scan, findings: [...findings, ...chunkedCookieFindings(text), ...jwkFindings(text)] };
}

function* inspectionText({ findings, unread }: Scan, view: Viewpoint): Generator<string> {
  for (const [index, finding] of findings.entries()) {
    const card = renderTerminal(describe(finding, view), { colour: wantsColour() });
    yield `${index > 0 ? '\n' : ''}${card.trimEnd()}\n`;
  }
  for (const reason of new Set(unread.map(({ reason }) => reason))) yield `Not read: ${reason}.\n`;
}

function isEmpty({ findings, unread }: Scan): boolean {
  return findings.length + unread.length === 0;
}

function whyMalformed(text: string): string | undefined {
  const parsed = parseHash(text.trim());
  return parsed.kind === 'malformed' ? `Malformed ${parsed.scheme} hash: ${parsed.reason}` : undefined;
}
