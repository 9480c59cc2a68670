import { scanBinary } from '../engine/find/binary';
import { scanText } from '../engine/find/whole-text';
import type { Scan } from '../model/finding';
import { decodeFile } from '../text/decode';
import { openStores, type StoreAccess } from './open-stores';

export interface FileScan extends Scan {
  /** Undefined for a binary file, whose findings all lie at its start. */
  text?: string;
}

/** A whole file by its content, with its stores opened. Undefined for a binary file of no known format. */
export async function scanFile(
  bytes: Uint8Array,
  path: string,
  access: StoreAccess,
): Promise<FileScan | undefined> {
  const binary = scanBinary(bytes, path);
  if (binary) return openStores(binary, undefined, access);
  const text = decodeFile(bytes);
  return text === undefined ? undefined : { ...(await openStores(scanText(text, path), text, access)), text };
}
