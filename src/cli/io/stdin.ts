import { InputError } from '../../core/api/limits';
import { largerThan } from '../../disk/read-file';
import { reasonOf } from '../../disk/system-error';

/** Stops at the limit, so that an endless input costs no memory. `what` names the content in a message. */
export async function readStdin(
  what: string,
  limit: number,
  pastLimit = `Standard input is ${largerThan(limit)}.`,
): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
      length += chunk.length;
      if (length > limit) break;
      chunks.push(chunk);
    }
  } catch (error) {
    throw new InputError(`Cannot read ${what} from standard input: ${reasonOf(error)}.`);
  }
  if (length > limit) throw new InputError(pastLimit);
  return Buffer.concat(chunks);
}
