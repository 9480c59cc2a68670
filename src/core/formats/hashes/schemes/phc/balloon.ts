// $balloon$v=1$alg=sha256,s=1024,t=3$ <salt> $ <digest>
import type { Row } from '../../../../model/card';
import type { Format } from '../../format';
import { B64, B64_UNPADDED, B64_URL, HEX } from '../../codecs/encodings';
import { base64url } from '../../../../text/base64';
import { marker, salt } from '../../layout/parts';
import { parameterList, PHC_PARAMETERS } from './parameters';

const MEANINGS = new Map([
  ['alg', 'digest'],
  ['s', 'space'],
  ['t', 'rounds'],
  ['p', 'parallel runs'],
]);

const HEAD = [marker('$balloon$'), PHC_PARAMETERS, salt()];

export const balloon: Format = {
  id: 'balloon',
  name: 'Balloon',
  usedBy: 'Ruby passlib, Rust balloon-hash',
  // Its producers differ in their encodings, so none of them counts as damage.
  layouts: [HEX, B64_UNPADDED, B64, B64_URL, { ...base64url, alphabet: B64_URL.alphabet }].map(
    (encoding) => ({
      head: HEAD,
      digest: { encoding, minBytes: 16 },
      genuine: () => false,
      read(field) {
        const costs = [...parameterList(field('list'))].map(
          ([name, value]) => `${MEANINGS.get(name) ?? name} ${value}`,
        );
        const rows: Row[] = [
          {
            label: 'Algorithm',
            value: 'Balloon, a memory-hard hash built on a plain digest',
            role: 'scheme',
          },
          { label: 'Work', value: costs.join(', '), role: 'parameters' },
          { label: 'Salt', value: `${field('salt').length} characters`, role: 'salt' },
        ];
        return {
          unverifiable: 'Several libraries write $balloon$, and CredLens has no test vectors for it.',
          rows,
        };
      },
    }),
  ),
};
