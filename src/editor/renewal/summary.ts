// What the user is told of a renewal, before and after.
import * as vscode from 'vscode';
import {
  byFile,
  copiesInFiles,
  isComplete,
  isRenewed,
  nameOf,
  newKeyNotes,
  newKeyTerms,
  type LinePlace,
  type Renewal,
  type RenewalReport,
  type SurveyedFile,
} from '../../core/api/renewal';
import { counted, someOf } from '../../core/api/text';
import { formatUtc } from '../../core/api/time';
import { urisShownAs } from '../keys/find-key';
import { askChoice, PICK_BELOW, type Choice } from '../ui/ask';
import { offer } from '../ui/notify';
import type { Source } from './survey';

const RUN_TESTS = 'Run your tests afterwards.';

interface RenewalSummary extends RenewalReport {
  title: string;
  sources: Map<SurveyedFile, Source>;
  /** Files that may hold a copy, but could not be read. */
  unsearched: string[];
}

type Listing = (Choice<LinePlace | 'note' | undefined> | string)[];

/** Returns once the user agrees. A file's row opens the file, and the question stays. */
export async function confirm(summary: RenewalSummary): Promise<void> {
  const { renewals, title, echoes } = summary;
  const renew = {
    label: `Renew ${copiesInFiles(renewals)}`,
    description: termsOf(renewals),
    value: undefined,
  };
  const rows = [
    renew,
    ...renewedRows(renewals),
    ...byFile(echoes).map(({ path, lines }) => row(path, lines, 'repeats the time, and changes with it')),
    ...leftRows(summary),
    ...noteRows(summary),
    { label: RUN_TESTS, value: 'note' as const },
  ];
  for (let place; (place = await askChoice(title, 'Pick Renew, or a file to look at it', rows));) {
    if (place !== 'note') await reveal(place, summary);
  }
}

/** Returns once the user agrees. */
export async function confirmShorter(title: string, oldEnd: number, newEnd: number): Promise<void> {
  const isWanted = await askChoice(`${title}: it already lasts until ${formatUtc(oldEnd)}`, PICK_BELOW, [
    { label: 'Leave it as it is', value: false },
    { label: 'Shorten its life', description: `until ${formatUtc(newEnd)}`, value: true },
  ]);
  if (!isWanted) throw new vscode.CancellationError();
}

export function announce(
  summary: RenewalSummary,
  unsaved: string[],
  undo: () => Promise<void>,
  isConfirmed = true,
): void {
  const { renewals, spared, unsearched } = summary;
  const renewed = renewals.filter(isRenewed);
  const copies = renewed.flatMap(({ replaced }) => replaced).length;
  const stayOld = [...new Set(renewals.filter((each) => !isComplete(each)).flatMap(whatStaysOld))];
  const sparedFiles = byFile(spared).map(({ path, reason }) => `${path} (${reason})`);
  const isUnverifiable = renewed.some(({ signer }) => signer && !signer.jwk);
  const sentences = [
    copies > 0 && `Renewed ${copies > 1 ? `${copiesInFiles(renewed)} ` : ''}${termsOf(renewed)}.`,
    ...newKeyNotes(renewals),
    isUnverifiable && 'It keeps the old signature, so it will not verify.',
    unsaved.length > 0 && `Not yet saved: ${someOf(unsaved)}.`,
    stayOld.length > 0 && `Not renewed: ${someOf(stayOld, '; ')}.`,
    sparedFiles.length > 0 && `Left: ${someOf(sparedFiles, '; ')}.`,
    unsearched.length > 0 && `Not searched for copies: ${someOf(unsearched)}.`,
    // The question before the write has said these.
    ...(copies > 0 && !isConfirmed ? [...summary.notes.map(({ text }) => text), RUN_TESTS] : []),
  ];
  const showAll = async (): Promise<void> => {
    const place = await askChoice(summary.title, 'Pick a file to open it', [
      ...leftRows(summary),
      ...noteRows(summary),
    ]);
    if (place && place !== 'note') await reveal(place, summary);
  };
  offer(
    sentences.filter(Boolean).join(' '),
    {
      ...(copies > 0 && { Undo: undo }),
      ...((stayOld.length + spared.length + unsearched.length > 0 ||
        summary.notes.some(({ places }) => places.length > 0)) && { 'Show What Is Left': showAll }),
    },
    stayOld.length > 0 || isUnverifiable ? 'warning' : 'information',
  );
}

