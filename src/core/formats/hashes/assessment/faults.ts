import type { Fault } from '../../../model/problem';
import { settingsGap } from './settings-gap';
import { strengthOf } from './strength';
import type { HashCredential } from '../format';
import { parseHash } from '../parse';
import type { HashPolicy } from '../../../model/settings';
import { DAMAGE_ADVICE } from '../wording';

export function hashFaults(credential: HashCredential, policy: HashPolicy): Fault[] {
  const result = parseHash(credential.text);
  if (result.kind === 'unrecognised') return [];
  if (result.kind === 'malformed') return [damaged(result.name, result.reason)];

  const { hash } = result;
  const faults = hash.suspicion ? [damaged(hash.name, hash.suspicion)] : [];
  const strength = strengthOf(hash);
  if ('why' in strength) {
    const advice =
      strength.level === 'weak'
        ? 'Unless it is a test fixture, rehash it at a higher cost or with another scheme.'
        : 'Unless it is a test fixture, rehash it with Argon2id, scrypt or bcrypt 2b.';
    faults.push({ code: 'weak-hash', message: `Weak ${hash.name} hash: ${strength.why}. ${advice}` });
  }
  const gap = settingsGap(hash, policy);
  if (gap?.length) {
    faults.push({
      code: 'outdated-hash',
      message: `This ${hash.name} hash differs from the credlens.hash settings: ${gap.join('; ')}. Rehash it, or change the settings.`,
    });
  }
  return faults;
}

function damaged(name: string, reason: string): Fault {
  return { code: 'damaged-hash', message: `Damaged ${name} hash: ${reason}. ${DAMAGE_ADVICE}` };
}
