import type { Family } from '../../model/detector';
import { joseDetector } from './jose-detector';
import { JWE, JWT, PASETO, SD_JWT } from './kinds';
import { pasetoDetector } from './paseto';

export const TOKENS: Family = {
  kinds: [JWT, JWE, SD_JWT, PASETO],
  detectors: [joseDetector, pasetoDetector],
};
