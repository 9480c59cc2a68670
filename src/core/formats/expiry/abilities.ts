// The hover, the menus, the quick fixes, the view, `check` and `renew` all ask here, so they cannot disagree.
import type { Action } from '../../model/card';
import type { Credential, Stored } from '../../model/credential';
import { isExpiring, type ExpiringCredential, type NextStep } from './credential';
import type { Renewer } from './renewer';

/** Undefined for a credential that only its issuer can renew. */
export function renewerOf(credential: Credential): Renewer | undefined {
  return isExpiring(credential) ? credential.kind.renewer?.(credential) : undefined;
}

/** The command that renews it where it stands, if one does. */
export function renewActionOf(credential: Credential): Action | undefined {
  return renewerOf(credential)?.action;
}

/** What to do about a credential that has no renewer. */
export function nextStepOf(credential: Credential): NextStep {
  const { kind, nextStep } = credential as ExpiringCredential;
  return nextStep?.() ?? { text: kind.nextStep ?? `CredLens cannot renew it. ${kind.advice}`, commands: [] };
}

/** What can be done with a credential that expires, in the order of the hover's links. */
export function actionsOf(credential: Credential): Action[] {
  if (!isExpiring(credential)) return [];
  const { verifiedBy, moreActions } = credential.kind;
  const actions = [verifiedBy && 'verify', ...(moreActions?.(credential) ?? []), 'openDecoded'] as const;
  return [...actions, renewActionOf(credential)].filter((action) => action !== undefined);
}

/** A file of plain DER is no store. */
export function isInStore(stored: Stored | undefined): boolean {
  return stored?.container !== undefined && stored.container !== 'der';
}
