import type { StoreContents, StoreRequest } from '../contents';
import { Damage } from './damage';
import { readJks } from './jks';
import { readPkcs12 } from './pkcs12';
import { readPkcs7 } from './pkcs7';

/** What was read before any damage is kept. */
export async function readStore(request: StoreRequest, clock: () => number): Promise<StoreContents> {
  const { format, bytes, passwords, budgetMs } = request;
  const deadline = clock() + budgetMs;
  const contents: StoreContents = { entries: [] };
  try {
    if (format === 'pkcs12') await readPkcs12(bytes, contents, passwords, () => deadline - clock());
    else if (format === 'pkcs7') readPkcs7(bytes, contents);
    else readJks(bytes, contents);
  } catch (error) {
    if (!(error instanceof Damage)) throw error;
    contents.damage = error.message;
  }
  return contents;
}
