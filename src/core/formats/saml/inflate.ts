import { deflateSync, Inflate } from 'fflate/browser';
import { MAX_CREDENTIAL_BYTES } from '../../limits';
import { utf8Bytes } from '../../text/bytes';

/** DEFLATE expands about a thousandfold at most, so one step overshoots the limit by half a megabyte at most. */
const STEP_BYTES = 512;

/** Raw DEFLATE as UTF-8 text, or undefined for anything else. It stops as soon as the limit is passed. */
export function inflateText(bytes: Uint8Array): { text: string } | 'too-large' | undefined {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const inflater = new Inflate((chunk) => {
    size += chunk.length;
    chunks.push(chunk);
  });
  try {
    for (let start = 0; start < bytes.length; start += STEP_BYTES) {
      inflater.push(bytes.subarray(start, start + STEP_BYTES), start + STEP_BYTES >= bytes.length);
      if (size > MAX_CREDENTIAL_BYTES) return 'too-large';
    }
  } catch {
    return undefined;
  }
  const decoder = new TextDecoder();
  return { text: chunks.map((chunk) => decoder.decode(chunk, { stream: true })).join('') };
}

export function deflateText(text: string): Uint8Array {
  return deflateSync(utf8Bytes(text));
}
