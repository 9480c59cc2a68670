// The new content of each file that a plan changes.
import { movesDate } from '../../formats/expiry/date-renewer';
import { identityOf } from '../copies';
import type { Unlocker } from '../unlocker';
import type { DateSteps } from './echoes';
import { leave, leaveCopies, type Renewal, type RenewalRequest } from './renewal';
import type { Occurrence } from './surveyed-file';
import { rewriteOf, type Rewrite } from './rewrite';
import { withStoresRewritten } from './store-rewrites';

export async function rewritesOf(renewals: Renewal[], unlocker?: Unlocker): Promise<Rewrite[]> {
  // Issuers go first: after a kill, a certificate that is still due leads the next run to the rest of them.
  const successors = new Map(
    renewals
      .toSorted((a, b) => Number(b.asIssuer) - Number(a.asIssuer))
      .flatMap(({ replaced, successor }) => replaced.map((copy) => [copy, successor])),
  );
  const steps = dateStepsOf(renewals);
  const rewrites: Rewrite[] = [];
  for (const file of new Set([...successors.keys()].map(({ file }) => file))) {
    const copies = file.copies.filter((copy) => successors.has(copy));
    const idOf = ({ finding }: Occurrence): string => identityOf(finding.credential);
    const here = new Map(copies.map((copy) => [idOf(copy), successors.get(copy)]));
    if (copies.some((copy) => here.get(idOf(copy)) !== successors.get(copy))) {
      leave(renewals, file, 'only some of its copies there are meant to stay expired');
      continue;
    }
    const replacing = await withStoresRewritten(file, copies, (old) => here.get(identityOf(old)), unlocker);
    if (replacing.left.size > 0) leaveCopies(renewals, (copy) => replacing.left.get(copy));
    if (replacing.findings.length === 0) continue;
    const rewrite = rewriteOf(file, replacing.findings, replacing.successorOf, steps);
    if (rewrite) rewrites.push(rewrite);
    else leave(renewals, file, 'written in a way that cannot be written back');
  }
  return rewrites;
}

/** The tests that only assert a date which moves in another file. */
export async function echoRewritesOf(
  request: RenewalRequest,
  renewals: readonly Renewal[],
  others: readonly Rewrite[],
): Promise<Rewrite[]> {
  const steps = dateStepsOf(renewals);
  const isRewritten = new Set(others.map(({ file }) => file));
  const rewrites: Rewrite[] = [];
  for (const file of steps.size > 0 ? request.inventory.files : []) {
    if (!file.isTestPath || file.text === undefined || isRewritten.has(file)) continue;
    const rewrite = rewriteOf(file, [], () => undefined, steps);
    if (rewrite?.changes.length && !(await request.obstacleTo(file, false))) rewrites.push(rewrite);
  }
  return rewrites;
}

function dateStepsOf(renewals: readonly Renewal[]): DateSteps {
  const dates = renewals.filter(({ item }) => movesDate(item.renewer));
  const staying = new Set(dates.filter(({ left }) => left.length > 0).map(({ item }) => item.end));
  return new Map(
    dates.flatMap(({ item: { end }, successor }) =>
      successor && !staying.has(end) ? [[end, successor.end - end]] : [],
    ),
  );
}
