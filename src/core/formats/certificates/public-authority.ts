// Tells an authority that others trust from one that a project made for its tests.
import { children, oidText, type DerValue } from '../../keys/der';
import { sameBytes } from '../../text/bytes';
import type { Certificate } from './x509-certificate';
import { extensionValue } from './x509-extensions';

const TRANSPARENCY = ['1.3.6.1.4.1.11129.2.4.2', '1.3.6.1.4.1.11129.2.4.3'];
const POLICIES = '2.5.29.32';
const BROWSER_FORUM_POLICIES = '2.23.140.';
/** Where revocation lists, OCSP answers and the issuer's certificate are served. */
const SERVICES = ['2.5.29.31', '1.3.6.1.5.5.7.1.1'];
const HOST = /(?:https?|ldap):\/\/([a-z\d-]+(?:\.[a-z\d-]+)*)/gi;
/** No dot, an address, or a name that RFC 2606 or custom keeps off the internet. */
const PRIVATE_HOST =
  /^[^.]*$|^[\d.]+$|(?:^|\.)(?:example(?:\.\w+)?|test|invalid|localhost|local|localdomain|internal|lan)$/i;

/**
 * Why an authority counts as public, to follow "it is public:". `under` is all that it has issued. Without the
 * system's `roots`, as in a browser, any service on the internet is taken as a sign.
 */
export function whyPublic(
  authority: Certificate,
  under: Certificate[],
  roots: Certificate[] | undefined,
): string | undefined {
  const isRoot = ({ subject, publicKey }: Certificate): boolean =>
    sameBytes(publicKey.whole, authority.publicKey.whole) ||
    [authority.subject, authority.issuer].some((name) => sameBytes(name.whole, subject.whole));
  if (roots?.some(isRoot)) return 'Node trusts its root';
  const all = [authority, ...under];
  if (all.some((each) => TRANSPARENCY.some((oid) => extensionValue(each, oid)))) {
    return 'its certificates are in Certificate Transparency logs';
  }
  if (all.flatMap(policiesOf).some((oid) => oid.startsWith(BROWSER_FORUM_POLICIES))) {
    return 'its certificates follow a policy of the CA/Browser Forum';
  }
  // As with Apple's, a bank's or a state's, which no browser trusts.
  const isOperated = all.some((each) => hasPublicService(each) && (!roots || policiesOf(each).length > 0));
  return isOperated ? 'its certificates name a service on the internet' : undefined;
}

function policiesOf(certificate: Certificate): string[] {
  return children(extensionValue(certificate, POLICIES)).map((policy) => oidText(children(policy)[0]));
}

function hasPublicService(certificate: Certificate): boolean {
  const textOf = (value: DerValue | undefined): string => new TextDecoder().decode(value?.content);
  return SERVICES.some((oid) =>
    [...textOf(extensionValue(certificate, oid)).matchAll(HOST)].some(
      ([, host = '']) => !PRIVATE_HOST.test(host),
    ),
  );
}
