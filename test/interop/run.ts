// Has independent producers check hashes made here, and real readers read the files that they were written to.
// producers.ts and ../support/places.ts say what to install. Arguments narrow it to the programs of those names, or to `readers`.
import '../support/wasm-as-bytes.js';
import { execFileSync } from 'node:child_process';
import { creatableSchemes } from '../../src/core/formats/hashes/catalogue';
import { createHash, rewriteHash } from '../../src/core/formats/hashes/jobs/create-hash';
import { parseHash } from '../../src/core/formats/hashes/parse';
import { rehashChoices } from '../../src/core/formats/hashes/rehash/choices';
import { formatOf } from '../../src/core/formats/hashes/schemes';
import { DEFAULT_SETTINGS } from '../../src/core/model/settings';
import { utf8Bytes } from '../../src/core/text/bytes';
import { INSTALLED_PLACES } from '../support/places';
import { checkPlace, titleOf } from '../support/read-back';
import { PRODUCERS, type Case, type Producer } from './producers';

const PASSWORD = 'pässword with spaces';
const made = new Map<string, Promise<string>>();

function hashFor([scheme, parameters = {}]: Case) {
  const key = JSON.stringify([scheme, parameters]);
  if (!made.has(key)) made.set(key, createHash({ scheme, parameters, password: utf8Bytes(PASSWORD) }));
  return made.get(key);
}

/** What Rehash writes in its place, if the user keeps its format. */
async function rehashed(hash: string) {
  const parsed = parseHash(hash);
  const old =
    parsed.kind === 'ok' && parsed.hash.recipe && !formatOf(parsed.hash.scheme).records && parsed.hash;
  const own = old && rehashChoices(old, DEFAULT_SETTINGS.hash).find(({ scheme }) => scheme === old.scheme);
  return own ? [await rewriteHash({ hash: own.template, password: utf8Bytes(PASSWORD) })] : [];
}

/** Whether each hash was accepted with its password and refused with another. Those with parameters are rehashed too. */
async function ask({ command: [program, ...args], cases }: Producer) {
  const questions = [];
  for (const [index, each] of cases.entries()) {
    const hash = await hashFor(each);
    for (const text of [hash, ...(each[1] ? await rehashed(hash) : [])]) {
      questions.push(
        ...[PASSWORD, `x${PASSWORD}`].map((password) => ({ index, scheme: each[0], hash: text, password })),
      );
    }
  }
  const input = JSON.stringify(questions.map(({ index, ...question }) => question));
  const verdicts = JSON.parse(execFileSync(program, args, { cwd: __dirname, input }).toString());
  const wrong = questions.filter(({ password }, at) => verdicts[at] !== (password === PASSWORD));
  return cases.map((_, index) => !wrong.some((question) => question.index === index));
}

async function main() {
  const accepted = new Set<string>();
  let passed = 0;
  let failed = 0;
  const names = process.argv.slice(2);
  for (const producer of PRODUCERS.filter(({ name }) => names.length === 0 || names.includes(name))) {
    const verdicts = await ask(producer).catch((error) => {
      console.log(`${producer.name} could not be run: ${error.message.split('\n')[0]}`);
      return producer.cases.map(() => false);
    });
    const good = producer.cases.filter((_, index) => verdicts[index]).map(([scheme]) => scheme);
    const bad = producer.cases.filter((_, index) => !verdicts[index]);
    console.log(`${producer.name}: ${[...new Set(good)].join(', ')}`);
    for (const each of bad) console.log(`  FAILED ${JSON.stringify(each)}`);
    for (const scheme of good) accepted.add(scheme);
    passed += good.length;
    failed += bad.length;
  }
  const isAsked = ({ reader }) => names.length === 0 || names.includes('readers') || names.includes(reader);
  for (const place of INSTALLED_PLACES.filter(isAsked)) {
    const error = await checkPlace(place).catch((each) => each);
    console.log(error ? `  FAILED ${titleOf(place)}\n${error.message}` : titleOf(place));
    if (error) failed++;
    else passed++;
  }
  const unchecked = creatableSchemes().filter(({ id }) => !accepted.has(id));
  if (names.length === 0) console.log(`No producer: ${unchecked.map(({ id }) => id).join(', ')}`);
  console.log(`${passed} passed, ${failed} failed`);
  process.exitCode = failed > 0 ? 1 : 0;
}

void main();
