import { posix } from 'node:path';
import type { Copies } from '../../../core/project/copies';
import { failsCheck } from '../../../core/project/judge';
import type { Arguments } from '../../arguments';
import type { Projects } from '../../scan/projects';
import type { CheckedFinding } from '../../scan/report';
import type { Remedy } from './entry';

/** With more files than this, the command names their folder. */
const MAX_NAMED_FILES = 10;

/** The commands that deal with all copies of a credential: the one that mends it, and the one that accepts it. */
export async function remediesOf(
  copies: Copies<CheckedFinding>,
  args: Arguments,
  projects: Projects,
): Promise<Remedy[]> {
  if (!failsCheck(copies[0].standing)) return [];
  const places = new Set(copies.map(({ file }) => file).filter((file) => file !== '-'));
  const remedies: Remedy[] = [];
  // Renewal goes by the real time, and so would not take what is due only on another day.
  if (places.size > 0 && !args.has('at') && copies.some(({ canRenew }) => canRenew)) {
    // To name a file is to ask for its dates to be moved, even a deadline.
    const { isDate } = copies[0];
    const named = new Set(
      copies
        .filter(({ file, canRenew }) => places.has(file) && (!isDate || canRenew))
        .map(({ file }) => file),
    );
    const flags = [...repeated(args, ['within']), ...(isDate ? ['--dates'] : []), '--write'];
    const command = commandLine('renew', [...named], flags);
    remedies.push({ lead: 'If it is for tests', command });
  }
  const files: string[] = [];
  for (const file of places) if (!(await projects.isGitIgnored(file))) files.push(file);
  if (files.length > 0) {
    const command = commandLine('accept', files, repeated(args, ['at', 'within']));
    remedies.push({ lead: 'If it is harmless', command });
  }
  return remedies;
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
