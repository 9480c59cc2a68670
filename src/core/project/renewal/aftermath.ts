// What a renewal leaves behind, to be named before the write.
import { Issuers } from '../../formats/certificates/issuers';
import { memoized } from '../../memoize';
import type { Credential } from '../../model/credential';
import { decodeFile } from '../../text/decode';
import { positionFinder } from '../../text/lines';
import { splicedText } from '../../text/splice';
import { formatUtc } from '../../time/format-instant';
import { isAcceptedList } from '../accepted-list';
import { identityOf } from '../copies';
import { OTHER_PEOPLES, type KeepGoing } from '../key-files';
import type { ProjectPath } from '../project';
import { isUnknownBinary } from '../scan-file';
import type { Inventory, InventoryItem } from './inventory';
import { isRenewed, type Renewal, type RenewalPlan } from './renewal';
import type { LinePlace, SurveyedFile } from './surveyed-file';
import { Traces, type Trace } from './traces';
import { nameOf, type PlanNote } from './wording';

export interface AftermathRequest {
  plan: RenewalPlan;
  inventory: Inventory;
  /** Where each surveyed file was read. */
  sources: ReadonlyMap<SurveyedFile, ProjectPath>;
  /** The folders to search, ignored and excluded files included. */
  folders: readonly ProjectPath[];
  keepGoing: KeepGoing;
}

type Unscanned = LinePlace & { credential: Credential };

const NOT_SCANNED = 'in an ignored or excluded file';
const CUT_SHORT = 'The time ran out before every file was searched for old times, digests and copies.';
const OTHER_LENGTH = 'Its length changes here, so a recorded Content-Length no longer fits.';
const STAYS_ACCEPTED =
  'What was accepted stays accepted, with a new line in this list. credlens accept --prune removes the old line.';
const TEST_PATH = /test|spec|fixture|snap/i;

/** Also adds the copies in ignored and excluded files to what each renewal has `left`. */
export async function aftermathOf(request: AftermathRequest): Promise<PlanNote[]> {
  const { plan, inventory, sources, keepGoing } = request;
  const renewals = plan.renewals.filter(isRenewed);
  if (renewals.length === 0) return [];
  const notes = new Notes();
  const traces = new Traces(renewals);
  const search = (path: string, text = '', withDays = TEST_PATH.test(path)): void => {
    for (const { line, traces: found } of traces.in(text, withDays))
      notes.add(traceText(found), { path, line });
  };

  const changesIn = new Map(plan.rewrites.map(({ file, changes }) => [file, changes]));
  for (const file of sources.keys()) {
    const changes = changesIn.get(file);
    search(file.path, splicedText(file.text ?? '', changes ?? []), changes && true);
  }
  const unscanned: Unscanned[] = [];
  let isCutShort = false;
  for await (const { project, path, isScanned } of otherFiles(request)) {
    if ((isCutShort = !(await keepGoing()))) break;
    const name = project.host.nameOf(path);
    const bytes = await project.tree.read(path, isUnknownBinary).catch(() => undefined);
    const text = bytes && decodeFile(bytes);
    search(name, text);
    const scan =
      bytes && !isScanned ? await project.scan(path, bytes, { name }).catch(() => undefined) : undefined;
    const positionOf = positionFinder(text ?? '');
    for (const { credential, start } of scan?.findings ?? [])
      if (credential.window) unscanned.push({ credential, path: name, line: positionOf(start).line });
  }

  nameUnscannedCopies(renewals, unscanned);
  await noteUnscannedIssuers(renewals, unscanned, inventory, notes);
  await noteIssuersLeftAsMeant(renewals, inventory, notes);
  await noteUnscannedUnderOldKeys(renewals, unscanned, inventory, notes);
  for (const { path } of changesIn.keys())
    if (isAcceptedList(path)) notes.add(STAYS_ACCEPTED, { path, line: 1 });
  noteCaveats(renewals, notes);
  if (isCutShort) notes.add(CUT_SHORT);
  return notes.all();
}

/** First those that a scan reads, and in which the survey found nothing. Then those that it passes over. */
async function* otherFiles({
  sources,
  folders,
}: AftermathRequest): AsyncGenerator<ProjectPath & { isScanned: boolean }> {
  const seen = new Set([...sources.values()].map(({ project, path }) => project.host.nameOf(path)));
  const everything = {
    noIgnore: true,
    keepsExcluded: true,
    isExcluded: (path: string) => OTHER_PEOPLES.test(path),
  };
  for (const isScanned of [true, false]) {
    for (const { project, path: start } of folders) {
      for await (const { kind, path } of project.walk({ start, ...(!isScanned && everything) })) {
        if (kind !== 'file' || seen.has(project.host.nameOf(path))) continue;
        seen.add(project.host.nameOf(path));
        yield { project, path, isScanned };
      }
    }
  }
}

