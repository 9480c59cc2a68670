// What is wrong with a chain. Each message begins with the words of OpenSSL, which people search for.
import type { VerifyFault } from '../../model/verify-fault';
import { formatUtc } from '../../time/format-instant';
import { isCurrentAt, isRootOf, isSameAuthority, type Chain, type ChainLink } from './chain';
import { purposesText, usagesText } from './extension-rows';
import { isSameName, type Issuers } from './issuers';
import type { Certificate } from './x509-certificate';
import {
  authorityKeyId,
  basicConstraints,
  isNetscapeServer,
  issuerAddress,
  keyUsages,
  purposes,
  SERVER_AUTH,
  subjectKeyId,
} from './x509-extensions';
import { shortName } from './x509-fields';

export const NO_LOCAL_ISSUER = 'unable to get local issuer certificate';

const SERVER_USAGES = ['digitalSignature', 'keyEncipherment', 'keyAgreement'];

export function nameOf({ certificate }: ChainLink): string {
  return shortName(certificate.subject);
}

/** `Test Root (ca.pem)`. */
export function namedAt(link: ChainLink): string {
  return link.where ? `${nameOf(link)} (${link.where})` : nameOf(link);
}

/** A sentence to append, if the certificate says where its issuer's can be fetched. */
export function whereIssuerIs({ certificate }: ChainLink): string {
  const address = issuerAddress(certificate);
  return address ? ` Its issuer publishes it at ${address}` : '';
}

/** For a chain that ends short of a root. */
export function whyUnlinked({ top, ending }: Chain): string {
  const { certificate } = top;
  if (!('issuer' in ending)) {
    const mend =
      'If that is an intermediate, add it to the chain. If it is a root, give it to the client as a CA.';
    return `${NO_LOCAL_ISSUER}: ${nameOf(top)} was issued by ${shortName(certificate.issuer)}, whose certificate is missing. ${mend}${whereIssuerIs(top)}`;
  }
  const [name, issuer] = [nameOf(top), namedAt(ending.issuer)];
  if (ending.cause === 'own-name') {
    return `self-signed certificate: ${name} has the same name as its issuer, ${issuer}, so OpenSSL takes it for self-signed. Issue it again under another name.`;
  }
  if (ending.cause === 'another-id') {
    return `${NO_LOCAL_ISSUER}: the key of ${issuer} signed ${name}, but that certificate has another serial number or key identifier than ${name} asks for. Use the issuer's earlier certificate, or issue ${name} again.`;
  }
  // Without identifiers that differ, OpenSSL takes the namesake for the issuer.
  const [wanted, offered] = [authorityKeyId(certificate), subjectKeyId(ending.issuer.certificate)];
  const words =
    wanted && offered && wanted.join() !== offered.join() ? NO_LOCAL_ISSUER : 'certificate signature failure';
  if (wanted && wanted.join() === offered?.join()) {
    return `${words}: ${name} names the key of ${issuer}, but the signature does not fit. It was changed after signing: get it again.`;
  }
  return `${words}: ${issuer} has the right name but another key, so it did not sign ${name}. The CA was probably made again: use the one that signed, or issue ${name} again.`;
}

export function authorityFaults(chain: Chain): VerifyFault[] {
  const { links } = chain;
  return links.slice(1).flatMap((link, index): VerifyFault | [] => {
    const issued = nameOf(links[index] ?? link);
    const why = whyNoAuthority(link.certificate, isRootOf(chain, link));
    if (why) {
      const message = `invalid CA certificate: ${namedAt(link)} signed ${issued}, but ${why}. Issue it again with CA:TRUE and keyCertSign, or have a CA sign ${issued}.`;
      return { code: 'not-a-ca', message };
    }
    const below = links
      .slice(1, index + 1)
      .filter(({ certificate }) => !isSameName(certificate.subject, certificate.issuer));
    const limit = basicConstraints(link.certificate)?.pathLength ?? Infinity;
    if (below.length <= limit) return [];
    const message = `path length constraint exceeded: ${namedAt(link)} allows ${limit} CAs below it, and this chain has ${below.length}. Issue it again with a larger pathlen, or shorten the chain.`;
    return { code: 'not-a-ca', message };
  });
}

/** Old roots have no basic constraints, and OpenSSL still takes them. */
function whyNoAuthority(certificate: Certificate, isRoot: boolean): string | undefined {
  const [constraints, usages] = [basicConstraints(certificate), keyUsages(certificate)];
  if (constraints?.isAuthority === false) return 'it is marked CA:FALSE';
  if (usages && !usages.includes('keyCertSign')) return 'its key usage does not include certificate signing';
  return constraints || (isRoot && (usages ?? !certificate.extensions))
    ? undefined
    : 'it is not marked CA:TRUE';
}

export function timeFaults({ links }: Chain, pool: Issuers<ChainLink>, now: number): VerifyFault[] {
  return links.flatMap((link, index): VerifyFault | [] => {
    const { notBefore, notAfter, subject } = link.certificate;
    const name = index === 0 ? nameOf(link) : `the issuer ${namedAt(link)}`;
    if (now < notBefore) {
      const message = `certificate is not yet valid: ${name} starts ${formatUtc(notBefore)}. Check the clocks of the issuer and of the client.`;
      return { code: 'not-yet-valid', message };
    }
    if (now <= notAfter) return [];
    const current = pool
      .named(subject)
      .find((each) => each.where && isSameAuthority(each, link) && isCurrentAt(each.certificate, now));
    const mend = current ? `Replace it with the current one in ${current.where}.` : 'Renew it.';
    const message = `certificate has expired: ${name} ended ${formatUtc(notAfter)}. ${mend}`;
    return { code: 'expired', message };
  });
}

export function usageFaults({ links }: Chain): VerifyFault[] {
  return links.flatMap((link, index): VerifyFault | [] => {
    const why = whyNoServer(link.certificate, index === 0);
    if (!why) return [];
    const name = index === 0 ? nameOf(link) : `the issuer ${namedAt(link)}`;
    const message = `unsuitable certificate purpose: ${name} is not for servers. ${why}`;
    return { code: 'wrong-usage', message };
  });
}

/** An issuer's extended key usage limits all that it issues. */
function whyNoServer(certificate: Certificate, isLeaf: boolean): string | undefined {
  if (purposes(certificate)?.includes(SERVER_AUTH) === false) {
    return `It is for ${purposesText(certificate) || 'nothing'} only. Issue it again with serverAuth in extendedKeyUsage.`;
  }
  if (!isLeaf) return undefined;
  if (keyUsages(certificate)?.some((usage) => SERVER_USAGES.includes(usage)) === false) {
    return `Its key is for ${usagesText(certificate) || 'nothing'} only. Use a certificate with digitalSignature in keyUsage.`;
  }
  return isNetscapeServer(certificate) === false ? 'Issue it again without nsCertType.' : undefined;
}
