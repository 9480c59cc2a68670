import { parseIsoTime } from '../../../time/parse-instant';
import type { Profile } from '../contents';
import { StoreDamage } from './damage';

const TOKEN = /<(\/?)(?:dict|array)>|<key>([^<]{1,100})<\/key>\s{0,100}<(?:string|date)>([^<]{0,1000})</g;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const PLIST_HEAD_BYTES = 1024;

/** Undefined for any other content, such as a configuration profile. */
export function readProfile(content: Uint8Array): Profile | undefined {
  const decoder = new TextDecoder();
  if (!decoder.decode(content.subarray(0, PLIST_HEAD_BYTES)).includes('<plist')) return undefined;
  const values = topLevelValues(decoder.decode(content));
  const end = values.get('ExpirationDate');
  if (end === undefined) return undefined;
  const expires = parseIsoTime(end)?.ms;
  if (expires === undefined) throw new StoreDamage('has an ExpirationDate that is no date');
  return {
    expires,
    created: parseIsoTime(values.get('CreationDate') ?? '')?.ms,
    name: values.get('Name'),
    team: values.get('TeamName'),
    app: values.get('AppIDName'),
    uuid: values.get('UUID'),
  };
}

function topLevelValues(xml: string): Map<string, string> {
  const values = new Map<string, string>();
  let depth = 0;
  for (const [, closing, key, value = ''] of xml.matchAll(TOKEN)) {
    if (key === undefined) depth += closing ? -1 : 1;
    else if (depth === 1) values.set(key, unescaped(value.trim()));
  }
  return values;
}

function unescaped(text: string): string {
  return text.replace(/&(amp|lt|gt|quot|apos);/g, (whole, name: string) => ENTITIES[name] ?? whole);
}
