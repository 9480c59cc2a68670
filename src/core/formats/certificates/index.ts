import type { Family } from '../../model/detector';
import { SSH_CERT, sshDetector } from './ssh';
import { X509, x509Detector } from './x509';

export const CERTIFICATES: Family = { kinds: [X509, SSH_CERT], detectors: [x509Detector, sshDetector] };
