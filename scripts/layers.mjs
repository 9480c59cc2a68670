// The order of src/core and src/editor, for ESLint. See docs/architecture.md.
import { readdirSync } from 'node:fs';

/**
 * For each folder that has folders in it, its entries from top to bottom. An entry may import only those
 * before it. `*` stands for the files that are not named, among which there may be no circle.
 */
const ORDER = {
  core: 'input-error.ts limits.ts memoize.ts text time model values keys formats engine render project sample api',
  'core/text': 'range.ts bytes.ts lexer * prefilter',
  'core/engine': 'registry.ts find *',
  'core/project': 'file-tree.ts git * renewal',
  'core/formats': 'hashes expiry tokens certificates openpgp saml urls http fields stores',
  'core/formats/stores': '* readers writers',
  'core/formats/hashes':
    'recipe.ts wording.ts owasp.ts codecs creation format.ts layout schemes parse.ts refusals.ts catalogue.ts plan.ts ' +
    'cost.ts algorithms jobs assessment detection rehash *',
  'core/formats/hashes/algorithms': '* yescrypt derive.ts',
  'core/formats/hashes/schemes': '* phc argon2 bcrypt scrypt pbkdf2 crypt digests products index.ts',
  editor:
    'host ui state services.ts jobs.ts edits targets keys saved hashes stores workspace verify renewal drafts commands ' +
    'features activate.ts',
};

const MAX_ENTRY_MODULES = 20;

/** It throws for a folder that has no place yet. */
function zonesIn(folder) {
  const path = `src/${folder}`;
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
  return [...zones, ...inner.flatMap((name) => zonesIn(`${folder}/${name}`))];
}

/** The front ends reach the core only through its entry modules. */
function frontDoor() {
  const { length } = readdirSync(new URL('../src/core/api', import.meta.url));
  if (length > MAX_ENTRY_MODULES)
    throw new Error(`src/core/api may have ${MAX_ENTRY_MODULES} modules at most.`);
  const message = 'Import it from a module of src/core/api, and export it there.';
  return { target: ['src/cli', 'src/editor', 'src/disk'], from: 'src/core', except: ['./api'], message };
}

/** The zones of `import-x/no-restricted-paths`. */
export function layerZones() {
  return [...zonesIn('core'), ...zonesIn('editor'), frontDoor()];
}
