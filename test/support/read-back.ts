// Writes to a place through the code that the commands use, and has its real reader read the file.
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { temporaryFolder } from '../../scripts/support/folders';
import { findCredentials, originOfFile, scanForCards } from '../../src/core/engine/find/whole-text';
import { creatableSchemes } from '../../src/core/formats/hashes/catalogue';
import { envLoaderOf } from '../../src/core/project/env-loader';
import { splicedText } from '../../src/core/text/splice';
import { readValue, writeValue } from '../../src/core/values/value';
import { diskTree } from '../../src/disk/disk-tree';
import { shaped } from '../unit/core/formats/hashes/samples';
import type { TestPlace } from './places';
import { EXPIRED_JWT } from './specimens';

const SELECTED = 'secret';
const AWKWARD = ["it's", 'say "hi" x', 'a\\b', 'a&b<c', 'a #b', 'pa$$word$x'];
const TRAPPED = [
  '$2b$10$mgSKvgmUQwKjapYSF/k1S.kqmAY1wbeI0ZYhLtFGM0J79sVYfw5de',
  '$2b$10$9gSKvgmUQwKjapYSF/k1S.kqmAY1wbeI0ZYhLtFGM0J79sVYfw5de',
  '$argon2id$v=19$m=19456,t=2,p=1$xn7C6VR/+wCgDF0m0s6wcQ$GMnKj2/UZVDA1ud2PmnuWTZwEjonnb1SdFcmAgx1Q0w',
];

let made: string[] | undefined;
const everyScheme = () => (made ??= creatableSchemes().map(({ id }) => shaped(id)));

export function titleOf({ reader, file, line, beside = {} }: TestPlace) {
  return `${reader} reads ${[file, ...Object.keys(beside)].join(' + ')}: ${JSON.stringify(line)}`;
}

/** A folder whose file has one line for each text, and where each text stands. */
async function projectWith(place: TestPlace, texts: string[]) {
  const { file, line, frame = '…\n', beside = {} } = place;
  const [head, tail] = frame.split('…');
  let text = head;
  const ranges = texts.map((each, index) => {
    const [before, after] = line.replaceAll('№', String(index)).split('§');
    text += (index > 0 && !line.endsWith(' ') ? '\n' : '') + before;
    const range = { start: text.length, end: text.length + each.length };
    text += each + after;
    return range;
  });
  text += tail;

  const folder = temporaryFolder();
  const save = (name, content) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  };
  for (const [name, content] of Object.entries({ ...beside, [file]: text }))
    save(name, typeof content === 'function' ? content(texts.length) : content);
  const origin = originOfFile(text, file, await envLoaderOf(diskTree(folder), file));
  const readerGets = (content) => {
    save(file, content);
    return place.read(folder, file);
  };
  const findingsIn = (content) => scanForCards(content, file, origin.envLoader).findings;
  return { text, ranges, origin, readerGets, findingsIn };
}

export async function checkPlace(place: TestPlace) {
  await checkWriting(place);
  if (place.isTrap) await checkWarningAndFix(place);
}

/** Every scheme arrives whole, and is found again with no warning. What is selected is read as the reader does. */
async function checkWriting(place: TestPlace) {
  const { escaped = [], lacks } = place;
  const values = [...everyScheme(), EXPIRED_JWT, ...AWKWARD.filter((each) => !lacks?.test(each))];
  const { text, ranges, origin, readerGets, findingsIn } = await projectWith(place, [
    ...values.map(() => SELECTED),
    ...escaped,
  ]);
  const changes = values.map((value, index) => writeValue(text, { ...ranges[index], value }, origin));
  assert.deepEqual(
    values.filter((_, index) => !changes[index]),
    [],
    'These were not written.',
  );
  const written = splicedText(text, changes);
  const selections = ranges.slice(values.length).map((range) => readValue(text, range, origin));
  assert.deepEqual(await readerGets(written), [...values, ...selections]);

  const findings = findingsIn(written);
  const warned = findings.filter(
    ({ context }) => context.dollars?.certainly || context.escapes || context.quotes,
  );
  assert.deepEqual(
    warned.map(({ credential }) => credential.text),
    [],
    'These got a warning.',
  );
  const found = findings.map(({ credential }) => credential.text);
  const lost = values.filter(
    (value) => value.includes('$') && isFoundAlone(value) && !found.some((each) => value.endsWith(each)),
  );
  assert.deepEqual(lost, [], 'These were not found again.');
}

function isFoundAlone(value: string) {
  return findCredentials(value, '').length > 0;
}

/** A hash that was pasted in gets a warning exactly if the reader changes it, and the quick fix mends it. */
async function checkWarningAndFix(place: TestPlace) {
  const { text, origin, readerGets, findingsIn } = await projectWith(place, TRAPPED);
  const findings = findingsIn(text);
  const gotten = await readerGets(text);
  const warned = findings.filter(({ context }) => context.dollars?.certainly);
  assert.deepEqual(
    warned.map(({ credential }) => credential.text),
    TRAPPED.filter((hash) => !gotten.includes(hash)),
  );
  if (warned.length === 0) return;
  const fixes = warned.map((finding) =>
    writeValue(text, { ...finding, value: finding.credential.text }, origin),
  );
  assert.deepEqual(await readerGets(splicedText(text, fixes)), TRAPPED);
}
