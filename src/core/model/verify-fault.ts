/** Why a verifier would refuse a certificate or a token. A list of them has the cause first, and its consequences after. */
export interface VerifyFault {
  /** As in the JSON of `credlens verify`. */
  code:
    | 'chain-order'
    | 'key-mismatch'
    | 'missing-issuer'
    | 'not-a-ca'
    | 'expired'
    | 'not-yet-valid'
    | 'wrong-host'
    | 'no-san'
    | 'wrong-usage'
    | 'wrong-issuer'
    | 'wrong-audience';
  /** The cause, in the words that people search for, and then the mend. */
  message: string;
}
