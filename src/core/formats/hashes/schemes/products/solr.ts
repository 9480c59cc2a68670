// "credentials": { "<user>": "<digest> <salt>" }, both 32 bytes in Base64
import { B64, blank } from '../../codecs/encodings';
import type { Format } from '../../format';
import { decodedSalt } from '../../layout/damage';
import { leadOf } from '../../layout/siblings';

/** What can end the Base64 of 32 bytes. */
const LAST_DIGITS = [...'aeimquycgkosw048'];
/** Its key, or in a long list the user before. */
const OWN_KEY = /credentials|solr|= [A-Za-z0-9+/]{43}="/i;

export const solr: Format = {
  id: 'solr',
  name: 'Solr password',
  usedBy: 'Apache Solr',
  exclusive: true,
  records: [
    {
      keywords: LAST_DIGITS.map((digit) => `${digit}= `),
      trigger: String.raw`\w= [a-z0-9+/\\]{43}`,
      value: /(?<digest>[A-Za-z0-9+/]{43}=) (?<salt>[A-Za-z0-9+/]{43}=)/,
      encoding: B64,
      beside: (text, value) => (OWN_KEY.test(leadOf(text, value)) ? {} : undefined),
      read: (field) => ({
        recipe: {
          algorithm: 'digest',
          digest: 'sha256',
          salt: decodedSalt(field('salt'), B64),
          saltAs: 'prefix',
          rounds: 2,
        },
      }),
    },
  ],
  creator: {
    rating: 'broken',
    options: [],
    salt: { form: B64, size: 32 },
    template: (_, salt) => `${blank(B64, 32)} ${salt}`,
  },
};
