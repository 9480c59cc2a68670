import { CRL } from '../../core/api/certificates';
import { pemText } from '../../core/api/keys';
import { InputError } from '../../core/api/limits';
import type { Credential } from '../../core/api/model';
import { memoized } from '../../core/api/project';
import {
  echoPlaces,
  Inventory,
  lockedStoresOf,
  noteInJournal,
  planRenewal,
  READ_ONLY,
  select,
  type RenewalPlan,
  type SurveyedFile,
} from '../../core/api/renewal';
import { wrapped } from '../../core/api/text';
import { host } from '../host';
import { notebookOf } from '../state/own-documents';
import { applyPlan, refusalAt } from './apply';
import { askDate, askLifetime, type NewDate } from './ask-term';
import { keyAccess } from './signers';
import { certificatesMeant } from './store-entries';
import { announce, confirm, confirmShorter } from './summary';
import { searchAftermath, sourceOf, surveyWorkspace, type Source } from './survey';
import type { Services } from '../services';
import { wholeSecond } from '../state/clock';
import { causeOfRefusal, isCurrent, offerToCopy } from '../edits/edit';
import { isReadOnly } from '../edits/read-only';
import { isRow, renewablesOf } from '../workspace/rows';
import { offers, targetsOf, type Target } from '../targets/target';

export async function renewToken(services: Services, argument: unknown): Promise<void> {
  const [target] = targetsOf(services, argument, offers('renew'));
  if (!target) throw new InputError('Put the cursor on a JWT that has an exp claim to renew it.');
  await renew(services, 'Renew Test Token', [target.finding.credential], target);
}

export async function renewCertificate(services: Services, argument: unknown): Promise<void> {
  const { credentials, target } = await certificatesMeant(services, argument);
  const title = credentials.every(({ kind }) => kind === CRL)
    ? 'Renew Revocation List'
    : 'Renew Test Certificate';
  await renew(services, title, credentials, target);
}

export async function moveDate(services: Services, argument: unknown): Promise<void> {
  const [target] = targetsOf(services, argument, offers('moveDate'));
  if (!target)
    throw new InputError('Put the cursor on the date of an expiry field, a cookie or SAML to move it.');
  const { credential } = target.finding;
  await renew(services, 'Move Date', [credential], target, (title) => askDate(title, credential));
}

/** A row of the view, or all the rows of a group. */
export async function renewRow(services: Services, row: unknown): Promise<void> {
  if (!isRow(row))
    throw new InputError('Run Scan Workspace, and choose Renew on a row or a group of the view.');
  await renew(services, 'copies' in row ? 'Renew' : 'Renew All', renewablesOf(row), undefined);
}

async function renew(
  services: Services,
  title: string,
  credentials: Credential[],
  target: Target | undefined,
  askTerm: (title: string) => Promise<NewDate> = askLifetime,
): Promise<void> {
  const current = target && sourceOf(target);
  const { lifetimeMs, end } = await askTerm(title);
  // The real time, whatever View As Of shows: a token issued in the future would be refused today.
  const now = wholeSecond(Date.now());
  const seeksCertificates = credentials.some(({ bytes }) => bytes);
  const { sources, skipped } = await surveyWorkspace(services, current, now, seeksCertificates);
  const files = [...sources.keys()];
  const inventory = new Inventory(files, { now, lifetimeMs }, host.journal);
  const asked = [...new Set(credentials.flatMap((credential) => inventory.itemOf(credential) ?? []))];
  const [first] = asked;
  if (!first) throw new InputError('The files changed meanwhile, and no longer contain this credential.');
  const pointed =
    target &&
    first.copies.find(
      ({ file, finding }) => sources.get(file)?.snapshot === target && finding.start === target.finding.start,
    );
  // The copy that the user points at is renewed whatever its name or comment says.
  if (pointed) pointed.meant = undefined;
  // Of a group, those that end later are simply left.
  const isSingle = asked.length === 1;
  if (isSingle && first.end > inventory.end) await confirmShorter(title, first.end, inventory.end);
  const { chosen, spared } = select(inventory, asked, () => true, isSingle);

  const plan = await planRenewal({
    inventory,
    chosen,
    dates: pointed && { isNamed: (file) => file === pointed.file, pointed: { copy: pointed, end } },
    ...keyAccess(services, title, sources, isSingle ? first : undefined),
    obstacleTo: memoized((file: SurveyedFile) => obstacleTo(sources.get(file) as Source, target)),
  });
  const notes = await searchAftermath(services, { plan, inventory, sources });
  const summary = {
    title,
    renewals: plan.renewals,
    echoes: echoPlaces(plan),
    spared,
    notes,
    sources,
    unsearched: [...skipped, ...lockedStoresOf(plan, files)],
  };
  const isOneEdit =
    target &&
    plan.rewrites.length === 1 &&
    plan.renewals.flatMap(({ replaced }) => replaced).length === 1 &&
    plan.renewals.every(({ left }) => left.length === 0) &&
    notes.every(({ places }) => places.length === 0);
  const isStale = (): boolean => target !== undefined && !isCurrent(target);
  if (plan.rewrites.length > 0 && !isOneEdit && !isStale()) await confirm(summary);
  if (target && isStale() && offerResult(plan, target)) return;

  noteInJournal(plan, inventory);
  const { step, unsaved } = await applyPlan(plan, sources, target);
  const refusal = target && refusalAt(target, plan, sources);
  if (!refusal?.isAll) announce(summary, unsaved, () => step.undo(), !isOneEdit);
  if (target && refusal) offerResult(plan, target, refusal.sentence);
}

export async function obstacleTo(
  { uri, snapshot }: Source,
  target: Target | undefined,
): Promise<{ reason: string } | undefined> {
  const file = (snapshot && notebookOf(snapshot.document)?.uri) ?? uri;
  if (await isReadOnly(file)) return { reason: READ_ONLY };
  const reason = file.scheme !== 'untitled' && (await host.obstacleToWriting(file, target?.document.uri));
  return reason ? { reason } : undefined;
}

/** Where nothing was overwritten. False if there is no result either. */
function offerResult({ renewals: [renewal] }: RenewalPlan, target: Target, why?: string): boolean {
  const { bytes, text, changes } = renewal?.successor ?? {};
  // Under a new key it is of no use alone.
  if (text === undefined || renewal?.newKey) return false;
  const isList = renewal?.item.credential.kind === CRL;
  const what = isList ? 'revocation list' : bytes ? 'certificate' : changes ? 'text' : 'token';
  const pem = bytes && pemText(isList ? 'X509 CRL' : 'CERTIFICATE', bytes);
  offerToCopy(
    `${why ?? `${causeOfRefusal(target)}, so nothing was overwritten.`} The renewed ${what} is ready to copy.`,
    pem ?? wrapped(text, target.finding.wrappings),
    pem ?? text,
  );
  return true;
}
