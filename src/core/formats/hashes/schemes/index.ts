import type { Format } from '../format';
import { ARGON2_FORMATS } from './argon2/argon2';
import { bcrypt, bcrypt2, bcrypt2c, bcrypt2x } from './bcrypt/bcrypt';
import { bcryptSha256, bcryptSha256V1, bcryptSha384, bcryptSha512 } from './bcrypt/bcrypt-sha2';
import { phcBcrypt } from './bcrypt/phc-bcrypt';
import { BCRYPT_WRAPPERS } from './bcrypt/wrappers';
import { apr1, md5Crypt } from './crypt/md5-crypt';
import { bareDigest, desCrypt } from './crypt/password-files';
import { sha256Crypt, sha512Crypt } from './crypt/sha-crypt';
import { sha1Crypt } from './crypt/sha1-crypt';
import { dovecotCrypt, ldapCrypt } from './crypt/wrappers';
import { yescrypt } from './crypt/yescrypt';
import { djangoSaltedMd5, djangoSaltedSha1, werkzeugHmac } from './digests/django-werkzeug';
import { LDAP_DIGESTS } from './digests/ldap';
import { mysqlNative } from './digests/mysql-native';
import { drupal7, phpass } from './digests/phpass';
import { mssql2012, shiro1, springDigest, springSha256 } from './digests/products';
import { aspnetIdentityV2, aspnetIdentityV3 } from './pbkdf2/aspnet-identity';
import { djangoPbkdf2 } from './pbkdf2/django-pbkdf2';
import { dovecotPbkdf2 } from './pbkdf2/dovecot-pbkdf2';
import { elasticsearchPbkdf2 } from './pbkdf2/elasticsearch';
import { ctaPbkdf2, dlitzPbkdf2 } from './pbkdf2/p5k2';
import { ldapPbkdf2, passlibPbkdf2 } from './pbkdf2/passlib-pbkdf2';
import { phcPbkdf2 } from './pbkdf2/phc-pbkdf2';
import { atlassian, directoryServerPbkdf2, grubPbkdf2, jellyfin, mediawikiPbkdf2 } from './pbkdf2/products';
import { dovecotScram, postgresScram } from './pbkdf2/scram';
import { springPbkdf2 } from './pbkdf2/spring-pbkdf2';
import { werkzeugPbkdf2 } from './pbkdf2/werkzeug-pbkdf2';
import { balloon, piholeBalloon } from './phc/balloon';
import { unknownPhc } from './phc/unknown';
import { betterAuth } from './products/better-auth';
import { ciscoType8, ciscoType9 } from './products/cisco';
import { firebaseScrypt } from './products/firebase';
import { htdigest } from './products/htdigest';
import { jupyterSha } from './products/jupyter';
import { keycloakArgon2, keycloakPbkdf2 } from './products/keycloak';
import { magento2 } from './products/magento';
import { mosquittoDynsec, mosquittoPbkdf2, mosquittoSha512 } from './products/mosquitto';
import { mysqlCachingSha2 } from './products/mysql-caching-sha2';
import { aix, juniper } from './products/named-only';
import { clickhouseSha256, redisAcl } from './products/plain-sha256';
import { postgresMd5 } from './products/postgres-md5';
import { qbittorrent } from './products/qbittorrent';
import { rabbitmq } from './products/rabbitmq';
import { solr } from './products/solr';
import { djangoScrypt } from './scrypt/django-scrypt';
import { hashcatScrypt } from './scrypt/hashcat-scrypt';
import { lambdaworksScrypt, springScrypt } from './scrypt/java-scrypt';
import { adonisScrypt, phcScrypt } from './scrypt/phc-scrypt';
import { rubyScrypt, rubyScryptLegacy } from './scrypt/ruby-scrypt';
import { scryptCrypt } from './scrypt/scrypt-crypt';
import { tarsnapScrypt } from './scrypt/tarsnap-scrypt';
import { werkzeugScrypt } from './scrypt/werkzeug-scrypt';

/** In the order of the scheme picker and of `docs/hashes.md`. Of two that read a string, the first names it. */
export const FORMATS: readonly Format[] = [
  bcrypt,
  bcrypt2x,
  bcrypt2,
  bcrypt2c,
  bcryptSha256,
  bcryptSha384,
  bcryptSha512,
  bcryptSha256V1,
  ...BCRYPT_WRAPPERS,
  phcBcrypt,
  ...ARGON2_FORMATS,
  phcScrypt,
  adonisScrypt,
  rubyScrypt,
  rubyScryptLegacy,
  scryptCrypt,
  lambdaworksScrypt,
  springScrypt,
  werkzeugScrypt,
  djangoScrypt,
  hashcatScrypt,
  tarsnapScrypt,
  ciscoType9,
  phcPbkdf2,
  passlibPbkdf2,
  elasticsearchPbkdf2,
  ldapPbkdf2,
  ctaPbkdf2,
  dlitzPbkdf2,
  djangoPbkdf2,
  werkzeugPbkdf2,
  springPbkdf2,
  dovecotPbkdf2,
  aspnetIdentityV3,
  aspnetIdentityV2,
  ciscoType8,
  postgresScram,
  dovecotScram,
  yescrypt,
  sha512Crypt,
  sha256Crypt,
  sha1Crypt,
  md5Crypt,
  apr1,
  ldapCrypt,
  dovecotCrypt,
  drupal7,
  phpass,
  springSha256,
  ...LDAP_DIGESTS,
  springDigest,
  mysqlNative,
  djangoSaltedMd5,
  djangoSaltedSha1,
  werkzeugHmac,
  balloon,
  piholeBalloon,
  keycloakArgon2,
  keycloakPbkdf2,
  mosquittoPbkdf2,
  mosquittoSha512,
  mosquittoDynsec,
  rabbitmq,
  betterAuth,
  firebaseScrypt,
  postgresMd5,
  mysqlCachingSha2,
  mssql2012,
  redisAcl,
  clickhouseSha256,
  solr,
  grubPbkdf2,
  jellyfin,
  mediawikiPbkdf2,
  atlassian,
  directoryServerPbkdf2,
  shiro1,
  magento2,
  qbittorrent,
  jupyterSha,
  htdigest,
  desCrypt,
  bareDigest,
  aix,
  juniper,
  unknownPhc,
];

export const LAYOUTS = FORMATS.flatMap((format) =>
  (format.layouts ?? []).map((layout) => ({ format, layout })),
);
export const RECORD_LAYOUTS = FORMATS.flatMap((format) =>
  (format.records ?? []).map((layout) => ({ format, layout })),
);

export function formatOf(scheme: string): Format | undefined {
  return FORMATS.find(({ id }) => id === scheme);
}
