import { InputError, MAX_PASSWORD_BYTES } from '../../core/api/limits';
import { utf8Bytes, withoutMark, type Bytes } from '../../core/api/text';
import { warn } from './output';
import { promptMasked } from './prompt';
import { largerThan } from '../../disk/read-file';
import { readStdin } from './stdin';

const [CR, LF] = [0x0d, 0x0a];
/** Room for the longest password in UTF-16, with its mark and line end. */
const MAX_INPUT_BYTES = 2 * MAX_PASSWORD_BYTES + 6;
const TOO_LONG = `The password is ${largerThan(MAX_PASSWORD_BYTES)}.`;

/** From a masked prompt on a terminal, otherwise from standard input. */
export async function readPassword(raw: boolean): Promise<Bytes> {
  const password = process.stdin.isTTY ? utf8Bytes(await promptMasked('Password: ')) : await readPiped(raw);
  if (password.length > MAX_PASSWORD_BYTES) throw new InputError(TOO_LONG);
  return password;
}

async function readPiped(raw: boolean): Promise<Bytes> {
  const input = await readStdin('the password', MAX_INPUT_BYTES, TOO_LONG);
  if (raw) return new Uint8Array(input);
  const text = withoutMark(input);
  if (text) warn('The input begins with a byte-order mark, so it was read as text. --raw keeps every byte.');
  const bytes = text ?? input;
  const lineEnd = bytes.at(-1) !== LF ? 0 : bytes.at(-2) === CR ? 2 : 1;
  return new Uint8Array(bytes.subarray(0, bytes.length - lineEnd));
}
