import type { Family } from '../../model/detector';
import { CRL, crlDetector } from './crl';
import { keyAndRequestDetector } from './keys-and-requests';
import { SSH_CERT, sshDetector } from './ssh';
import { x509Detector } from './x509';
import { X509 } from './x509-kind';

export const CERTIFICATES: Family = {
  kinds: [X509, CRL, SSH_CERT],
  detectors: [x509Detector, crlDetector, keyAndRequestDetector, sshDetector],
};
