import type { Scan } from '../../model/finding';
import { isBinary } from '../../text/decode';
import { BINARIES } from '../registry';
import { contextsIn } from './context';

const NOWHERE = { start: 0, end: 0 };

/** Whether a file that begins so is worth reading to its end, text or not. */
export function isKnownBinary(head: Uint8Array): boolean {
  return BINARIES.some((format) => format.begins(head));
}

/** Undefined unless the file is of a known binary format, or is named as one. The findings keep views of the bytes. */
export function scanBinary(bytes: Uint8Array, path: string): Scan | undefined {
  for (const format of BINARIES) {
    const contents = format.begins(bytes) && format.read(bytes);
    if (!contents) continue;
    const contextOf = contextsIn('', { path, language: 'other' });
    return {
      findings: contents.credentials.map((credential) => ({
        ...NOWHERE,
        credential,
        wrappings: [],
        context: contextOf({ ...NOWHERE, credential }),
      })),
      unread: contents.unread ? [{ ...NOWHERE, reason: contents.unread }] : [],
    };
  }
  const expected = BINARIES.find((format) => format.expected?.path.test(path))?.expected;
  const reason = expected && (isBinary(bytes) ? expected.unread : bytes.length === 0 && 'the file is empty');
  return reason ? unreadFile(reason) : undefined;
}

export function unreadFile(reason: string): Scan {
  return { findings: [], unread: [{ ...NOWHERE, reason }] };
}
