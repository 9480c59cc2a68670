import { isKnownBinary, scanBinary, unreadFile } from '../engine/find/binary';
import { whyNotUnpacked, whyOnlyAPointer } from '../engine/find/unreadable-files';
import { scanPages } from '../engine/find/whole-text';
import { keyOrRequestCredential } from '../formats/certificates/keys-and-requests';
import type { EnvLoader } from '../model/credential';
import { hasUnopened, type Scan } from '../model/finding';
import { withCards } from '../engine/find/page';
import { decodeText, isBinary } from '../text/decode';
import type { TextSource } from '../text/range';
import { openStores, type OpenedScan, type StoreAccess } from './open-stores';

export interface ScanOptions {
  envLoader?: EnvLoader;
  /** The user named it, so it is read as text even if it looks binary. */
  isNamed?: boolean;
  /** Keys and requests count too, for a person who asks what the file holds. */
  withCards?: boolean;
  /** Gives the text of `decodeText` in a way that suits the host. */
  decode?: (bytes: Uint8Array) => TextSource;
  /** For a caller that pauses between pages. */
  hasSmallPages?: boolean;
}

/** What starts in one stretch of a file. `text` is all of it: undefined for a binary file, whose findings lie at 0. */
export interface FilePage<Text extends TextSource = TextSource> extends OpenedScan {
  text?: Text;
}

/** A whole file as one page. */
export type FileScan = FilePage<string>;

/** Whether a scan needs no more of a file than this start of it. */
export function isUnknownBinary(head: Uint8Array): boolean {
  return isBinary(head) && !isKnownBinary(head);
}

/** The pages of a file, with its stores still shut. Undefined for a binary file of no known format. */
export function unopenedPages(
  bytes: Uint8Array,
  name: string,
  options: ScanOptions,
): Iterable<FilePage> | undefined {
  const binary = scanBinary(bytes, name) ?? (options.withCards ? keyOrRequestIn(bytes) : undefined);
  if (binary) return [binary];
  const { isNamed } = options;
  const isText = !isBinary(bytes);
  const reason =
    whyOnlyAPointer(bytes, name, isNamed) ?? ((isNamed || !isText) && whyNotUnpacked(bytes, name, isNamed));
  const pages = isNamed || isText ? textPages(bytes, name, options) : undefined;
  return reason ? [unreadFile(reason), ...(pages ?? [])] : pages;
}

/** The same, with the entries of each store in its place. */
export async function* openedPages(
  bytes: Uint8Array,
  name: string,
  access: StoreAccess,
  options: ScanOptions,
): AsyncGenerator<FilePage> {
  for (const page of unopenedPages(bytes, name, options) ?? []) {
    const opened = await openStores(page, page.text, access);
    // A signed message begins like a store, but has no entries.
    const isMessage = !page.text && hasUnopened(page) && opened.findings.length + opened.unread.length === 0;
    if (isMessage && options.isNamed) yield* textPages(bytes, name, options);
    else yield { ...opened, text: page.text };
  }
}

/** Undefined for an empty file, and for a binary one of no known format. */
export async function asOnePage(filePages: AsyncIterable<FilePage>): Promise<FileScan | undefined> {
  const pages: FilePage[] = [];
  for await (const page of filePages) pages.push(page);
  const text = pages[0]?.text;
  return (
    pages[0] && {
      findings: pages.flatMap(({ findings }) => findings),
      unread: pages.flatMap(({ unread }) => unread),
      text: text?.slice(0, text.length),
    }
  );
}

function* textPages(bytes: Uint8Array, name: string, options: ScanOptions): Generator<FilePage> {
  const text = (options.decode ?? decodeText)(bytes);
  for (const page of scanPages(text, name, options.envLoader, options.hasSmallPages)) {
    yield { findings: options.withCards ? withCards(page) : page.findings, unread: page.unread, text };
  }
}

function keyOrRequestIn(der: Uint8Array): Scan | undefined {
  const credential = keyOrRequestCredential(der);
  return (
    credential && { findings: [{ start: 0, end: 0, credential, wrappings: [], context: {} }], unread: [] }
  );
}
