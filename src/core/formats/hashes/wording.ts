import type { DigestName } from './recipe';

/** `1,024`. `toLocaleString` would load locale data on the first hover. */
export function grouped(value: number): string {
  return value > Number.MAX_SAFE_INTEGER
    ? value.toPrecision(3)
    : String(value).replace(/\B(?=(?:\d{3})+$)/g, ',');
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
}

const SIZE_UNITS = ['bytes', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB', 'EiB'];

export function memorySize(bytes: number): string {
  const step = Math.min(Math.floor(Math.log2(bytes) / 10), SIZE_UNITS.length - 1);
  const amount = bytes / 1024 ** step;
  return `${amount < 1000 ? Number(amount.toFixed(1)) : grouped(Math.round(amount))} ${SIZE_UNITS[step]}`;
}

/** `SHA-256`, `SHA3-256`, `MD5`. */
export function digestLabel(digest: DigestName): string {
  return (digest.includes('-') ? digest : digest.replace('sha', 'sha-')).toUpperCase();
}

export const DAMAGE_ADVICE = 'Copy it again from its source, or hash the password again.';
