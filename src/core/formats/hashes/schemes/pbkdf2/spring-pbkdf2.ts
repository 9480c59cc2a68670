// {pbkdf2} <hex of salt and key>. The parameters are not in the string: the prefix implies them.
import { blank, decoded, HEX } from '../../codecs/encodings';
import { packedSalt } from '../../creation/salt';
import type { Format, Layout } from '../../format';
import { marker } from '../../layout/parts';
import type { DigestName } from '../../recipe';
import { pbkdf2Recipe } from './family';

const CURRENT = '{pbkdf2@SpringSecurity_v5_8}';

function layout(prefix: string, saltSize: number, digest: DigestName, iterations: number): Layout {
  return {
    head: [marker(prefix)],
    digest: { encoding: HEX, bytes: [saltSize + 32] },
    // An application may configure other sizes, so another length is no sign of damage.
    unmarked: true,
    read(field) {
      const salt = decoded(field('digest'), HEX).slice(0, saltSize);
      return {
        recipe: pbkdf2Recipe(digest, iterations, salt, 32),
        assumed: "The string holds no parameters. Spring's defaults are assumed, with no secret.",
        packed: { before: salt, digestBytes: 32 },
      };
    },
  };
}

export const springPbkdf2: Format = {
  id: 'spring-pbkdf2',
  name: 'Spring PBKDF2',
  usedBy: 'Spring Security',
  upgrades: [{ scheme: 'spring-bcrypt', readBy: "Spring's DelegatingPasswordEncoder" }],
  layouts: [layout('{pbkdf2}', 8, 'sha1', 185_000), layout(CURRENT, 16, 'sha256', 310_000)],
  creator: {
    options: [],
    salt: packedSalt(16),
    template: (_, saltHex) => CURRENT + saltHex + blank(HEX, 32),
    // Spring before 5.8 has no other prefix. Its salt is half as long.
    spelledLike: (old, template) =>
      old.startsWith(CURRENT) ? template : `{pbkdf2}${template.slice(CURRENT.length + 16)}`,
  },
};
