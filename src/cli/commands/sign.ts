import { privateKeyIn, signatureAlgorithm } from '../../core/api/keys';
import { InputError, MAX_CREDENTIAL_BYTES } from '../../core/api/limits';
import { decodeText } from '../../core/api/text';
import { DURATION_HELP, parseLifetime } from '../../core/api/time';
import { DEFAULT_LIFETIME_MS, readJsonObject, signToken, withLifetime } from '../../core/api/tokens';
import type { Arguments } from '../arguments';
import { EXIT, type ExitCode } from '../exit-code';
import { print, warn } from '../io/output';
import { readStdin } from '../io/stdin';
import { readKey } from '../keys';

const ALGORITHMS = 'HS, RS, PS or ES with 256, 384 or 512, such as RS256, or EdDSA';
/** Not the padding at the end of base64. */
const SETTING = /^(?:export )?[A-Z][A-Z\d_]*=[^=\s]/m;

export async function run(args: Arguments): Promise<ExitCode> {
  if (args.positionals.length > 0) {
    throw new InputError('sign takes no argument: the claims come from standard input, as JSON.');
  }
  const keyPath = args.all('key').at(-1);
  if (keyPath === undefined) throw new InputError('sign needs --key FILE: a private key or a secret.');
  if (keyPath === '-') throw new InputError('Standard input carries the claims, so give the key as a file.');
  const lifetime = args.value('for', `${DURATION_HELP}, or never`, (text) =>
    text === 'never' ? text : parseLifetime(text, Date.now()),
  );
  const wanted = { algorithm: args.value('alg', ALGORITHMS, algorithmNamed), keyId: args.all('kid').at(-1) };
  const bytes = await readKey(keyPath);
  const { key, algorithm } = await privateKeyIn({ from: 'file', bytes }, wanted);
  if (key.kty === 'oct' && SETTING.test(decodeText(bytes))) {
    warn('The key file looks like settings (NAME=value), but all of it is the secret. Give the value alone.');
  }

  const { json, values } = readJsonObject(await readClaims());
  const hasEnd = values.exp !== undefined;
  if (lifetime === 'never' && hasEnd)
    throw new InputError('The claims have an exp, so --for cannot be never.');
  const isAsGiven = lifetime === 'never' || (lifetime === undefined && hasEnd);
  const claims = isAsGiven ? json : withLifetime(json, Date.now(), lifetime ?? DEFAULT_LIFETIME_MS);
  const header = JSON.stringify({ alg: algorithm, typ: 'JWT', kid: wanted.keyId ?? key.kid });
  await print(`${await signToken({ header, claims, algorithm }, key)}\n`);
  return EXIT.ok;
}

async function readClaims(): Promise<string> {
  if (process.stdin.isTTY) warn('Type the claims as JSON, then press Ctrl+D (on Windows, Ctrl+Z and Enter).');
  const text = decodeText(await readStdin('the claims', MAX_CREDENTIAL_BYTES));
  if (text.trim() === '')
    throw new InputError('Standard input is empty. Give the claims as JSON, or {} for none.');
  return text;
}

function algorithmNamed(text: string): string | undefined {
  try {
    return signatureAlgorithm(text).name;
  } catch {
    return undefined;
  }
}
