import type { Arguments, Flag, Syntax } from '../arguments';
import type { ExitCode } from '../exit-code';

export interface Command extends Syntax {
  summary: string;
  /** What follows the command's name, one line for each form. */
  usage: string[];
  description: string;
  examples: [command: string, purpose: string][];
  /** A command's code is set up only when it is used. */
  load(): Promise<{ run(this: void, args: Arguments): Promise<ExitCode>; moreHelp?(this: void): string }>;
}

const AT: Flag = {
  name: 'at',
  value: 'TIME',
  meaning: 'judge as of a date, an ISO time or an offset such as +90d',
};
const RAW: Flag = { name: 'raw', meaning: 'keep every byte of standard input, a final line end included' };
const ALLOW_SLOW: Flag = { name: 'allow-slow', meaning: 'go on when the estimated time is over 60 s' };
const HELP: Flag = { name: 'help', meaning: 'show this text' };

const WITHIN_EITHER_SIDE = 'how near an end, ahead or past, counts as due; default: 30d';

function scanFlags(meanings: Record<'within' | 'failOn' | 'all', string>, ...more: Flag[]): Flag[] {
  return [
    { name: 'format', value: 'text|json|sarif|github', meaning: 'default: text' },
    AT,
    ...more,
    { name: 'skew', value: 'DURATION', meaning: 'allowed clock skew, at both ends; default: 0s' },
    { name: 'within', value: 'DURATION', meaning: meanings.within },
    { name: 'fail-on', value: 'CODE,...|none', meaning: `problems that exit 1; default: ${meanings.failOn}` },
    {
      name: 'exclude',
      value: 'GLOB',
      meaning: 'leave out matching paths, in place of credlens.exclude; repeatable',
    },
    { name: 'no-ignore', meaning: 'also read node_modules and what Git ignores' },
    { name: 'all', meaning: `in text, also list ${meanings.all}` },
    HELP,
  ];
}

