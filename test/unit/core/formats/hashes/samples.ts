import { createHash } from 'node:crypto';
import { findCredentials } from '../../../../../src/core/engine/find/whole-text';
import { hashDetector } from '../../../../../src/core/formats/hashes';
import { creatableSchemes } from '../../../../../src/core/formats/hashes/catalogue';
import { PASSWORD_HASH } from '../../../../../src/core/formats/hashes/kind';
import { planHash } from '../../../../../src/core/formats/hashes/plan';
import { formatOf } from '../../../../../src/core/formats/hashes/schemes';
import { utf8Bytes } from '../../../../../src/core/text/bytes';
import { readCases } from '../../../../support/cases';

/** Hashes as they stand in their products' files. `hash` is the value that is found there. */
export const CONFIG_CASES = readCases('corpus/config-hashes.jsonl').map((each) => ({
  ...each,
  hash: findCredentials(each.text, each.file)[0]?.credential.text,
}));
export const VECTORS = [
  ...readCases('corpus/hashes.jsonl'),
  ...readCases('hashes/further-layouts.jsonl'),
  ...CONFIG_CASES.filter(({ scheme }) => !formatOf(scheme).records),
];
export const UNVERIFIABLE = readCases('hashes/unverifiable.jsonl');
export const NAMED_ONLY = readCases('hashes/named-only.jsonl');
export const FBSCRYPT = readCases('hashes/firebase.jsonl').map(({ config, salt, hash, password }) => ({
  scheme: 'firebase-scrypt',
  hash: `$fbscrypt$v=1,n=${config.memCost},r=${config.rounds},p=1,ss=${config.saltSeparator},sk=${config.signerKey}$${salt}$${hash}`,
  password,
}));
export const NO_POLICY = { scheme: undefined, parameters: {} };

export function passwordOf(vector) {
  return vector.passwordHex === undefined
    ? utf8Bytes(vector.password)
    : new Uint8Array(Buffer.from(vector.passwordHex, 'hex'));
}

/** The distinct hashes of a scheme, as independent producers wrote them. */
export function hashesOf(scheme) {
  const all = [...VECTORS, ...UNVERIFIABLE, ...CONFIG_CASES, ...NAMED_ONLY].filter(
    (vector) => vector.scheme === scheme,
  );
  return [...new Set<string>(all.map(({ hash }) => hash))];
}

export function sample(scheme, shape = /./) {
  const hash = hashesOf(scheme).find((each) => shape.test(each));
  if (!hash) throw new Error(`No ${scheme} vector matches ${shape}.`);
  return hash;
}

export function credentialOf(stored) {
  const own = typeof stored === 'string' ? { text: stored } : { text: stored.text, record: stored };
  return { kind: PASSWORD_HASH, scheme: '', ...own };
}

export function found(text) {
  return hashDetector.find(text).map(({ start, end, credential }) => ({
    ...credential,
    kind: credential.kind.id,
    source: text.slice(start, end),
  }));
}

/** A hash with these parameters and a made-up digest, for tests that never verify it. */
export function shaped(scheme, parameters = {}) {
  const { recipe, write } = planHash(scheme, { ...requiredOf(scheme), ...parameters });
  const outputLength = derivedSize(recipe);
  return write(new Uint8Array(createHash('shake256', { outputLength }).update(scheme).digest()));
}

function derivedSize({ algorithm, digest, finish, scram, keyLength }) {
  if (finish) return finish.kind === 'sha1' ? 20 : 48;
  if (scram) return 64;
  const fixed = { bcrypt: 23, yescrypt: 32, balloon: 32, 'md5-crypt': 16, 'sha1-crypt': 20 };
  return keyLength ?? fixed[algorithm] ?? createHash(digest).digest().length;
}

/** A value for each option that has no default. */
export function requiredOf(scheme) {
  const options = formatOf(scheme).creator.options.filter(({ required }) => required);
  return Object.fromEntries(options.map(({ name }) => [name, 'alice']));
}

/** What `parseHash` takes for a value that was made with `requiredOf`. */
export function storedAs(scheme, text) {
  return formatOf(scheme).records ? { scheme, text, beside: { user: 'alice' } } : text;
}

/** The least work that a scheme allows. */
export function cheapest(scheme) {
  const { options } = creatableSchemes().find(({ id }) => id === scheme);
  return Object.fromEntries(
    options.filter(({ work }) => work).map(({ name, min }) => [name, name === 'N' ? 16 : min]),
  );
}
