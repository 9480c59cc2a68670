import { expiryKind } from '../expiry/kind';

export const OPENPGP_KEY = expiryKind({
  id: 'openpgp-key',
  name: 'OpenPGP key',
  advice: 'Update or extend it.',
  answers: {
    start: 'its creation',
    length: 'the life in its newest self-signature; less if its subkeys end sooner',
    clock: 'the verifier’s; a length in seconds',
    edge: 'not established',
  },
});
