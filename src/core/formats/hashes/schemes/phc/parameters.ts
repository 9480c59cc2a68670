import { Damage } from '../../layout/damage';
import { parameters } from '../../layout/parts';

const PAIR = '[a-zA-Z0-9-]{1,32}=[A-Za-z0-9/+.-]{1,700}';

/** `v=19$m=64,t=1$` with the version optional, as the fields `version` and `list`. */
export const PHC_PARAMETERS = parameters(
  `(?:v=(?<version>\\d{1,10})\\$)?(?<list>${PAIR}(?:,${PAIR}){0,11})\\$`,
);

/** In the order written. */
export function parameterList(list: string): Map<string, string> {
  const pairs = list ? list.split(',').map((pair) => pair.split('=') as [string, string]) : [];
  const byName = new Map(pairs);
  if (byName.size < pairs.length) throw new Damage('a parameter is given twice');
  return byName;
}
