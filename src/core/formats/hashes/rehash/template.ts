// The new hash, written as the application wrote the old one.
import type { HashParameters } from '../../../model/settings';
import { padded } from '../../../text/base64';
import { parametersOf } from '../assessment/settings-gap';
import { optionsOf } from '../catalogue';
import type { StoredHash } from '../format';
import type { ParsedHash } from '../layout/read';
import { wholeHash } from '../parse';
import { planHash } from '../plan';
import { formatOf } from '../schemes';
import { inheritedParameters, without, type OldHash } from './parameters';

/** With a new salt and a blank digest. `set` holds the user's settings for that scheme. */
export function templateFor(scheme: string, old: OldHash, set: HashParameters): StoredHash {
  const wrapper = scheme === old.scheme ? wrappedTemplate(old, set) : undefined;
  if (wrapper) return wrapper;
  const { template } = planHash(scheme, inheritedParameters(scheme, old, set));
  if (scheme !== old.scheme || typeof template !== 'string') return template;

  const own = formatOf(scheme)?.creator?.spelledLike?.(old.text, template) ?? template;
  const first = wholeHash(own)?.scheme === scheme ? own : template;
  return [withMarkerOf, withPaddingOf].reduce((text, respell) => {
    const [before, now] = [wholeHash(old.text), wholeHash(text)];
    const changed = before && now && respell(before, now);
    return changed && computesAlike(changed, now) ? changed : text;
  }, first);
}

/** Behind a prefix such as `{CRYPT}` or `{argon2@SpringSecurity_v5_8}`, both it and the scheme inside stay. */
function wrappedTemplate(old: OldHash, set: HashParameters): string | undefined {
  const prefix = wholeHash(old.text)?.segments[0]?.text ?? '';
  const rest = old.text.slice(prefix.length);
  // DES has no marker. It moves on as MD5 crypt does, to what every crypt(3) reads.
  const inner = old.recipe?.algorithm === 'des-crypt' ? { scheme: 'md5-crypt', text: rest } : wholeHash(rest);
  const format = inner && formatOf(inner.scheme);
  if (!inner || !format || inner.scheme === old.scheme) return undefined;
  const isSound = format.creator && format.creator.rating !== 'broken';
  const scheme = isSound ? format.id : (format.successor ?? format.upgrades?.[0]?.scheme ?? '');
  const creator = formatOf(scheme)?.creator;
  if (!creator) return undefined;

  const names = optionsOf(creator).map(({ name }) => name);
  const fitting = Object.fromEntries(Object.entries(set).filter(([name]) => names.includes(name)));
  const template = templateFor(scheme, { ...old, scheme: inner.scheme, text: inner.text }, fitting);
  return typeof template === 'string' && wholeHash(prefix + template)?.scheme === old.scheme
    ? prefix + template
    : undefined;
}

/** Such as Elasticsearch's `{PBKDF2_STRETCH}`, phpBB's `$H$`, or none before Spring's scrypt. */
function withMarkerOf(old: ParsedHash, template: ParsedHash): string {
  const markerOf = ({ segments: [first] }: ParsedHash): string =>
    first?.role === 'scheme' ? first.text : '';
  return markerOf(old) + template.text.slice(markerOf(template).length);
}

/** 389 Directory Server and Ory Kratos write plain, padded Base64 where others leave the padding out. */
function withPaddingOf(old: ParsedHash, template: ParsedHash): string | undefined {
  if (!old.text.endsWith('=') || template.text.endsWith('=')) return undefined;
  const digest = old.segments.at(-1)?.text ?? '';
  return template.text.replace(
    /([^$]*)\$[^$]*$/,
    (_, salt: string) => `${padded(salt.replaceAll('.', '+'))}$${digest}`,
  );
}

function computesAlike(text: string, template: ParsedHash): boolean {
  const costOf = (hash: ParsedHash | undefined): string =>
    JSON.stringify([hash?.scheme, hash?.recipe && without(parametersOf(hash.recipe), ['keyLength'])]);
  const changed = wholeHash(text);
  return !changed?.suspicion && costOf(changed) === costOf(template);
}
