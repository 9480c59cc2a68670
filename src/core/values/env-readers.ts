// How the loaders of a `.env` file read one of its values.
import type { EnvLoader } from '../model/credential';
import {
  backslashing,
  cString,
  doubling,
  NAMED_VARIABLE,
  stacked,
  VARIABLE,
  type Reader,
} from '../text/lexer/readers';
import type { Span } from '../text/lexer/spans';

const re = String.raw;

const VARIABLES: Record<NonNullable<EnvLoader['expands']>, string> = {
  words: re`\$[\w{]`,
  names: NAMED_VARIABLE,
  'from-last': re`\$[\w{](?=(?:[^$]|(?<=\\)\$)*$)`,
};

const compose = { expander: 'Compose', variable: NAMED_VARIABLE };
// Node's dotenv and most others keep a `$$`, so single quotes suit more of a file's readers.
const COMPOSE_BARE = doubling('$', { ...compose, betterQuote: "'" });
const COMPOSE_SINGLE = backslashing("'");
const inDouble = cString('"', { ...compose, special: re`\$`, known: re`\\"$abfnrtv`, hasNoCodes: true });
const COMPOSE_DOUBLE: Reader = {
  ...inDouble,
  read: (written) => inDouble.read(written.replace(/\\[^]|\$\$/g, (pair) => (pair === '$$' ? '\\$' : pair))),
  betterQuote: "'",
};

/** `own` reads the value as Node's dotenv does. */
export function envReaders(
  text: string,
  span: Span | undefined,
  own: Reader[],
  loader?: EnvLoader,
): { readers: Reader[]; isSpared?: boolean } {
  if (!span || !loader) return { readers: own };
  const variable =
    /[\w.-]*(?=\s*[=:])/.exec(text.slice(span.start, span.opener).replace(/^\s*(?:export\s+)?/, ''))?.[0] ??
    '';
  const quote = text.slice(span.opener, span.body.start);
  const { name, expands, onlyPrefix = '', sparesSingleQuotes } = loader;
  const isLoaded = expands !== undefined && variable.startsWith(onlyPrefix);
  const isExpanded = isLoaded && !(sparesSingleQuotes && quote === "'");
  const byLoader = isExpanded
    ? [...own, backslashing('$', { expander: name, variable: VARIABLES[expands] })]
    : own;
  if (loader.compose !== 'all' && !loader.compose?.includes(variable))
    return { readers: byLoader, isSpared: isLoaded };

  const byCompose = quote === "'" ? COMPOSE_SINGLE : quote === '"' ? COMPOSE_DOUBLE : COMPOSE_BARE;
  if (!isExpanded) return { readers: [byCompose], isSpared: true };
  // Only `\$` in double quotes suits both.
  const both: Reader = {
    expander: `Compose or ${name}`,
    betterQuote: quote === '"' ? undefined : '"',
    read: (written) =>
      byCompose.read(written) === stacked(byLoader).read(written) ? byCompose.read(written) : VARIABLE,
    write: (value) => COMPOSE_DOUBLE.write(value),
  };
  return { readers: [both] };
}
