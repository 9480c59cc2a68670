import { InputError } from '../../../input-error';
import type { HashParameters } from '../../../model/settings';

export interface OptionSpec {
  name: string;
  meaning: string;
  default?: string | number;
  min?: number;
  max?: number;
  choices?: string[];
  /** The only numbers that its product reads, in rising order. */
  steps?: number[];
  /** Marks the options that set the cost. */
  work?: boolean;
  /** It has no default, and no hash can be made without it. */
  required?: boolean;
}

/** Checked values, with the defaults filled in. */
export interface OptionValues {
  number(name: string): number;
  text(name: string): string;
  isGiven(name: string): boolean;
}

/** An option that sets the cost. */
export function workOption(
  name: string,
  meaning: string,
  usual: number,
  min = 1,
  max = 2 ** 31 - 1,
): OptionSpec {
  return { name, meaning, default: usual, min, max, work: true };
}

export function keyLengthOption(bytes: number, min = 16, max = 512): OptionSpec {
  return { name: 'keyLength', meaning: 'digest size in bytes', default: bytes, min, max };
}

export function checkOptions(scheme: string, specs: OptionSpec[], parameters: HashParameters): OptionValues {
  const given = new Map<string, string | number>();
  for (const [name, value] of Object.entries(parameters)) {
    const spec = specs.find((candidate) => candidate.name === name);
    if (!spec) {
      const names = specs.map((known) => known.name).join(', ');
      throw new InputError(
        `${scheme} has no option ${quoted(name)}. ${names ? `Use ${names}` : 'It takes none'}.`,
      );
    }
    given.set(name, checkValue(scheme, spec, String(value)));
  }
  const missing = specs.find(({ name, required }) => required && !given.get(name));
  if (missing) throw new InputError(`${scheme} needs the option ${missing.name}: ${missing.meaning}.`);
  const valueOf = (name: string): string | number | undefined =>
    given.get(name) ?? specs.find((spec) => spec.name === name)?.default;
  return {
    number: (name) => Number(valueOf(name)),
    text: (name) => String(valueOf(name) ?? ''),
    isGiven: (name) => given.has(name),
  };
}

function checkValue(
  scheme: string,
  { name, choices, steps, min, max }: OptionSpec,
  value: string,
): string | number {
  if (choices) {
    if (choices.includes(value)) return value;
    throw new InputError(`${name} of ${scheme} must be one of ${choices.join(', ')}.`);
  }
  if (steps && !steps.some((step) => String(step) === value)) {
    throw new InputError(
      `${name} of ${scheme} must be one of ${steps.join(', ')}: its product refuses any other.`,
    );
  }
  if (min === undefined || max === undefined) return value;
  if (/^\d+$/.test(value) && Number(value) >= min && Number(value) <= max) return Number(value);
  throw new InputError(`${name} of ${scheme} must be a whole number from ${min} to ${max}.`);
}

/** A mistyped name, shown only if it looks like one: a workspace's settings can hold any text. */
export function quoted(name: string): string {
  return /^[\w .-]{0,40}$/.test(name) ? `"${name}"` : 'of that name';
}
