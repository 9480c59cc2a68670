import { existsSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../core/input-error';
import { MAX_FILE_BYTES } from '../../core/limits';
import {
  ACCEPTED_FILE,
  formatAccepted,
  parseAccepted,
  type Acceptance,
} from '../../core/project/accepted-list';
import { decodeText } from '../../core/text/decode';
import { readFileBorrowed } from '../../disk/read-file';
import { reasonOf } from '../../disk/system-error';
import { shown } from './paths';

export interface AcceptedFile {
  folder: string;
  /** For messages. */
  name: string;
  text: string;
  entries: Acceptance[];
}

export function hasAcceptedFile(folder: string): boolean {
  return existsSync(join(folder, ACCEPTED_FILE));
}

/** A missing file is an empty list. One that is damaged or cannot be read throws. */
export function readAcceptedFile(folder: string): AcceptedFile {
  const path = join(folder, ACCEPTED_FILE);
  const name = shown(path);
  let text = '';
  try {
    if (hasAcceptedFile(folder)) text = decodeText(readFileBorrowed(path, { limit: MAX_FILE_BYTES }));
  } catch (error) {
    throw new InputError(`Cannot read ${name}: ${reasonOf(error)}.`);
  }
  return { folder, name, text, entries: parseAccepted(text, name) };
}

/** Through a second file, so that a full disk leaves the list as it was. */
export function writeAcceptedFile({ folder, name, text }: AcceptedFile, entries: Acceptance[]): void {
  const path = join(folder, ACCEPTED_FILE);
  const temporary = `${path}.${process.pid}.tmp`;
  try {
    writeFileSync(temporary, formatAccepted(entries, text), { flag: 'wx' });
    renameSync(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw new InputError(`Cannot write ${name}: ${reasonOf(error)}.`);
  }
}
