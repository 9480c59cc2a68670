import type { Card } from '../model/card';
import type { Finding } from '../model/finding';
import type { Viewpoint } from '../model/settings';

/** The credential's card, with what its wrappings add. */
export function describe({ credential, context, wrappings }: Finding, view: Viewpoint): Card {
  const card = credential.kind.card(credential, context, view);
  if (!wrappings.some(({ kind }) => kind === 'base64')) return card;
  return { ...card, notes: [...card.notes, { text: 'Read from inside base64.', below: true }] };
}