/** `until 2036-01-01 00:00:00 UTC, with the key in .env:2`. */
function termsOf(renewals: Renewal[]): string {
  const renewed = renewals.filter(isRenewed);
  const moved = renewed.filter(({ newKey }) => !newKey?.keepsDates);
  const ends = (moved.length > 0 ? moved : renewed).map(({ successor }) => Number(successor?.end));
  const end = ends.reduce((least, each) => Math.min(least, each), Infinity);
  const keys = [...new Set(renewed.flatMap(({ signer }) => signer?.where ?? []))];
  const key = keys.length > 0 ? `, with the ${keys.length > 1 ? 'keys' : 'key'} in ${someOf(keys)}` : '';
  return `until ${formatUtc(end)}${renewed.some(({ newKey }) => newKey) ? ', with a new key' : ''}${key}`;
}

function renewedRows(renewals: Renewal[]): Listing {
  return renewals.flatMap((renewal) => {
    const { item, asIssuer, keepsOrder, newKey, replaced } = renewal;
    const how = keepsOrder
      ? ', which must stay after an earlier date'
      : `${newKey?.keepsDates ? ', signed again with its old dates' : ''}${newKeyTerms(renewal)}`;
    const what =
      renewals.length > 1
        ? ` of ${nameOf(item)}${asIssuer && !newKey ? ', its issuer, which would end sooner' : ''}`
        : '';
    return byFile(replaced).map(({ path, lines }) =>
      row(path, lines, `${counted(lines.length, 'copy', 'copies')}${what}${how}`),
    );
  });
}

function leftRows({ renewals, spared, unsearched }: RenewalSummary): Listing {
  const rows = [
    ...renewals.flatMap(({ item, left, refusal }) => {
      const what = renewals.length > 1 ? ` (${nameOf(item)})` : '';
      return byFile(left).map(({ path, lines, reason }) =>
        row(path, lines, `stays old: ${reason || refusal}${what}`),
      );
    }),
    ...byFile(spared).map(({ path, lines, reason }) => row(path, lines, `stays: ${reason}`)),
    ...unsearched.map((path) => row(path, [1], 'not searched for copies')),
  ];
  return rows.length > 0 ? ['left as it is', ...rows] : [];
}

/** A long sentence goes in a row's second line, where there is more room. */
function noteRows({ notes }: RenewalSummary): Listing {
  const rows = notes.flatMap(({ text, places }): Listing => {
    if (places.length === 0) return [{ label: text, value: 'note' }];
    return places.map((place) => ({ label: `${place.path}:${place.line}`, detail: text, value: place }));
  });
  return rows.length > 0 ? ['check afterwards', ...rows] : [];
}

function row(path: string, [line = 1]: number[], description: string): Choice<LinePlace> {
  return { label: `${path}:${line}`, description, value: { path, line } };
}

function whatStaysOld({ left, refusal = '' }: Renewal): string[] {
  const files = byFile(left.filter(({ isMeant }) => !isMeant));
  const why = (reason: string): string => reason || refusal.replace(/\.$/, '');
  return (files.length > 0 ? files : byFile(left)).map(({ path, reason }) => `${path} (${why(reason)})`);
}

async function reveal({ path, line }: LinePlace, { sources }: RenewalSummary): Promise<void> {
  const [, source] = [...sources].find(([file]) => file.path === path) ?? [];
  const selection = new vscode.Range(line - 1, 0, line - 1, 0);
  // A preview would take the place of the current document.
  const options = { selection, preview: false, preserveFocus: true };
  const uri = source?.uri ?? urisShownAs(path)[0];
  if (uri) await vscode.commands.executeCommand('vscode.open', uri, options);
}
