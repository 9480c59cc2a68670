import { json } from 'node:stream/consumers';
import { Bcrypt } from '@adonisjs/hash/drivers/bcrypt';
import { Scrypt } from '@adonisjs/hash/drivers/scrypt';
import { verifyPassword } from '@better-auth/utils/password';
import phcPbkdf2 from '@phc/pbkdf2';
import aspIdentity from 'asp-identity-pw';
import drupal from 'drupal-hash';
import scryptKdf from 'scrypt-kdf';

const CHECKS = {
  'adonis-scrypt': (hash, password) => new Scrypt({}).verify(hash, password),
  'phc-bcrypt': (hash, password) => new Bcrypt({}).verify(hash, password),
  'better-auth': verifyPassword,
  'phc-pbkdf2': (hash, password) => phcPbkdf2.verify(hash, password),
  'tarsnap-scrypt': (hash, password) => scryptKdf.verify(Buffer.from(hash, 'base64'), password),
  drupal7: (hash, password) => drupal.checkPassword(password, hash),
  'aspnet-identity-v2': (hash, password) => aspIdentity.verifyPassword(password, hash),
  'aspnet-identity-v3': (hash, password) => aspIdentity.verifyPassword(password, hash),
};

const verdicts = [];
for (const { scheme, hash, password } of await json(process.stdin)) {
  verdicts.push(await CHECKS[scheme](hash, password));
}
console.log(JSON.stringify(verdicts));
