import { MAX_REACH, type BinaryFormat, type Detector, type Family } from '../../model/detector';
import { spelled } from '../../text/spelled';
import type { ExpiringCredential } from '../expiry/credential';
import { OPENPGP_KEY } from './credential';
import { findKeys } from './in-text';
import { startsWithKey } from './key-packet';
import { readKeyring } from './keyring';
import { isKeybox, packetAt } from './packets';

/** How the base64 of a key packet begins, for the usual algorithms and sizes: public keys, then secret ones. */
const BARE_STARTS = 'mQ mDM mEk mE8 mFI mFM mG8 mI0 mJM xiY xjM xkM xio xlI xm8 xo0 xpM xsA xsB xsD xsF'
  .concat(' lQ lFg lHc lHg lIw lIY lKQ lKU xUk xUs xVg xX0 xXc xYY xcA xcB xcF xcL xcM xcT xcZ xca')
  .split(' ');

export const openPgpDetector: Detector<ExpiringCredential> = {
  keywords: ['PGP', ...BARE_STARTS],
  trigger: new RegExp(
    String.raw`PGP(?<=BEGIN${spelled(' ')}PGP)${spelled(' ')}(?:PUBLIC|PRIVATE|SECRET)|` +
      // The version is the third byte or the fourth.
      String.raw`(?<![\w+/])[lmx][\w+/]{2}(?:[EFG]|[\w+/][AB])[A-Z\d+/\\%]{40}`,
  ),
  reach: { before: 320, after: MAX_REACH },
  find: findKeys,
};

const keyringFile: BinaryFormat = {
  begins: (head) => startsWithKey(head) || isKeybox(head),
  read(bytes) {
    const contents = readKeyring(bytes, '', { container: isKeybox(bytes) ? 'keybox' : 'keyring' });
    // Other data begins like a key now and then, but does not go on with a second packet.
    const second = packetAt(bytes, 0)?.end ?? 0;
    const isChance = !isKeybox(bytes) && second < bytes.length && !packetAt(bytes, second);
    return isChance && contents.credentials.length === 0 ? undefined : contents;
  },
};

export const OPENPGP: Family = {
  kinds: [OPENPGP_KEY],
  detectors: [openPgpDetector],
  binaries: [keyringFile],
};
