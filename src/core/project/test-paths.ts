// What a path says of a file's purpose. Paths are from the project's top, so the folders above it do not count.
import { fileNameOf } from '../text/language';

const TEST_WORD =
  /^(?:(?:unit|integration|e2e)?tests?|testing|test(?:suites?|cases?|utils?)|specs?|e2e|cypress)$/;
const FIXTURE_WORD =
  /^(?:fixtures?|test(?:data|files|resources|assets)|(?:mock|stub|cassette|recording|snapshot|golden)s?|snap|vcr|wiremock|conftest)$/;
const SETUP_WORD = /^(?:seed(?:er)?s?|factory|factories|config(?:s|uration)?|settings|migrations?)$/;
const TEST_DATA = /^test[_-]?(?:data|fixtures?|seeds?|settings)\./i;
/** Spares most paths of a scan the splitting into words. */
const MAY_BE_TEST = /test|spec|e2e|cy|fixture|mock|stub|cassette|recording|snap|golden|vcr|\.t$/i;
const SOURCE =
  /\.(?:[cm]?[jt]sx?|py|rb|go|rs|java|kts?|scala|groovy|cs|fs|vb|php|p[lm]|t|swift|dart|exs?|erl|clj|hs|lua|[ch](?:pp|xx)?|cc|mm?|bats|zig|cr)$/i;

/** A test, or the data of one. */
export function isTestPath(path: string): boolean {
  if (!MAY_BE_TEST.test(path)) return false;
  return (
    isNamedAsTest(path) || folderWords(path).some(isTestWord) || wordsOf(fileNameOf(path)).some(isFixtureWord)
  );
}

/** The code of a test, and not a seed, a fixture or configuration that it loads. */
export function isTestSource(path: string): boolean {
  if (!SOURCE.test(path)) return false;
  if (isNamedAsTest(path)) return !TEST_DATA.test(fileNameOf(path));
  const words = [...folderWords(path), ...wordsOf(fileNameOf(path))];
  return (
    folderWords(path).some((word) => TEST_WORD.test(word)) &&
    !words.some((word) => isFixtureWord(word) || SETUP_WORD.test(word))
  );
}

/** `test_login.py`, `login.spec.ts`, `LoginTests.cs`, `t/login.t`. An `api-spec.yaml` or a `test.env` is none. */
function isNamedAsTest(path: string): boolean {
  const words = wordsOf(fileNameOf(path).replace(/\.\w+$/, ''));
  return (
    SOURCE.test(path) &&
    (path.endsWith('.t') ||
      /^tests?$/.test(words[0] ?? '') ||
      /^(?:tests?|spec|unittest|cy)$/.test(words.at(-1) ?? ''))
  );
}

function isTestWord(word: string): boolean {
  return TEST_WORD.test(word) || isFixtureWord(word);
}

function isFixtureWord(word: string): boolean {
  return FIXTURE_WORD.test(word);
}

function folderWords(path: string): string[] {
  return wordsOf(path.slice(0, path.length - fileNameOf(path).length));
}

function wordsOf(name: string): string[] {
  return name
    .split(/[^A-Za-z\d]+|(?<=[a-z])(?=[A-Z])|(?<=\d)(?=[A-Z][a-z])|(?<=[A-Z])(?=[A-Z][a-z])/)
    .filter(Boolean)
    .map((word) => word.toLowerCase());
}
