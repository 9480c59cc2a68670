import * as vscode from 'vscode';
import { isInStore, renewActionOf } from '../../core/api/expiry';
import { InputError } from '../../core/api/limits';
import { endOf, type Credential, type Finding } from '../../core/api/model';
import { groupCopies, identityOf } from '../../core/api/project';
import { formatUtc } from '../../core/api/time';
import { offers, targetsOf, type Target } from '../targets/target';
import { entryAt } from '../verify/verify-chain';
import type { Services } from '../services';
import { uriInView } from '../workspace/unlock';
import { askChoice, PICK_BELOW } from '../ui/ask';
import { readSavedFile } from '../saved/saved-file';

/** The one pointed at. All in a store share their place, so there the user picks. The argument may be a file's URI, or a link of its page. */
export async function certificatesMeant(
  services: Services,
  argument: unknown,
): Promise<{ credentials: Credential[]; target?: Target }> {
  const entry = entryAt(argument);
  if (entry?.index !== undefined) {
    const { pages } = await readSavedFile(vscode.Uri.parse(entry.store), services.projects);
    const finding = pages.flat()[entry.index];
    if (!finding) throw new InputError('The file changed meanwhile, and no longer holds this.');
    return { credentials: await pickedFrom([finding]) };
  }
  const uri = argument instanceof vscode.Uri ? argument : uriInView();
  const targets = targetsOf(services, argument, offers('renewCertificate')).filter(
    ({ document }) => !(argument instanceof vscode.Uri) || document.uri.toString() === argument.toString(),
  );
  const [target] = targets;
  if (target && !isInStore(target.finding.credential.stored))
    return { credentials: [target.finding.credential], target };
  const saved = !target && uri ? await readSavedFile(uri, services.projects) : undefined;
  return {
    credentials: await pickedFrom(saved?.pages.flat() ?? targets.map(({ finding }) => finding)),
    target,
  };
}

async function pickedFrom(findings: Finding[]): Promise<Credential[]> {
  const renewable = findings
    .map(({ credential }) => credential)
    .filter((each) => renewActionOf(each) === 'renewCertificate');
  const all = groupCopies(renewable, identityOf)
    .map(([first]) => first)
    .sort((a, b) => endOf(a.window) - endOf(b.window));
  if (all.length === 0)
    throw new InputError('Put the cursor on an X.509 certificate to renew it, or open a keystore.');
  if (all.length === 1) return all;
  return askChoice('Renew which certificate?', PICK_BELOW, [
    ...all.map((each) => ({
      label: each.label?.() ?? each.kind.name,
      description: [
        each.stored?.entry,
        Number.isFinite(endOf(each.window)) && `until ${formatUtc(endOf(each.window))}`,
      ]
        .filter(Boolean)
        .join(', '),
      value: [each],
    })),
    { label: 'All of them', value: all },
  ]);
}
