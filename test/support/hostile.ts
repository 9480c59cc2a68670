/** Texts that cost a careless parser quadratic time when they are repeated. */
export const HOSTILE_REPEATS = [
  ...['"', "'", '\\', '1', 'a', ' ', '\n', '$', '%', '{', '<', '#', '=', '+', '.', '-'],
  ...['eyJ', 'eyJhbGciOiJub25lIn0.', 'v4.public.', 'QUJD', 'QUJD'.repeat(16) + '\n', 'QUJD'.repeat(9) + ' '],
  ...[
    '$2b$',
    '$$2b$$10$$',
    '\\$2b\\$10',
    '$argon2id$v=19$m=',
    '{SSHA}',
    'pbkdf2_sha256$1$',
    '400$8$1$',
    '*A',
  ],
  ...['exp:', '"exp":1', '{"expires_at":', 'expires_in=1,', '<Expiration>', 'exp=1700000000 '],
  ...['.setExpiry(', 'expiry=a(2030,', '("exp",', 'expiry??', '<key>Expiry</key>', 'a=b; Expires=Sat, 1 '],
  ...[
    'X-Amz-Date=',
    '?Expires=1&',
    '&sig=a&se=',
    '~hmac=',
    '%2524',
    '%3Fsig%3D',
    '&amp;',
    '\\u0026',
    '" + "',
  ],
  ...[
    'Set-Cookie: a=',
    'Cache-Control: max-age=1\n',
    '\tTRUE\t/',
    '-----BEGIN CERTIFICATE-----',
    'NotOnOrAfter="',
  ],
  ...[
    '-----BEGIN PGP PUBLIC KEY BLOCK-----"',
    '"eyJa", ',
    '<saml:Assertion ',
    'SAMLResponse=',
    'ssh-rsa-cert-v01@openssh.com ',
    '# credlens-ignore\n',
    '<<A\n',
    '"$(',
    '((',
    'q{',
    "= '",
    '/*',
    '- ',
  ],
];

/** One name for each language that is read in a way of its own. */
export const HOSTILE_FILES =
  'a.txt a.sh a.php a.pl a.py a.ps1 a.kt package.json compose.yaml Makefile Dockerfile .env a.patch a.ldif'.split(
    ' ',
  );
