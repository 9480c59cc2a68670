import type { StoreContents, StoreRequest } from '../contents';
import { StoreDamage } from './damage';
import { readJks } from './jks';
import { PasswordTries } from './password-tries';
import { readPkcs12 } from './pkcs12-entries';
import { readPkcs7 } from './pkcs7';

/** What was read before any damage is kept. */
export async function readStore(request: StoreRequest, clock: () => number): Promise<StoreContents> {
  const tries = new PasswordTries(request, clock);
  const contents = await contentsOf(request, tries);
  const [password] = tries.fitting;
  return password === undefined
    ? contents
    : { ...contents, passwordIndex: request.passwords.indexOf(password) };
}

export async function contentsOf(
  { format, bytes }: Pick<StoreRequest, 'format' | 'bytes'>,
  tries: PasswordTries,
): Promise<StoreContents> {
  const contents: StoreContents = { items: [], entries: [] };
  try {
    if (format === 'pkcs12') await readPkcs12(bytes, contents, tries);
    else if (format === 'pkcs7') readPkcs7(bytes, contents);
    else readJks(bytes, contents);
  } catch (error) {
    if (!(error instanceof StoreDamage)) throw error;
    contents.damage = error.message;
  }
  return tries.locked ? { ...contents, locked: tries.locked } : contents;
}
