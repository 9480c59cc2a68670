import { posix } from 'node:path';
import type { Copies } from '../../../core/project/copies';
import { failsCheck } from '../../../core/project/verdict';
import type { Arguments } from '../../arguments';
import { isIgnoredAt } from '../../scan/project';
import type { Remedy, Sighting } from './entry';

/** With more files than this, the command names their folder. */
const MAX_NAMED_FILES = 10;

/** The one command that deals with all copies of a credential. */
export async function remedyOf(copies: Copies<Sighting>, args: Arguments): Promise<Remedy | undefined> {
  if (!failsCheck(copies[0].standing)) return undefined;
  const files: string[] = [];
  for (const [file, place] of new Map(copies.map((each) => [each.file, each.place]))) {
    if (place && !(await isIgnoredAt(place))) files.push(file);
  }
  if (files.length === 0) return undefined;
  return {
    lead: 'If it is harmless',
    command: commandLine('accept', files, repeated(args, ['at', 'within'])),
  };
}

/** The flags without which the command would take other credentials than this check did. */
function repeated(args: Arguments, flags: string[]): string[] {
  return flags.flatMap((flag) =>
    args
      .all(flag)
      .slice(-1)
      .flatMap((value) => [`--${flag}`, value]),
  );
}

function commandLine(command: string, files: string[], flags: string[]): string {
  const paths = files.length > MAX_NAMED_FILES ? [commonFolder(files)] : files;
  const words = [...paths.map((path) => (path.startsWith('-') ? `./${path}` : path)), ...flags];
  return `credlens ${command} ${words.map(quoted).join(' ')}`;
}

function commonFolder(files: string[]): string {
  let folder = posix.dirname(files[0] ?? '');
  while (folder !== posix.dirname(folder) && !files.every((file) => file.startsWith(`${folder}/`))) {
    folder = posix.dirname(folder);
  }
  return folder;
}

/** A file's name is untrusted, and the command is there to be pasted into a shell. */
function quoted(word: string): string {
  if (/^[\p{L}\p{N}_./:+-]+$/u.test(word)) return word;
  if (process.platform !== 'win32') return `'${word.replaceAll("'", "'\\''")}'`;
  // Double quotes suit both of Windows' shells, unless PowerShell would expand something in them.
  return /[$`“”„]/.test(word) ? `'${word.replace(/['‘’‚‛]/g, '$&$&')}'` : `"${word}"`;
}
