// These share a marker with another format. They are read so that they are never taken for it, or for damage.
import { HEX } from '../../codecs/encodings';
import type { Format } from '../../format';
import { looksRandom } from '../../layout/randomness';

export const juniper: Format = {
  id: 'juniper-secret',
  name: 'Juniper secret',
  usedBy: 'Junos',
  exclusive: true,
  records: [
    {
      keywords: ['$9$'],
      trigger: String.raw`\$9\$[\w./-]{7}`,
      value: /\$9\$(?<digest>[A-Za-z0-9./-]{7,700})/,
      encoding: HEX,
      beside(text, { start, end }) {
        const body = text.slice(start + 3, end);
        if (body.includes('...')) return undefined;
        // A salt of Cisco's type 9 has 14 characters.
        const isSure = body.length > 14 && looksRandom(body);
        return isSure || /(?:secret|key|password|text)\s+"?$/.test(text.slice(Math.max(0, start - 20), start))
          ? {}
          : undefined;
      },
      read: () => ({
        unverifiable: 'It is encrypted, and CredLens does not decode it.',
        broken: 'anyone who has this text can turn it back into the secret',
        reversible: true,
      }),
    },
    {
      keywords: ['$8$'],
      trigger: String.raw`\$8\$aes`,
      value: /\$8\$(?<parameters>aes256-gcm\$hmac-sha2-256\$\d{1,5})\$(?<digest>[A-Za-z0-9+/$]{40,700})/,
      encoding: HEX,
      read: () => ({ unverifiable: "It is encrypted with the device's master password.", reversible: true }),
    },
  ],
};

export const aix: Format = {
  id: 'aix',
  name: 'AIX password',
  usedBy: 'AIX',
  exclusive: true,
  records: [
    {
      keywords: ['{ss', '{sm'],
      trigger: String.raw`\{s(?:md5|sha\d{1,3})\}[\w./]{2,16}\\{0,8}\$`,
      value:
        /\{(?<name>smd5|ssha1|ssha256|ssha512)\}(?:(?<parameters>\d\d)\$)?(?<salt>[./A-Za-z0-9]{8,24})\$(?<digest>[./A-Za-z0-9]{22,86})/,
      encoding: HEX,
      read(field) {
        const unverifiable = "CredLens does not compute AIX's schemes.";
        if (field('name') === 'smd5')
          return { unverifiable, broken: 'it is built on MD5, which is fast to guess' };
        const work = `2^${Number(field('parameters'))} iterations of PBKDF2`;
        return { unverifiable, rows: [{ label: 'Work', value: work, role: 'parameters' }] };
      },
    },
  ],
};
