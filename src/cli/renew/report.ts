import { countdown, type Viewpoint } from '../../core/api/model';
import { groupCopies, PASSWORDS_VARIABLE } from '../../core/api/project';
import {
  byFile,
  copiesInFiles,
  isComplete,
  isRenewed,
  lacksStorePassword,
  nameOf,
  newKeyNotes,
  newKeyTerms,
  type LinePlace,
  type Renewal,
  type RenewalReport,
  type SkippedFile,
} from '../../core/api/renewal';
import { counted, inert, someOf } from '../../core/api/text';
import { formatUtc, isoString } from '../../core/api/time';
import { paint, toJson } from '../io/output';

interface RenewalOutcome extends RenewalReport {
  isWritten: boolean;
  nextCommands: (renewal: Renewal) => string[];
  /** What could not be read, and so may hold further copies. */
  skipped: SkippedFile[];
  /** How many ended long ago, and were not taken. */
  passedOver: number;
}

const MAX_LINES_LISTED = 8;

export function renewalJson(outcome: RenewalOutcome): string {
  const { isWritten, renewals, echoes, spared, skipped } = outcome;
  const instant = (end: unknown): string | null => (typeof end === 'number' && isoString(end)) || null;
  const placeJson = ({ path, line }: LinePlace): object => ({ file: path, line });
  const credentials = renewals.map((renewal) => {
    const { item, successor, signer, refusal, asIssuer, newKey, replaced, left } = renewal;
    return {
      kind: item.credential.kind.id,
      label: item.credential.label?.() ?? null,
      expiresAt: instant(item.end),
      renewedUntil: replaced.length > 0 ? instant(successor?.end) : null,
      asIssuer,
      key: signer?.where ?? null,
      ...(newKey && { newKey: newKey.ownKey ? 'own' : 'issuer' }),
      reason: refusal ?? null,
      next: outcome.nextCommands(renewal),
      copies: replaced.map(placeJson),
      left: left.map(({ path, line, reason, isMeant = false }) => ({
        file: path,
        line,
        reason: reason || refusal,
        meant: isMeant,
      })),
    };
  });
  const left = spared.map(({ path, line, reason }) => ({ file: path, line, reason }));
  const alsoChanged = echoes.map(placeJson);
  const notes = outcome.notes.map(({ text, places }) => ({ message: text, places: places.map(placeJson) }));
  return `${toJson({ version: 1, written: isWritten, credentials, alsoChanged, spared: left, notes, skipped })}\n`;
}

/** What is renewed comes first, and what stays old last, where it is seen. */
export function renewalText(outcome: RenewalOutcome, view: Viewpoint): string {
  const { isWritten, renewals, echoes, spared, skipped } = outcome;
  const heading = ({ item, asIssuer, keepsOrder }: Renewal): string => {
    const { window } = item.credential;
    const time = window ? `, ${countdown(window, view.now, view.settings)}` : '';
    const why = keepsOrder
      ? ': it must stay after an earlier date'
      : asIssuer
        ? ': an issuer that would end sooner'
        : '';
    return paint('bold', inert(nameOf(item))) + time + why;
  };

  const renewed = renewals.filter(isRenewed).map((renewal) => {
    const { successor, signer, replaced, left } = renewal;
    const key = signer?.where ? `, with the key in ${inert(signer.where)}` : '';
    const until = formatUtc(Number(successor?.end));
    return [
      heading(renewal),
      renewal.newKey?.keepsDates
        ? `  ${paint('green', isWritten ? 'Signed again' : 'To be signed again')} with its old dates${newKeyTerms(renewal)}`
        : `  ${paint('green', isWritten ? 'Renewed' : 'To be renewed')} until ${until}${newKeyTerms(renewal) || key}`,
      ...placeLines(replaced),
      ...placeLines(left.filter(({ isMeant }) => isMeant)).map((line) => paint('dim', line)),
    ];
  });
  const faultOf = ({ refusal, replaced }: Renewal): string =>
    `${paint('red', replaced.length > 0 ? 'Not every copy.' : 'Not renewed.')} ${inert(refusal ?? 'These stay old:')}`;
  const staying = ({ left }: Renewal): string[] => placeLines(left.filter(({ isMeant }) => !isMeant));
  // The cause and the next step are said once for all that share them.
  const unfinished = groupCopies(
    renewals.filter((renewal) => !isComplete(renewal)),
    faultOf,
  ).map((alike) => {
    const [first, second] = alike;
    const lead = alike.some(({ needsNewKey }) => needsNewKey) ? 'If the key is lost:' : 'Next:';
    const commands = [...new Set(alike.flatMap(outcome.nextCommands))];
    return [
      second ? paint('bold', counted(alike.length, 'credential')) : heading(first),
      `  ${faultOf(first)}`,
      ...(second ? alike.flatMap((each) => [`  ${heading(each)}`, ...staying(each)]) : staying(first)),
      ...commands.map(
        (command, index) => `  ${index === 0 ? lead : 'Then:'} ${paint('bold', inert(command))}`,
      ),
    ];
  });
  const notes = skipped.map(({ file, reason }) => `Not searched for copies: ${inert(file)}: ${reason}.`);
  const behind = outcome.notes.flatMap(({ text, places }) => [
    `  ${inert(text)}`,
    ...placeLines(places, Infinity),
  ]);
  const blocks = [
    ...renewed,
    ...(echoes.length > 0
      ? [[paint('bold', 'These repeat a time, and change with it'), ...placeLines(echoes)]]
      : []),
    ...(spared.length > 0 ? [[paint('bold', 'Left as they are'), ...placeLines(spared)]] : []),
    ...(behind.length > 0 ? [[paint('bold', 'To check afterwards'), ...behind]] : []),
    ...unfinished,
    [
      ...notes,
      newKeyNotes(renewals).map(inert),
      lacksStorePassword(renewals)
        ? `Set ${PASSWORDS_VARIABLE} to the passwords of those keystores, one a line.`
        : [],
      totals(outcome),
    ].flat(),
  ];
  return `${blocks.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}

function placeLines(places: (LinePlace & { reason?: string })[], most = MAX_LINES_LISTED): string[] {
  return byFile(places).map(({ path, lines, reason }) => {
    return `    ${inert(path)}:${someOf([...new Set(lines)], ', ', most)}${reason ? `  left: ${reason}` : ''}`;
  });
}

function totals({ isWritten, renewals, spared, passedOver }: RenewalOutcome): string {
  const renewed = renewals.filter(isRenewed);
  const unfinished = renewals.filter((renewal) => !isComplete(renewal)).length;
  const what = `${counted(renewed.length, 'credential')}: ${copiesInFiles(renewed)}.`;
  return [
    renewals.length === 0 && (spared.length > 0 ? 'Nothing is to be renewed.' : 'Nothing is due.'),
    renewed.length > 0 && `${isWritten ? 'Renewed' : 'Would renew'} ${what}`,
    unfinished > 0 && `${counted(unfinished, 'credential')} cannot be renewed everywhere.`,
    passedOver > 0 && `${passedOver} more ended long ago or lived for under a day, and will not be renewed.`,
    renewed.length > 0 &&
      (isWritten ? 'Now run your tests.' : 'Nothing was changed: add --write, then run your tests.'),
  ]
    .filter(Boolean)
    .join('\n');
}
