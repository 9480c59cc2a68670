import { CERTIFICATES } from '../formats/certificates';
import { FIELDS } from '../formats/fields';
import { HASHES } from '../formats/hashes';
import { HTTP } from '../formats/http';
import { OPENPGP } from '../formats/openpgp';
import { SAML_MESSAGES } from '../formats/saml';
import { STORES } from '../formats/stores';
import { TOKENS } from '../formats/tokens';
import { URLS } from '../formats/urls';
import type { Family } from '../model/detector';

/** Of two findings that start at one place, that of the earlier family comes first. */
const FAMILIES: Family[] = [HASHES, TOKENS, FIELDS, URLS, HTTP, CERTIFICATES, OPENPGP, SAML_MESSAGES, STORES];

export const KINDS = FAMILIES.flatMap(({ kinds }) => kinds);
export const DETECTORS = FAMILIES.flatMap(({ detectors }) => detectors);
export const BINARIES = FAMILIES.flatMap(({ binaries = [] }) => binaries);
export const NAMED_FILES = FAMILIES.flatMap(({ namedFiles = [] }) => namedFiles);
export const WHOLE_TEXT_FINDERS = FAMILIES.flatMap(({ findInWholeText }) => findInWholeText ?? []);
