import type { Card, Note, Row, Tone } from '../../../model/card';
import type { ProblemCode } from '../../../model/problem';
import type { HashPolicy } from '../../../model/settings';
import type { HashCredential } from '../format';
import type { ParsedHash } from '../layout/read';
import { parseHash, storedOf } from '../parse';
import { refusalsOf } from '../refusals';
import { counted, DAMAGE_ADVICE } from '../wording';
import { factsOf } from './facts';
import { settingsGap } from './settings-gap';
import { strengthOf, type Strength } from './strength';

const HEADLINES: Record<Strength['level'], { headline: string; tone: Tone }> = {
  meets: { headline: 'meets the OWASP minimum', tone: 'good' },
  unrated: { headline: 'not rated by OWASP', tone: 'neutral' },
  weak: { headline: 'under the OWASP minimum', tone: 'caution' },
  broken: { headline: 'broken scheme', tone: 'bad' },
};

const SUSPECT = { headline: 'probably damaged', tone: 'bad' } as const;

export function describeHash(credential: HashCredential, policy: HashPolicy): Card {
  const result = parseHash(storedOf(credential));
  if (result.kind === 'ok') return describeWhole(result.hash, policy);
  if (result.kind === 'unrecognised') throw new Error(`Not a ${credential.scheme} hash.`);
  return {
    title: result.name,
    headline: 'damaged',
    tone: 'bad',
    segments: result.segments.filter((segment) => segment.text),
    rows: [{ label: 'Used by', value: result.usedBy }],
    notes: [
      warning(result.reason, 'damaged-hash'),
      { text: `It cannot be verified. ${DAMAGE_ADVICE}`, restates: 'damaged-hash' },
    ],
    actions: [],
  };
}

function describeWhole(hash: ParsedHash, policy: HashPolicy): Card {
  const strength = strengthOf(hash);
  const gap = settingsGap(hash, policy);
  const facts = hash.recipe ? factsOf(hash) : undefined;

  const notes = [...(hash.notes ?? []), ...refusalsOf(hash), ...(facts?.notes ?? [])];
  if (hash.assumed) notes.unshift({ text: hash.assumed });
  if (gap?.length) notes.unshift(warning(`against your settings, ${gap.join('; ')}`, 'outdated-hash'));
  if ('why' in strength) notes.unshift(warning(strength.why, 'weak-hash'));
  if (hash.suspicion) notes.unshift(warning(hash.suspicion, 'damaged-hash'));
  if (hash.lacksConfig)
    notes.push({ text: "Verify also needs its project's hash_config, which has the costs." });
  else if (!hash.recipe) notes.push({ text: `It cannot be verified here. ${hash.unverifiable}` });

  const { headline, tone } = hash.suspicion ? SUSPECT : HEADLINES[strength.level];
  const againstSettings = gap && (gap.length > 0 ? 'differs from your settings' : 'matches your settings');
  return {
    title: hash.name,
    subtitle: facts?.subtitle,
    headline: againstSettings ? `${headline}, ${againstSettings}` : headline,
    tone: gap?.length && tone !== 'bad' ? 'caution' : tone,
    segments: hash.segments,
    rows: [
      ...(facts?.rows ?? []),
      ...(hash.rows ?? []),
      ...fieldRows(hash),
      { label: 'Used by', value: hash.usedBy, below: true },
      { label: 'Scheme id', value: hash.scheme, detail: true },
    ],
    notes,
    actions: hash.recipe ? ['verify', 'rehash'] : hash.lacksConfig ? ['verify'] : [],
  };
}

function fieldRows({ recipe, digestBytes, lacksUser, lacksConfig, reversible }: ParsedHash): Row[] {
  if (reversible) return [{ label: 'Secret', value: 'encrypted, not hashed', role: 'digest' }];
  const oneWay = recipe || lacksConfig ? 'it can be verified, never decoded' : 'it can never be decoded';
  const size = digestBytes > 0 ? `${digestBytes} bytes, ` : '';
  const digest: Row = { label: 'Digest', value: `${size}one-way: ${oneWay}`, role: 'digest' };
  if (!recipe || lacksUser) return [digest];
  const salt = recipe.salt.length > 0 ? counted(recipe.salt.length, 'byte') : 'none';
  return [{ label: 'Salt', value: salt, role: 'salt' }, digest];
}

/** Parameter names keep their case: `m = 64` does not become `M = 64`. */
function warning(clause: string, restates: ProblemCode): Note {
  return {
    text: `${clause.replace(/^[a-z](?! [=i]|n is)/, (letter) => letter.toUpperCase())}.`,
    warning: true,
    restates,
  };
}
