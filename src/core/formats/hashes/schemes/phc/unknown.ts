// $ <id> [ $v= <version> ] [ $ <name=value,…> ] $ <salt> $ <digest>, for any id that no format claims
import type { Row } from '../../../../model/card';
import { B64_UNPADDED } from '../../codecs/encodings';
import type { Format, Layout, Part } from '../../format';
import { Damage, decodedSalt } from '../../layout/damage';
import { DOLLAR, parameters, part, salt, spelledInside } from '../../layout/parts';
import { looksRandom } from '../../layout/randomness';
import { counted } from '../../wording';
import { parameterList, PHC_PARAMETERS } from './parameters';

/** Five or six hex digits are Spring's scrypt parameters, not an id. */
const ID = part('scheme', /\$(?![0-9a-f]{5,6}\$)(?<id>[a-z][a-z0-9-]{1,31})\$/);
/** Base64, and what its escapes are made of. */
const FIELD = '[a-z0-9+/%\\\\&#;]';
const AFTER_ID = `(?:[a-z0-9-]{1,32}${spelledInside('=')}${FIELD}|${FIELD}{11,88}${DOLLAR}${FIELD}{22})`;

function layout(...head: Part[]): Layout {
  return {
    head: [ID, ...head, salt()],
    digest: { encoding: B64_UNPADDED, minBytes: 10 },
    trigger: { keyword: '$', then: `[a-z][a-z0-9-]{1,31}${DOLLAR}${AFTER_ID}` },
    unmarked: true,
    fallback: true,
    read(field, digestBytes) {
      const saltBytes = decodedSalt(field('salt'), B64_UNPADDED, 3);
      // With no parameters to go by, mangled identifiers such as `$jscomp$scope$handler`, and hex, fit too.
      const isBase64 = looksRandom(field('digest')) && /[g-z]/i.test(field('digest'));
      if (head.length === 0 && (saltBytes.length < 8 || digestBytes < 16 || !isBase64)) {
        throw new Damage('its fields are not a salt and a digest');
      }
      const list = [...parameterList(field('list'))].map((pair) => pair.join(' = ')).join(', ');
      const rows: Row[] = [
        { label: 'Id', value: field('id'), role: 'scheme' },
        { label: 'Version', value: field('version'), role: 'parameters' },
        { label: 'Parameters', value: list, role: 'parameters' },
        { label: 'Salt', value: counted(saltBytes.length, 'byte'), role: 'salt' },
      ];
      return {
        unverifiable: 'CredLens does not know this id with these parameters.',
        rows: rows.filter((row) => row.value),
      };
    },
  };
}

export const unknownPhc: Format = {
  id: 'phc',
  name: 'PHC string',
  usedBy: 'any library that follows the PHC string format',
  layouts: [layout(PHC_PARAMETERS), layout(parameters(/v=(?<version>\d{1,10})\$/)), layout()],
};
