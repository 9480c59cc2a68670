import { InputError } from '../../../input-error';
import type { Bytes } from '../../../text/bytes';
import { checkHardLimits, estimateCost } from '../cost';
import type { Recipe } from '../recipe';
import { argon2 } from './argon2';
import { balloon } from './balloon';
import { bcrypt } from './bcrypt';
import { md5Crypt, phpass, sha1Crypt, shaCrypt } from './crypt';
import { desCrypt } from './des-crypt';
import { saltedDigest } from './digests';
import { pbkdf2, scram } from './pbkdf2';
import { scrypt } from './scrypt';
import { yescrypt } from './yescrypt/yescrypt';

/** Chromium's limit on one ArrayBuffer. */
const LARGEST_IN_BROWSER = 2046 * 1024 ** 2;

/** The bytes that a hash string stores. It blocks its thread for the whole time, so it belongs in a worker. */
export async function derive(recipe: Recipe, password: Bytes): Promise<Bytes> {
  checkHardLimits(recipe, password.length);
  try {
    return await byAlgorithm(recipe, password);
  } catch (error) {
    if (!(error instanceof RangeError) || estimateCost(recipe, 0).memoryBytes <= LARGEST_IN_BROWSER)
      throw error;
    throw new InputError(
      'This hash needs about 2 GiB in one piece, which was refused. A browser gives at most 2,046 MiB, ' +
        'however much is free. The credlens command needs only the free memory.',
    );
  }
}

async function byAlgorithm(recipe: Recipe, password: Bytes): Promise<Bytes> {
  switch (recipe.algorithm) {
    case 'bcrypt':
      return bcrypt(recipe, password);
    case 'scrypt':
      return scrypt(recipe, password);
    case 'argon2':
      return argon2(recipe, password);
    case 'pbkdf2':
      return recipe.scram ? scram(recipe, password) : pbkdf2(recipe, password);
    case 'des-crypt':
      return desCrypt(recipe, password);
    case 'md5-crypt':
      return md5Crypt(recipe, password);
    case 'sha-crypt':
      return shaCrypt(recipe, password);
    case 'sha1-crypt':
      return sha1Crypt(recipe, password);
    case 'yescrypt':
      return yescrypt(recipe, password);
    case 'phpass':
      return phpass(recipe, password);
    case 'balloon':
      return balloon(recipe, password);
    case 'digest':
      return saltedDigest(recipe, password);
  }
}
