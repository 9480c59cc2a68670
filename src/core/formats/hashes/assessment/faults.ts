import type { Fault } from '../../../model/problem';
import type { HashPolicy } from '../../../model/settings';
import type { HashCredential } from '../format';
import type { ParsedHash } from '../layout/read';
import { parseHash, storedOf } from '../parse';
import { formatOf } from '../schemes';
import { DAMAGE_ADVICE } from '../wording';
import { settingsGap } from './settings-gap';
import { strengthOf } from './strength';

export function hashFaults(credential: HashCredential, policy: HashPolicy): Fault[] {
  const result = parseHash(storedOf(credential));
  if (result.kind === 'unrecognised') return [];
  if (result.kind === 'malformed') return [damaged(result.name, result.reason)];

  const { hash } = result;
  const faults = hash.suspicion ? [damaged(hash.name, hash.suspicion)] : [];
  const strength = strengthOf(hash);
  if ('why' in strength) {
    const advice = adviceOn(hash, strength.level);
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

function adviceOn({ scheme }: ParsedHash, level: 'weak' | 'broken'): string {
  const { successor, exclusive, creator, upgrades: [upgrade] = [] } = formatOf(scheme) ?? {};
  const unless = 'Unless it is a test fixture,';
  if (successor) return `${unless} rehash it as ${successor}.`;
  if (!creator && upgrade) return `${unless} rehash it as ${upgrade.scheme}, for ${upgrade.readBy}.`;
  if (!exclusive) {
    const how =
      level === 'weak' ? 'at a higher cost or with another scheme' : 'with Argon2id, scrypt or bcrypt 2b';
    return `${unless} rehash it ${how}.`;
  }
  const hasCost = level === 'weak' && (!creator || creator.options.some(({ work }) => work));
  return hasCost
    ? `${unless} rehash it at a higher cost.`
    : `${unless} keep the file private and the password long.`;
}

function damaged(name: string, reason: string): Fault {
  return { code: 'damaged-hash', message: `Damaged ${name} hash: ${reason}. ${DAMAGE_ADVICE}` };
}
