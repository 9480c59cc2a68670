import { movesDate } from '../../core/api/expiry';
import { InputError } from '../../core/api/limits';
import type { Viewpoint } from '../../core/api/model';
import { fingerprintOf, isDue } from '../../core/api/project';
import {
  aftermathOf,
  echoPlaces,
  Inventory,
  isComplete,
  isOld,
  lockedStoresOf,
  noteInJournal,
  planRenewal,
  select,
  Survey,
  type InventoryItem,
  type Occurrence,
  type Renewal,
} from '../../core/api/renewal';
import { DAY, DURATION_HELP, parseLifetime, SECOND } from '../../core/api/time';
import { contains } from '../../disk/folders';
import { obstacleOnDisk } from '../../disk/obstacles';
import { JOURNAL_FILE } from '../../disk/journal-file';
import type { Arguments } from '../arguments';
import { EXIT, type ExitCode } from '../exit-code';
import { print } from '../io/output';
import { givenKeys, type GivenKey } from '../keys';
import { onlyAmong } from '../only';
import { nextCommands } from '../renew/next-command';
import { renewalJson, renewalText } from '../renew/report';
import { keyAccess, timeLimit } from '../renew/signers';
import { projectOf, surveyPaths } from '../renew/survey';
import { writePlan } from '../renew/write';
import { projectsOf } from '../scan/options';
import { shown } from '../scan/paths';
import { resolvePaths } from '../scan/targets';

const DEFAULT_LIFETIME_MS = 3650 * DAY;
const ELSEWHERE = { reason: 'outside the paths given', isMeant: true };

/** It runs again if the files change before it writes. It then gets the `keys`, since standard input is read only once. */
export async function run(args: Arguments, count = 1, keys?: GivenKey[]): Promise<ExitCode> {
  const format = args.choice('format', ['text', 'json']);
  const now = Math.floor(Date.now() / SECOND) * SECOND;
  const lifetimeMs =
    args.value('for', `at least a second, as ${DURATION_HELP}`, (text) => parseLifetime(text, now)) ??
    DEFAULT_LIFETIME_MS;
  const projects = await projectsOf(args);
  const view: Viewpoint = { now, settings: projects.settings };
  if (args.positionals.includes('-'))
    throw new InputError('renew changes files: give paths, not standard input.');
  const paths = resolvePaths(args.positionals.length > 0 ? args.positionals : ['.']);
  const given = keys ?? (await givenKeys(args));

  const survey = new Survey(now);
  await surveyPaths(survey, paths, projects);
  const missed = survey.skipped.find(({ named }) => named);
  if (missed) throw new InputError(`Cannot read ${missed.file}: ${missed.reason}.`);
  const named = new Set(survey.files);
  const idOf = ({ finding }: Occurrence): string => fingerprintOf(finding.credential);
  const only = onlyAmong(
    args,
    survey.files.flatMap(({ copies }) => copies.map(idOf)),
  );
  const isTaken = (copy: Occurrence): boolean =>
    only ? only.has(idOf(copy)) : isDue(copy.timing) || (args.has('expired') && isOld(copy.timing));
  const tops = [...new Set(paths.map(projectOf))];
  // Issuers and further copies may stand anywhere in the project, but not above where the user works.
  // Under a new key no copy may stay behind, so then the whole project counts.
  const isWhole = (top: string): boolean => args.has('new-keys') && top !== process.cwd();
  const around = tops.map((top) => (contains(top, process.cwd()) && !isWhole(top) ? '.' : shown(top)));
  if (survey.files.some(({ copies }) => copies.some(isTaken)))
    await surveyPaths(survey, resolvePaths(around), projects);

  const { files, sources } = survey;
  const inventory = new Inventory(files, { now, lifetimeMs, fromNow: args.has('from-now') }, JOURNAL_FILE);
  const items = inventory.items.sort((a, b) => a.end - b.end);
  const halfRenewed = new Set(only ? [] : items.filter((item) => inventory.isHalfRenewed(item)));
  const { chosen, spared } = select(
    inventory,
    items,
    (copy, item) =>
      named.has(copy.file) && (isTaken(copy) || (copy.timing === 'later' && halfRenewed.has(item))),
  );
  const { withheld, ...access } = keyAccess(projects, {
    given,
    tops,
    isNamed: (file) => named.has(file),
    wantsNewKeys: args.has('new-keys'),
  });
  const plan = await planRenewal({
    inventory,
    chosen,
    dates: args.has('dates') ? { isNamed: (file) => sources.get(file)?.named === true } : undefined,
    ...access,
    obstacleTo(file, asIssuer) {
      if (!named.has(file) && !asIssuer) return Promise.resolve(ELSEWHERE);
      const reason = obstacleOnDisk(file.path, tops);
      return Promise.resolve(reason === undefined ? undefined : { reason });
    },
  });
  const folders = around.map((folder) => projects.folderAt(folder));
  const notes = await aftermathOf({ plan, inventory, sources, folders, keepGoing: timeLimit() });
  if (args.has('write')) noteInJournal(plan, inventory);
  if (args.has('write') && !(await writePlan(plan, count))) return run(args, count + 1, given);

  const renewals = plan.renewals.filter(
    (renewal) => only || withheld.has(renewal.item) || !isKeylessRecording(renewal),
  );
  const listed = new Set(renewals.map(({ item }) => item));
  const locked = lockedStoresOf(plan, files).map((file) => ({ file, reason: 'a locked keystore' }));
  const isPassedOver = (item: InventoryItem): boolean =>
    item.renewer !== undefined &&
    !movesDate(item.renewer) &&
    !listed.has(item) &&
    item.copies.some((copy) => named.has(copy.file) && isOld(copy.timing) && !isTaken(copy));
  const outcome = {
    isWritten: args.has('write'),
    renewals,
    echoes: echoPlaces(plan),
    spared,
    notes,
    nextCommands: nextCommands(args, withheld),
    skipped: [...survey.skipped.map(({ file, reason }) => ({ file, reason })), ...locked],
    passedOver: only ? 0 : items.filter(isPassedOver).length,
  };
  await print(format === 'json' ? renewalJson(outcome) : renewalText(outcome, view));
  // An issuer that is not due, and whose key is kept elsewhere, is only named.
  const isDone = renewals.every((each) => isComplete(each) || (each.asIssuer && each.refusal));
  return isDone ? EXIT.ok : EXIT.failed;
}

export function moreHelp(): string {
  return `DURATION is ${DURATION_HELP}.`;
}

/** A short-lived token with no key in the project is recorded traffic, so we do not report it. */
function isKeylessRecording({ item, refusal }: Renewal): boolean {
  return (
    refusal !== undefined && item.copies.every(({ timing }) => timing === 'recording' || timing === 'meant')
  );
}
