import type { Detector, Family, NamedFile } from '../../model/detector';
import type { ExpiringCredential } from '../expiry/credential';
import { DOCUMENT_END, EXPIRY_FIELD, matchesOf, SIBLING_REACH } from './credential';
import { readFields } from './read-fields';
import { readTable } from './table';

const REACH = SIBLING_REACH + 256;

const END_KEY = String.raw`(?:exp(?:ir[a-z_-]{1,16})?|(?<=no)t[_-]?after|(?<=vali)d[_-]?(?:until|after)|(?<=ne)xtupdate|(?<=nex)t[_-]update)`;
/** Quotes, separators and spaces, also escaped, as entities or percent-encoded, or XML attributes. */
const GAP = String.raw`(?:[\s"'\x60:=>\]\\]|&(?:quot|apos|gt|#\w{2,4});|%(?:25)?[23][027ADE]|u00[23][27DE]| (?:xmlns|xsi|type)[^<>]{1,200}>){1,72}`;

/** A type or a conversion before the value: `number = `, `new Date(`. */
const LEAD = String.raw`(?:[a-z][\w .<>[\]|?]{0,47}(?: = |\()["']?){1,3}`;
const TIME = String.raw`(?:[1-9][\d_]{3}|${LEAD}[1-9](?:[\d_]{9}|\d{3}-))`;
/** In code a year or an epoch time may come later in the statement. Java's `Date` has years of three digits. */
const TIME_IN_CODE = String.raw`(?: \{ get;[\w ;]{1,16}\}|[\\"')\] ]{0,4}(?:[:=(,?|{]|<\/key|time\.Time =))[^;]{0,200}?(?:(?<![\w.])(?:(?:19[7-9]|[2-9]\d\d)\d(?!\d)|[1-9][\d_]{9})|Date\([12]\d\d,)`;

/** How `GAP` and `TIME_IN_CODE` can begin. The no-break space stands for all but ASCII. */
const AFTER_KEY = [...' \t\r\n\v\f\u00a0"\'`:=>]\\&%)(,?|{<', 'u0', 'time'];

export const fieldDetector: Detector<ExpiringCredential> = {
  keywords: [
    'expir',
    ...AFTER_KEY.map((next) => `exp${next}`),
    ...['', '_', '-'].flatMap((gap) => [`t${gap}after`, `d${gap}after`, `d${gap}until`]),
    ...['xtupdate', 't_update', 't-update'],
  ],
  // A number must follow the key, which rules out `export`, `expect` and every declaration.
  trigger: new RegExp(
    String.raw`${END_KEY}(?:${GAP}${TIME}|${TIME_IN_CODE})|expires[_-]?in${GAP}(?:${LEAD})?[1-9]`,
  ),
  reach: { before: REACH, after: REACH },
  generic: true,
  find: (text) => matchesOf(readFields(text), text),
};

const table: NamedFile = {
  name: /\.[ct]sv$/i,
  find: (text, head, leave) => matchesOf(readTable(text, head, leave), text),
};

/** RFC 9116. */
const securityTxt: NamedFile = {
  name: /(?:^|[/\\])security\.txt$/i,
  find: (text) =>
    fieldDetector
      .find(text)
      .filter(
        ({ start, credential }) =>
          /^[\r\n\uFEFF]?$/.test(text.charAt(start - 1)) && /^expires:/i.test(credential.text),
      )
      .map((match) => ({ ...match, credential: { ...match.credential, kind: DOCUMENT_END } })),
};

export const FIELDS: Family = {
  kinds: [EXPIRY_FIELD],
  detectors: [fieldDetector],
  namedFiles: [table, securityTxt],
};
