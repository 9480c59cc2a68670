// The order of src/core, for ESLint. See docs/architecture.md.
import { readdirSync } from 'node:fs';

/**
 * For each folder that has folders in it, its entries from top to bottom. An entry may import only those
 * before it. `*` stands for the files that are not named, among which there may be no circle.
 */
const ORDER = {
  '': 'input-error.ts limits.ts text time model values keys formats engine render project sample *',
  text: 'range.ts bytes.ts lexer * prefilter',
  engine: 'registry.ts find *',
  project: 'file-tree.ts git * renewal',
  formats: 'hashes expiry tokens certificates openpgp saml urls http fields stores',
  'formats/stores': '* readers writers',
  'formats/hashes':
    'recipe.ts wording.ts owasp.ts codecs creation format.ts layout schemes parse.ts refusals.ts catalogue.ts plan.ts ' +
    'cost.ts algorithms jobs assessment detection rehash *',
  'formats/hashes/algorithms': '* yescrypt derive.ts',
  'formats/hashes/schemes': '* phc argon2 bcrypt scrypt pbkdf2 crypt digests products index.ts',
};

/** The zones of `import-x/no-restricted-paths`. It throws for a folder that has no place yet. */
export function layerZones(folder = '') {
  const path = ['src/core', folder].filter(Boolean).join('/');
  const entries = readdirSync(new URL(`../${path}`, import.meta.url), { withFileTypes: true });
  const inner = entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
  const order = (ORDER[folder] ?? '*').split(' ');
  const unnamed = entries.map(({ name }) => name).filter((name) => !order.includes(name));
  const stray = unnamed.find((name) => inner.includes(name) || !order.includes('*'));
  if (stray) throw new Error(`Give ${path}/${stray} its place in scripts/layers.mjs.`);

  const layers = order.map((name) => (name === '*' ? unnamed : [name]).map((each) => `${path}/${each}`));
  const message = `The order in ${path} is: ${order.join(', ')}. Each imports only those before it.`;
  const zones = layers
    .map((target, index) => ({ target, from: layers.slice(index + 1).flat(), message }))
    .filter(({ target, from }) => target.length > 0 && from.length > 0);
  return [...zones, ...inner.flatMap((name) => layerZones(folder ? `${folder}/${name}` : name))];
}
