import type { CurveOperations } from './curve-operations';

interface OtherCurve {
  oid: string;
  load(): Promise<CurveOperations>;
}

/** The signature curves that WebCrypto lacks, by the `crv` of a JWK. */
export const OTHER_CURVES = new Map<string | undefined, OtherCurve>([
  ['secp256k1', { oid: '1.3.132.0.10', load: async () => (await import('./curve-operations')).SECP256K1 }],
  ['Ed448', { oid: '1.3.101.113', load: async () => (await import('./curve-operations')).ED448 }],
]);
