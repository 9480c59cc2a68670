// Says why a client would refuse a certificate. It never says that one is trusted: that is the client's choice.
import type { VerifyFault } from '../../model/verify-fault';
import { sameBytes } from '../../text/bytes';
import { chainFrom, isRootOf, isSameAuthority, issuersAmong, type Chain, type ChainLink } from './chain';
import {
  authorityFaults,
  namedAt,
  nameOf,
  NO_LOCAL_ISSUER,
  timeFaults,
  usageFaults,
  whereIssuerIs,
  whyUnlinked,
} from './chain-faults';
import { hostFaults, nameNotes } from './host-names';
import { isAuthority } from './x509-extensions';
import { keyText, shortName, signatureText } from './x509-fields';

export interface ChainRequest {
  leaf: ChainLink;
  /** What a server would send, in its order. Of a bundle, which has no order, only the leaf. */
  sent: ChainLink[];
  /** Where issuers are sought besides. If any is an `authority`, the chain must end at one. */
  others: ChainLink[];
  /** Nobody sends the leaf with its issuers: it is one certificate of a bundle or of a trust store. */
  isInBundle?: boolean;
  key?: KeyFinding;
  /** As `hostOf` gives it. */
  host?: string;
  now: number;
}

export interface KeyFinding {
  /** Where the key is that fits the leaf. */
  fitting?: string;
  /** A key that is meant for the leaf and does not fit, with the certificate that it belongs to. */
  foreign?: { where: string; owner?: ChainLink };
}

export interface ChainReport {
  faults: VerifyFault[];
  links: ChainLink[];
  reachesRoot: boolean;
  /** Where things were found, and traps that are no fault. */
  notes: string[];
  checked: string[];
  notChecked: string[];
  /** What to send in place of `sent`, if a missing or misplaced certificate is among the faults. */
  mended?: ChainLink[];
}

const MIN_RSA_BITS = 2048;

export async function verifyChain(request: ChainRequest): Promise<ChainReport> {
  const { leaf, sent, others, key, host, now } = request;
  const pool = issuersAmong([...sent, ...others]);
  const chain = await chainFrom(leaf, pool, now);
  const isNeeded = (link: ChainLink): boolean => link.source === 'elsewhere' && !isRootOf(chain, link);
  const missing = request.isInBundle || isAuthority(leaf.certificate) ? [] : chain.links.filter(isNeeded);
  // Where a link came from the client's CAs, the order is still judged by the file's copy of it.
  const inFile = (link: ChainLink): ChainLink | undefined =>
    sent.includes(link) ? link : sent.find((each) => isSameAuthority(each, link));
  const wanted = chain.links.flatMap((link) => inFile(link) ?? (missing.includes(link) ? link : []));
  const ordered = wanted.filter((link) => sent.includes(link));
  const spare = sent.filter((link) => !ordered.includes(link));
  const isMisordered = ordered.some((link, index) => !sent[index] || !isSameAuthority(link, sent[index]));

  const faults = [
    ...(isMisordered ? [orderFault(ordered, sent)] : []),
    ...keyFaults(request),
    ...absenceFaults(missing),
    ...endingFaults(request, chain, spare),
    ...authorityFaults(chain),
    ...timeFaults(chain, pool, now),
    ...(host ? [...hostFaults(leaf.certificate, host), ...usageFaults(chain)] : []),
  ];
  const isOpen = chain.ending.cause !== 'root';
  const parts: [what: string, isChecked: boolean][] = [
    ['the order', true],
    ['signatures', true],
    ['CA flags', true],
    ['dates', true],
    ...[...chain.unchecked, ...(isOpen ? [chain.top] : [])].map((link): [string, boolean] => [
      `the signature on ${nameOf(link)}${chain.unchecked.includes(link) ? ` (${signatureText(link.certificate)})` : ''}`,
      false,
    ]),
    ['the key', Boolean(key?.fitting ?? key?.foreign)],
    ['the host name', host !== undefined],
    ['use for a server', host !== undefined],
    ['revocation', false],
    ['name constraints', false],
    ['policies', false],
    ["the system's roots", false],
  ];
  return {
    faults,
    links: chain.links,
    reachesRoot: !isOpen,
    notes: [
      ...placeNotes(request, chain, missing),
      ...(faults.some(({ code }) => code === 'missing-issuer') ? [] : endingNotes(request, chain)),
      ...spareNotes(spare, chain),
      ...(host ? [] : nameNotes(leaf.certificate).map(({ text }) => text)),
      ...weaknessNotes(chain),
    ],
    checked: parts.flatMap(([what, isChecked]) => (isChecked ? what : [])),
    notChecked: parts.flatMap(([what, isChecked]) => (isChecked ? [] : what)),
    mended: isMisordered || missing.length > 0 ? [...wanted, ...spare] : undefined,
  };
}

function orderFault(ordered: ChainLink[], [first]: ChainLink[]): VerifyFault {
  const cause =
    first && ordered[0] && !isSameAuthority(first, ordered[0])
      ? `${nameOf(first)} comes first, so a server takes it for its own and says "key values mismatch"`
      : 'each certificate must be followed by its issuer, and strict clients refuse another order';
  return {
    code: 'chain-order',
    message: `wrong order: ${cause}. Put them in this order: ${ordered.map(nameOf).join(', ')}.`,
  };
}

