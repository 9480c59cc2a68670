// Reading keys, and testing them.
export { signatureAlgorithm } from '../keys/algorithms';
export { signatureBy } from '../keys/candidate-keys';
export { readKeyInput, unreadableForm, type KeyInput } from '../keys/key-input';
export { provenKey, type KeyTest } from '../keys/key-test';
export { keysInText } from '../keys/keys-in-text';
export { pemText } from '../keys/pem';
export { privateKeyIn, suits, whyNoPrivateKey } from '../keys/private-keys';
export { nearbyPasswords } from '../keys/secrets-in-text';