export const COMMANDS: Command[] = [
  {
    name: 'check',
    summary: 'fail only on what is about to break, or just broke: the step for CI',
    usage: ['[PATH...] [FLAGS]'],
    description: `Reads the files that scan does. It fails on what ends within 30 days either side of today, and on a hash or a
key that cannot work. What ended long ago, and what lived for under a day, is only counted.`,
    flags: scanFlags(
      {
        within: WITHIN_EITHER_SIDE,
        failOn: 'what is due or cannot work',
        all: 'every copy, and what is only counted',
      },
      { name: 'until', value: 'TIME', meaning: 'also fail on all that ends between now and then' },
      { name: 'strict', meaning: 'also fail on a file that could not be read in full' },
    ),
    examples: [
      ['credlens check', 'is anything about to break?'],
      ['credlens check --until +90d', 'does anything end before the release?'],
      ['credlens check --at 2030-01-31', 'would the build be green on that day?'],
      ['credlens check --format github', 'annotations and a job summary in GitHub Actions'],
    ],
    load: () => import('./check'),
  },
  {
    name: 'accept',
    summary: 'record that what check fails on is harmless',
    usage: ['[PATH...] [--only ID]... [--reason TEXT] [--at TIME] [--within DURATION]', '[PATH...] --prune'],
    description: `Adds what check now fails on, under each PATH, to .credlens-accepted. Commit that file. An accepted credential
raises no problem in its file, now or later, in check, scan or the editor. That fixes nothing.`,
    flags: [
      { name: 'only', value: 'ID', meaning: 'take this credential alone, failing or not; repeatable' },
      { name: 'reason', value: 'TEXT', meaning: 'why it is harmless; kept on each new line' },
      AT,
      { name: 'within', value: 'DURATION', meaning: WITHIN_EITHER_SIDE },
      { name: 'prune', meaning: 'add nothing, and remove the lines whose credential is gone' },
      HELP,
    ],
    examples: [
      ['credlens accept --only 3f9a0c51', 'one entry of check, in all its copies'],
      ['credlens accept test/login.har', 'nothing checks the time of this recording'],
      ['credlens accept test --reason "the clock is frozen"', 'with a note for the reviewer'],
      ['credlens accept --prune', 'tidy the list'],
    ],
    load: () => import('./accept'),
  },
  {
    name: 'renew',
    summary: 'renew the test tokens and certificates that are due, in every copy',
    usage: ['[PATH...] [--write] [FLAGS]'],
    description: `Takes what check fails on for its time, and looks in the project for the key that signed each. It only prints
the plan unless given --write. Under each PATH it replaces every copy, and changes no other byte. An issuer that
would end sooner is renewed too, wherever it is. It exits 1 if something stays old, and says why.`,
    flags: [
      { name: 'write', meaning: 'change the files' },
      { name: 'for', value: 'DURATION', meaning: 'the new lifetime, from now; default: 10y' },
      { name: 'within', value: 'DURATION', meaning: WITHIN_EITHER_SIDE },
      { name: 'only', value: 'ID', meaning: 'take this credential alone, due or not; repeatable' },
      { name: 'dates', meaning: 'also move plain dates, in tests, fixtures and named files' },
      { name: 'from-now', meaning: 'move the start too: iat, nbf or notBefore' },
      { name: 'new-keys', meaning: 'give the project’s own authority a new key where the old one is lost' },
      { name: 'expired', meaning: 'also take what ended longer ago, which tests often need expired' },
      {
        name: 'key',
        value: 'FILE',
        meaning: 'a key or settings file that may sign; - is standard input; repeatable',
      },
      { name: 'format', value: 'text|json', meaning: 'default: text' },
      HELP,
    ],
    examples: [
      ['credlens renew', 'what would change?'],
      ['credlens renew --write', 'renew all that is due'],
      ['credlens renew test --key .env --write', 'with a secret that Git ignores'],
    ],
    load: () => import('./renew'),
  },
  {
    name: 'scan',
    summary: 'find expired, expiring and damaged credentials in files',
    usage: ['[PATH...] [FLAGS]'],
    description: `Scans the working directory, or each PATH; - is standard input. It leaves out binary files and,
unless Git tracks them, node_modules and what Git ignores. It reads ignored .env files and any named path.
It prints no credential and no claim. The credlens.* keys of .vscode/settings.json apply; flags win.`,
    flags: scanFlags({
      within: 'how near an end counts as expiring; default: 30d',
      failOn: 'expired,expiring',
      all: 'credentials that have no problem',
    }),
    examples: [
      ['credlens scan', 'fail if anything has expired or ends within 30 days'],
      ['credlens scan test --at +90d --fail-on expired', 'what will have broken in 90 days?'],
      ['credlens scan --format sarif > credlens.sarif', 'for a code scanning service'],
    ],
    load: () => import('./scan'),
  },
  {
    name: 'inspect',
    summary: 'explain a hash, token, signed URL or certificate',
    usage: ['TEXT|FILE|- [--key FILE]... [--at TIME] [--format text|json]'],
    description: `Shows the editor's hover for each credential in TEXT or FILE, claims included. A file may be a keystore or a JWKS.
With - it reads standard input, which keeps the text out of the shell's history.`,
    flags: [
      { name: 'key', value: 'FILE', meaning: 'decrypts a JWE, or a cookie of Auth.js; - is standard input' },
      AT,
      { name: 'format', value: 'text|json', meaning: 'default: text' },
      HELP,
    ],
    examples: [
      ['credlens inspect "$TOKEN"', 'when does it expire, and what does it claim?'],
      ['credlens inspect server.pem --at 2030-01-31', 'a certificate, as of a date'],
      ['credlens inspect "$TOKEN" --format json', 'its claims, for a script'],
      ['credlens inspect "$COOKIE" --key .env.local', 'what does this session hold?'],
    ],
    load: () => import('./inspect'),
  },
  {
    name: 'verify',
    summary: "check a password, a token's signature or a certificate's chain",
    usage: [
      'HASH [--user NAME] [--raw] [--format text|json] [--allow-slow]',
      'RECORD --key HASH_CONFIG [--raw] [--format text|json]',
      'TOKEN|- --key FILE [--iss VALUE]... [--aud VALUE]... [--format text|json]',
      'CERT_FILE|- [--key FILE] [--ca FILE]... [--host NAME] [--at TIME] [--format text|json]',
    ],
    description: `The password comes from a masked prompt or standard input, without its last line end. After a mismatch it
tries common mistakes, such as a stray space. Write a hash in single quotes, so that the shell keeps its $.
A record of Firebase's auth:export needs its project's hash_config as --key.
For a token it checks the signature alone, not the token's times.
For a certificate, a chain or a keystore it says why a client would refuse it. It contacts nothing.`,
    flags: [
      { name: 'key', value: 'FILE', meaning: 'PEM, JWK, JWKS or else an HMAC secret; - is standard input' },
      { name: 'ca', value: 'FILE', meaning: "the client's CAs, at which the chain must end; repeatable" },
      { name: 'host', value: 'NAME', meaning: 'the name or address that the client asks for' },
      { name: 'alias', value: 'NAME', meaning: "a keystore's entry; default: the first with a key" },
      AT,
      { name: 'iss', value: 'VALUE', meaning: 'the issuer that the token must have, exactly' },
      { name: 'aud', value: 'VALUE', meaning: 'an audience that the token must have, exactly' },
      { name: 'user', value: 'NAME', meaning: "for PostgreSQL's md5, which hashes the user's name too" },
      { name: 'format', value: 'text|json', meaning: 'default: text' },
      RAW,
      ALLOW_SLOW,
      HELP,
    ],
    examples: [
      ['credlens verify "$HASH"', 'ask for the password'],
      ['credlens verify "$HASH" --format json < password.txt', 'in a script'],
      ['credlens verify "$TOKEN" --key jwks.json', 'did one of these keys sign it?'],
      ['credlens verify server.pem --ca ca.pem --host localhost', 'why is it refused?'],
    ],
    load: () => import('./verify'),
  },
  {
    name: 'hash',
    summary: 'make a password hash',
    usage: ['[--scheme ID] [--param NAME=VALUE]... [--raw] [--allow-slow]'],
    description: `The password comes from a masked prompt or standard input, without its last line end.
credlens.hash.scheme and credlens.hash.parameters in .vscode/settings.json apply; flags win.`,
    flags: [
      { name: 'scheme', value: 'ID', meaning: 'default: bcrypt' },
      { name: 'param', value: 'NAME=VALUE', meaning: 'an option of the scheme; repeatable' },
      RAW,
      ALLOW_SLOW,
      HELP,
    ],
    examples: [
      ['credlens hash', 'bcrypt at cost 12'],
      ['credlens hash --param cost=10 --param variant=2y', "as PHP's password_hash writes it"],
      ['credlens hash --scheme argon2id < password.txt', 'in a script'],
    ],
    load: () => import('./hash'),
  },
  {
    name: 'sign',
    summary: 'make a test token from claims',
    usage: ['--key FILE [--alg ALG] [--for DURATION] [--kid ID]'],
    description: `Reads the claims as JSON from standard input, and prints a signed JWT. Numbers keep their digits.
Claims without an exp get one, and an iat.`,
    flags: [
      {
        name: 'key',
        value: 'FILE',
        meaning: 'a private key in PEM, DER, JWK or JWKS, or else an HMAC secret',
      },
      { name: 'alg', value: 'ALG', meaning: "default: the key's usual one, such as HS256, RS256 or ES256" },
      { name: 'for', value: 'DURATION|never', meaning: 'the lifetime, in place of any exp; default: 10y' },
      { name: 'kid', value: 'ID', meaning: "for the header, and to pick a key of a set; default: the JWK's" },
      HELP,
    ],
    examples: [
      ['credlens sign --key private.pem < claims.json', 'a token for a fixture'],
      [`echo '{"sub":"ada"}' | credlens sign --key secret.txt --for 1h`, 'one for the next hour'],
    ],
    load: () => import('./sign'),
  },
];