function traceText(traces: Trace[]): string {
  const [{ renewal, what }] = traces as [Trace];
  const others = traces.length > 1 ? ` and ${traces.length - 1} more` : '';
  const { item } = renewal;
  const time = what === 'end' ? ` (${formatUtc(item.end)})` : '';
  return `The old ${what} of ${nameOf(item)}${time}${others} is still written here.`;
}

function nameUnscannedCopies(renewals: Renewal[], unscanned: Unscanned[]): void {
  const byIdentity = new Map(renewals.map((renewal) => [identityOf(renewal.item.credential), renewal]));
  for (const { credential, path, line } of unscanned)
    byIdentity.get(identityOf(credential))?.left.push({ path, line, reason: NOT_SCANNED, isMeant: true });
}

async function noteUnscannedIssuers(
  renewals: Renewal[],
  unscanned: Unscanned[],
  inventory: Inventory,
  notes: Notes,
): Promise<void> {
  const unknown = unscanned.filter(({ credential }) => credential.lineage && !inventory.itemOf(credential));
  if (unknown.length === 0) return;
  const issuers = new Issuers(unknown, ({ credential }) => credential.bytes);
  const chain = new Set<Credential>();
  for (const { item } of renewals)
    for (const { credential } of [item, ...(await inventory.issuersOf(item))]) chain.add(credential);
  for (const { bytes } of chain) {
    for (const { credential, ...place } of bytes ? (await issuers.of(bytes)).issuers : []) {
      const end = Number(credential.window?.end);
      if (!chain.has(credential) && inventory.endsSooner({ end })) {
        const text = `Its issuer ${credential.label?.()} ends sooner, ${formatUtc(end)}, but is ${NOT_SCANNED}, and is left.`;
        notes.add(text, place);
      }
      chain.add(credential);
    }
  }
}

/** The chain ends with such an issuer, however long the renewed certificate lasts. */
async function noteIssuersLeftAsMeant(
  renewals: Renewal[],
  inventory: Inventory,
  notes: Notes,
): Promise<void> {
  const issuers = new Set<InventoryItem>();
  for (const { item, newKey } of renewals)
    for (const issuer of newKey?.keepsDates ? [] : await inventory.issuersOf(item)) issuers.add(issuer);
  for (const { credential, copies, end } of issuers) {
    if (!inventory.endsSooner({ end }) || !copies.every(({ meant }) => meant)) continue;
    const ending = `Its issuer ${credential.label?.()} ends sooner, ${formatUtc(end)}`;
    for (const copy of copies) notes.add(`${ending}, and is left: ${copy.meant}.`, copy);
  }
}

/** Those that also stand in a scanned file are named as copies. */
async function noteUnscannedUnderOldKeys(
  renewals: Renewal[],
  unscanned: Unscanned[],
  inventory: Inventory,
  notes: Notes,
): Promise<void> {
  const rekeyed = renewals.filter(({ newKey }) => newKey?.ownKey).map(({ item }) => item.credential);
  const issuers = new Issuers(rekeyed, ({ bytes }) => bytes);
  for (const { credential, ...place } of rekeyed.length > 0 ? unscanned : []) {
    if (!credential.bytes || inventory.itemOf(credential)) continue;
    const [issuer] = (await issuers.of(credential.bytes)).issuers;
    if (issuer) {
      const text = `The old key of ${issuer.label?.()} signed this too. It is ${NOT_SCANNED}, so it is left, and will no longer verify.`;
      notes.add(text, place);
    }
  }
}

function noteCaveats(renewals: Renewal[], notes: Notes): void {
  const lengthOf = ({ bytes, text }: Pick<Credential, 'bytes' | 'text'>): number => (bytes ?? text).length;
  const isRecording = memoized(({ text = '' }: SurveyedFile) => /content[-_]?length/i.test(text));
  for (const { item, successor, replaced } of renewals) {
    if (!successor) continue;
    // A token's length may be stated in another file, as in a test of a response.
    const isToken = item.credential.kind.verifiedBy === 'signature';
    for (const copy of lengthOf(item.credential) === lengthOf(successor) ? [] : replaced)
      if (isToken || isRecording(copy.file)) notes.add(OTHER_LENGTH, copy);
    for (const caveat of item.renewer?.caveats?.(successor) ?? []) notes.add(caveat);
  }
}

/** Each sentence once, and each of its places once. */
class Notes {
  private readonly byText = new Map<string, Map<string, LinePlace>>();

  add(text: string, place?: LinePlace): void {
    const places = this.byText.get(text) ?? new Map<string, LinePlace>();
    this.byText.set(text, place ? places.set(`${place.line} ${place.path}`, place) : places);
  }

  all(): PlanNote[] {
    return [...this.byText].map(([text, places]) => ({ text, places: [...places.values()] }));
  }
}
