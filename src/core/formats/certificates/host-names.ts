// Whether a certificate is for a host (RFC 9525). The common name does not count, as in browsers and in Go.
import type { Note } from '../../model/card';
import type { VerifyFault } from '../../model/verify-fault';
import { someOf } from '../../text/wording';
import type { Certificate } from './x509-certificate';
import {
  alternativeNames,
  EXTENSION,
  extensionValue,
  isAuthority,
  purposes,
  SERVER_AUTH,
  type GeneralName,
} from './x509-extensions';
import { commonName } from './x509-fields';

const ADDRESS = /^[\d.]+$|^\[/;
const LOCAL_OR_WILDCARD = /^(?:localhost$|\*\.|[\d.]{7,15}$)/i;
const DOTTED_NAME = /^[\w-]+(?:\.[\w-]+)+$/;
const MAX_LISTED = 5;

/** Of a name, an address or a URL, with any port: in lower case and ASCII, and IPv6 in brackets. */
export function hostOf(typed: string): string | undefined {
  const text = typed.trim();
  const url = text.includes('://')
    ? text
    : `https://${/^[\da-f]*:[\da-f]*:[\da-f:.]*$/i.test(text) ? `[${text}]` : text}`;
  const host = URL.canParse(url) ? new URL(url).hostname.toLowerCase().replace(/\.$/, '') : '';
  return /^(?:[\w.-]+|\[.+\])$/.test(host) ? host : undefined;
}

/** `host` is as `hostOf` gives it. */
export function hostFaults(certificate: Certificate, host: string): VerifyFault[] {
  const names = alternativeNames(certificate).filter(({ type }) => type === 'dns' || type === 'ip');
  if (names.some((name) => fits(name, host))) return [];
  const bare = host.replace(/[[\]]/g, '');
  const mend = `Issue it again with ${ADDRESS.test(host) ? 'IP' : 'DNS'}:${bare} in subjectAltName.`;
  const isCommonName = [host, bare].some((each) =>
    fits({ type: 'dns', text: commonName(certificate.subject) ?? '' }, each, true),
  );
  if (!extensionValue(certificate, EXTENSION.alternativeNames)) {
    const cause = isCommonName
      ? `certificate relies on legacy Common Name field: ${bare} is only in the common name, which browsers and Go ignore.`
      : `hostname mismatch: the certificate has no alternative names, so it is not valid for ${bare}.`;
    return [{ code: 'no-san', message: `${cause} ${mend}` }];
  }
  const texts = names.map(({ text }) => text);
  const cause = `hostname mismatch: the certificate is valid for ${someOf(texts, ', ', MAX_LISTED) || 'no host'}, not ${bare}.`;
  const hint = nearMiss(names, host, isCommonName);
  return [{ code: 'wrong-host', message: [cause, hint, mend].filter(Boolean).join(' ') }];
}

/** For the card of what looks like a server's certificate. */
export function nameNotes(certificate: Certificate): Note[] {
  const name = commonName(certificate.subject) ?? '';
  // `openssl req -x509` marks even a certificate for localhost as a CA.
  const isServer = isAuthority(certificate)
    ? LOCAL_OR_WILDCARD.test(name)
    : (purposes(certificate)?.includes(SERVER_AUTH) ??
      (LOCAL_OR_WILDCARD.test(name) || DOTTED_NAME.test(name)));
  if (!isServer || extensionValue(certificate, EXTENSION.alternativeNames)) return [];
  return [{ text: 'It has no alternative names, so browsers and Go refuse it for a server.' }];
}

function fits({ type, text }: GeneralName, host: string, asText = false): boolean {
  const isAddress = ADDRESS.test(host) && !asText;
  if (type === 'ip') return isAddress && (text.includes(':') ? hostOf(text) : text) === host;
  const name = text.toLowerCase();
  // A wildcard is the whole first label, and has at least two labels after it.
  const isWildcard = /^\*(?:\.[^.*]+){2,}$/.test(name);
  return !isAddress && (name === host || (isWildcard && host.replace(/^[^.]+/, '*') === name));
}

function nearMiss(names: GeneralName[], host: string, isCommonName: boolean): string | undefined {
  const texts = names.filter(({ type }) => type === 'dns').map(({ text }) => text.toLowerCase());
  if (texts.includes(host)) return 'The address is listed as a DNS name, which does not count.';
  if (texts.some((text) => text.startsWith('*.') && `.${host}`.endsWith(text.slice(1)))) {
    return 'A wildcard stands for exactly one label, and needs two labels after it.';
  }
  if (texts.some((text) => /[^.]\*|\*[^.]/.test(text)))
    return 'Browsers and Go refuse a wildcard within a label.';
  return isCommonName ? 'The common name does not count.' : undefined;
}
