import type { Note } from '../../model/card';
import type { Lookup } from './format';

export const CHECKED_ON_ARRIVAL: Note = {
  text: 'It is checked when a request arrives: a running download finishes, but a retry fails.',
  detail: true,
};

export const SIGN_BLOB: Note = {
  text: 'If it was signed through signBlob, whose keys rotate, it is only assured for 12 hours.',
  below: true,
};

export const AZURE_SKEW: Note = {
  text: 'Azure’s clocks may differ by up to 15 minutes either way. That is not a grace period.',
  below: true,
};

export const GENERIC_SHAPE: Note = {
  text: 'Other frameworks write the same parameters, and may treat the last second differently.',
  detail: true,
};

export function temporaryCredentials(token: string | undefined): Note[] {
  if (token === undefined) return [];
  const text = 'Signed with temporary credentials, whose end cannot be read: it may stop working sooner.';
  return [{ text, warning: true }];
}

/** The scope is `<key>/<day>/…`. Days that differ betray a date that was edited by hand. */
export function scopeMismatch(get: Lookup, prefix: string): Note[] {
  const day = /\/(\d{8})\//.exec(get(`${prefix}Credential`) ?? '')?.[1];
  if (day === undefined || get(`${prefix}Date`)?.startsWith(day)) return [];
  return [
    { text: 'The credential scope names another day than the signing date. Sign it again.', warning: true },
  ];
}