function keyFaults({ leaf, key }: ChainRequest): VerifyFault[] {
  if (!key?.foreign) return [];
  const { where, owner } = key.foreign;
  const whose = owner ? ` It belongs to ${namedAt(owner)}.` : '';
  const mend = key.fitting
    ? `Its key is in ${key.fitting}.`
    : 'Use the key that its request was made with, or issue it again for this key.';
  const message = `key values mismatch: the key in ${where} is not the key of ${nameOf(leaf)}.${whose} ${mend}`;
  return [{ code: 'key-mismatch', message }];
}

function absenceFaults(missing: ChainLink[]): VerifyFault[] {
  if (missing.length === 0) return [];
  const [lacks, it] =
    missing.length === 1 ? ['its intermediate is', 'it'] : ['its intermediates are', 'them'];
  const places = [...new Set(missing.map(({ where }) => where))].join(' and ');
  const message = `${NO_LOCAL_ISSUER}: the chain is incomplete, and ${lacks} in ${places} (${missing.map(nameOf).join(', ')}). A server must send ${it} too: add ${it} to the chain.`;
  return [{ code: 'missing-issuer', message }];
}

function endingFaults({ sent, others }: ChainRequest, chain: Chain, spare: ChainLink[]): VerifyFault[] {
  const fault = (message: string): VerifyFault[] => [{ code: 'missing-issuer', message }];
  const { top, ending, links } = chain;
  const authorities = others.filter(({ source }) => source === 'authority');
  if (ending.cause === 'root') {
    const isGiven = authorities.some(({ certificate }) => sameBytes(certificate.der, top.certificate.der));
    if (authorities.length === 0 || isGiven) return [];
    const namesake = issuersAmong(authorities).named(top.certificate.subject)[0];
    const other =
      namesake &&
      (isSameAuthority(namesake, top)
        ? 'is another certificate for its key'
        : 'has the right name but another key');
    const words = `self-signed certificate${links.length > 1 ? ' in certificate chain' : ''}`;
    return fault(
      `${words}: ${nameOf(top)} is not among the given CAs.${namesake ? ` ${namedAt(namesake)} ${other}.` : ''} Give the client this certificate as a CA.`,
    );
  }
  if (top.source === 'authority' && ending.cause === 'no-issuer') {
    return fault(
      `unable to get issuer certificate: ${namedAt(top)} is no root, and OpenSSL and Node need one. Add its issuer, ${shortName(top.certificate.issuer)}, to the CAs.`,
    );
  }
  // The client's own roots are not known, so the last certificate may lack its issuer.
  const isFollowed = spare.some(
    (each) => sent.indexOf(each) > sent.indexOf(top) && !links.some((link) => isSameAuthority(link, each)),
  );
  if (authorities.length === 0 && !isFollowed && ending.cause === 'no-issuer') return [];
  return fault(whyUnlinked(chain));
}

function placeNotes({ key }: ChainRequest, chain: Chain, missing: ChainLink[]): string[] {
  const found = chain.links.filter((link) => link.source === 'elsewhere' && !missing.includes(link));
  return [
    ...found.map((link) => `Its ${isRootOf(chain, link) ? 'root' : 'intermediate'} is in ${link.where}.`),
    ...(key?.fitting && !key.foreign ? [`Its key is in ${key.fitting}.`] : []),
  ];
}

function endingNotes({ others }: ChainRequest, { links, top, ending }: Chain): string[] {
  if (ending.cause === 'root') {
    if (links.length > 1 || others.some(({ source }) => source === 'authority')) return [];
    return [
      'It signed itself, so a client says "self-signed certificate" unless it is given this one as a CA.',
    ];
  }
  return [
    `The certificate of ${shortName(top.certificate.issuer)}, which issued ${nameOf(top)}, was not found. A client that lacks it says "${NO_LOCAL_ISSUER}".${whereIssuerIs(top)}`,
  ];
}

function spareNotes(spare: ChainLink[], { links }: Chain): string[] {
  const [first] = spare;
  if (!first) return [];
  if (spare.length > 1)
    return [`${spare.length} certificates are not needed in this chain, and were not checked.`];
  const isCopy = links.some((link) => isSameAuthority(link, first));
  return [
    `${namedAt(first)} ${isCopy ? 'repeats a link of' : 'is no part of'} this chain, and was not checked.`,
  ];
}

/** Whether these are refused depends on the client's security level. Nobody checks a root's own signature. */
function weaknessNotes(chain: Chain): string[] {
  const notes: string[] = [];
  for (const link of chain.links) {
    const [name, key, signature] = [nameOf(link), keyText(link.certificate), signatureText(link.certificate)];
    const role = link === chain.links[0] ? 'ee' : 'ca';
    if (Number(/^RSA\S* (\d+)/.exec(key)?.[1]) < MIN_RSA_BITS)
      notes.push(`${name} has a key of ${key}, which many clients refuse: "${role} key too small".`);
    if (/MD5|SHA-1/.test(signature) && !isRootOf(chain, link))
      notes.push(`${name} is signed with ${signature}, which many clients refuse: "ca md too weak".`);
  }
  return notes;
}
