import type { Row } from '../../model/card';
import type { Window } from '../../model/window';
import type { ExpiringCredential } from '../expiry/credential';
import { expiryKind } from '../expiry/kind';
import { endsTooEarly } from '../expiry/stated-times';
import type { Profile } from './contents';
import type { Keystore } from './keystore';

export const APPLE_PROFILE = expiryKind({
  id: 'apple-profile',
  name: 'Provisioning profile',
  advice: 'Generate a new one.',
  nextStep: 'Only Apple can sign it. Generate a new profile in Xcode, or in your Apple Developer account.',
  answers: {
    start: 'none; issued at `CreationDate`',
    length: 'until `ExpirationDate`',
    clock: 'the device’s and Xcode’s; UTC',
    edge: 'not established',
  },
});

export function profileCredential(profile: Profile, { text, bytes, stored }: Keystore): ExpiringCredential {
  const window: Window = {
    issued: profile.created,
    end: profile.expires,
    clock: 'UTC, on the clock of the device or of Xcode',
    edge: 'not-established',
  };
  const rows: Row[] = [
    { label: 'Name', value: profile.name ?? '' },
    { label: 'App', value: profile.app ?? '' },
    { label: 'Team', value: profile.team ?? '' },
    { label: 'UUID', value: profile.uuid ?? '', below: true },
  ];
  return {
    kind: APPLE_PROFILE,
    text,
    bytes,
    stored,
    label: () => profile.name,
    window,
    suspicion: endsTooEarly(window),
    details: () => ({
      rows: rows.filter(({ value }) => value),
      notes: [{ text: 'Apple’s signature and the developer certificates are not checked.', below: true }],
    }),
  };
}
