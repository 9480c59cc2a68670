// On Debian 12:
//   apt-get install php-cli ruby-bcrypt libcrypt-bcrypt-perl apache2-utils dovecot-core mosquitto mosquitto-clients \
//     redis-server rabbitmq-server libshiro-java default-jdk-headless python3-passlib python3-bcrypt python3-argon2 \
//     python3-django python3-werkzeug python3-nacl python3-psycopg2 python3-jupyter-server
import type { HashParameters } from '../../src/core/model/settings';

export type Case = [scheme: string, parameters?: HashParameters];

export interface Producer {
  name: string;
  /** Reads a JSON list of `{ scheme, hash, password }` and prints a JSON list of verdicts. */
  command: string[];
  cases: Case[];
}

const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';
const python = (library: string) => [PYTHON, 'checkers/check.py', library];
const server = (name: string) => [PYTHON, 'checkers/servers.py', name];
const node = ['node', 'checkers/check.mjs'];

/** Each scheme with its defaults. */
const usual = (ids: string): Case[] => ids.split(' ').map((id) => [id]);

const variants = ['2a', '2b', '2y'].map((variant): Case => ['bcrypt', { variant, cost: 4 }]);
const digests = (scheme: string, names: string): Case[] =>
  names.split(' ').map((digest) => [scheme, { digest, iterations: 1000 }]);

export const PRODUCERS: Producer[] = [
  {
    name: 'libxcrypt',
    command: python('libxcrypt'),
    cases: [
      ...variants,
      ...usual('bcrypt scrypt-crypt yescrypt sha512-crypt sha256-crypt sha1-crypt md5-crypt'),
      ['yescrypt', { N: 1024, r: 100, p: 3, saltSize: 7 }],
      ['yescrypt', { N: 4, r: 600 }],
      ['yescrypt', { N: 256, r: 1, p: 64 }],
      ['scrypt-crypt', { N: 16, r: 70, p: 65, saltSize: 5 }],
      ['sha256-crypt', { rounds: 5000, saltSize: 0 }],
    ],
  },
  {
    name: 'PHP',
    command: ['php', 'checkers/check.php'],
    cases: [...variants, ...usual('bcrypt argon2id argon2i sha512-crypt sha256-crypt md5-crypt')],
  },
  { name: 'Ruby bcrypt', command: ['ruby', 'checkers/check.rb'], cases: [...variants, ['bcrypt']] },
  {
    name: 'Perl Crypt::Bcrypt',
    command: ['perl', 'checkers/check.pl'],
    cases: [
      ...variants,
      ...usual('bcrypt-sha256-v2 bcrypt-sha384 bcrypt-sha512'),
      ['bcrypt', { prehash: 'sha384', cost: 4 }],
      ['bcrypt-sha256-v2', { variant: '2y', cost: 4 }],
    ],
  },
  {
    name: 'Python passlib',
    command: python('passlib'),
    cases: [
      ...usual('bcrypt bcrypt-sha256-v2 bcrypt-sha256-v1 django-bcrypt django-bcrypt-sha256 ldap-crypt'),
      ...usual('argon2id argon2i argon2d phc-scrypt scrypt-crypt sha512-crypt sha256-crypt sha1-crypt'),
      ...usual('passlib-pbkdf2 ldap-pbkdf2 cta-pbkdf2 dlitz-pbkdf2 django-pbkdf2 md5-crypt apr1 phpass'),
      ...usual('ldap-md5 ldap-smd5 ldap-sha ldap-ssha ldap-ssha256 ldap-ssha512 mysql-native'),
      ...usual('grub-pbkdf2 atlassian'),
      ...digests('passlib-pbkdf2', 'sha1 sha512'),
      ...digests('ldap-pbkdf2', 'sha1 sha512'),
      ['bcrypt-sha256-v2', { cost: 4 }],
      ['dlitz-pbkdf2', { iterations: 400 }],
      ['argon2id', { version: 16, m: 64, keyLength: 24, saltSize: 8 }],
    ],
  },
  {
    name: 'Django',
    command: python('django'),
    cases: [
      ...usual('django-bcrypt django-bcrypt-sha256 django-argon2 django-pbkdf2'),
      ...usual('django-salted-md5 django-salted-sha1'),
      ...digests('django-pbkdf2', 'sha1'),
    ],
  },
  {
    name: 'Werkzeug',
    command: python('werkzeug'),
    cases: [
      ['werkzeug-pbkdf2'],
      ['werkzeug-hmac'],
      ['werkzeug-hmac', { digest: 'sha1' }],
      ...digests('werkzeug-pbkdf2', 'sha1 sha224 sha384 sha512 sha3-256 sha3-512'),
    ],
  },
  { name: 'libsodium', command: python('libsodium'), cases: usual('scrypt-crypt argon2id argon2i') },
  { name: 'htpasswd', command: python('htpasswd'), cases: [...variants, ...usual('apr1 ldap-sha')] },
  {
    name: 'Dovecot',
    command: python('dovecot'),
    cases: [
      ...usual('dovecot-blf-crypt dovecot-crypt dovecot-argon2 dovecot-pbkdf2 ldap-crypt'),
      ...usual('ldap-md5 ldap-smd5 ldap-sha ldap-ssha ldap-sha256 ldap-ssha256 ldap-sha512 ldap-ssha512'),
      ['dovecot-scram-sha-256'],
    ],
  },
  { name: 'Mosquitto', command: server('mosquitto'), cases: usual('mosquitto-pbkdf2 mosquitto-sha512') },
  { name: 'Redis', command: server('redis'), cases: usual('redis-acl') },
  {
    name: 'RabbitMQ',
    command: python('rabbitmq'),
    cases: ['sha256', 'sha512', 'md5'].map((digest) => ['rabbitmq', { digest }]),
  },
  { name: 'libpq', command: python('libpq'), cases: [['postgres-md5', { user: 'alice' }]] },
  {
    name: 'htdigest',
    command: python('htdigest'),
    cases: [['htdigest', { user: 'alice', realm: 'My Realm' }]],
  },
  {
    name: 'Jupyter',
    command: python('jupyter'),
    cases: [['jupyter-sha'], ['jupyter-sha', { digest: 'sha1' }]],
  },
  { name: 'Shiro', command: python('shiro'), cases: usual('shiro1') },
  { name: 'Better Auth', command: node, cases: usual('better-auth') },
  { name: 'AdonisJS', command: node, cases: usual('adonis-scrypt phc-bcrypt') },
  { name: '@phc/pbkdf2', command: node, cases: [['phc-pbkdf2'], ...digests('phc-pbkdf2', 'sha1 sha512')] },
  { name: 'scrypt-kdf', command: node, cases: usual('tarsnap-scrypt') },
  { name: 'drupal-hash (a port)', command: node, cases: usual('drupal7') },
  {
    name: 'asp-identity-pw (a port)',
    command: node,
    cases: [['aspnet-identity-v2'], ['aspnet-identity-v3', { digest: 'sha256', iterations: 10_000 }]],
  },
];
