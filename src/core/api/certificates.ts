// Certificates and chains.
export type { ChainLink } from '../formats/certificates/chain';
export { nameOf } from '../formats/certificates/chain-faults';
export { CRL } from '../formats/certificates/crl';
export { hostOf } from '../formats/certificates/host-names';
export { isKeyOf } from '../formats/certificates/key-pair';
export { verifyChain, type ChainReport, type KeyFinding } from '../formats/certificates/verify-chain';
export { PEM_FILE_NAME } from '../formats/certificates/x509-certificate';
export { distinguishedName } from '../formats/certificates/x509-fields';
