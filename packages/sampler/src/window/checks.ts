/** The most samples allowed. A time window of this size keeps tens of millions of items. */
export const MAX_SIZE = 2 ** 22;

/** A value as an error message shows it: quoted, escaped and short. */
export function show(value: unknown): string {
  let text = 'an object';
  try {
    const literal = typeof value === 'string' || (typeof value === 'object' && !(value instanceof Date));
    text = `${literal ? JSON.stringify(value) : String(value)}${typeof value === 'bigint' ? 'n' : ''}`;
  } catch {
    // JSON cannot show a cycle.
  }
  return text.length > 80 ? `${text.slice(0, 80)}…` : text;
}

/** Throws a `RangeError` if the value has the wanted `typeof`, and a `TypeError` if not. */
export function refuse(name: string, wanted: string, value: unknown, type?: string): never {
  const Fault = typeof value === type ? RangeError : TypeError;
  throw new Fault(`${name} must be ${wanted}; got ${show(value)}`);
}

export function checkWhole(name: string, value: unknown, min: number, max = Number.MAX_SAFE_INTEGER): number {
  if (typeof value === 'number' && value % 1 === 0 && value >= min && value <= max) return value;
  return refuse(name, `a whole number from ${min} to ${max}`, value, 'number');
}

/** Accepts a number strictly between 0 and 1. */
export function checkFraction(name: string, value: unknown): number {
  if (typeof value === 'number' && value > 0 && value < 1) return value;
  return refuse(name, 'a number above 0 and below 1', value, 'number');
}

export function checkChoice<Choice extends string>(
  name: string,
  value: unknown,
  choices: readonly Choice[],
): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  return refuse(name, `one of ${choices.map(show).join(', ')}`, value, 'string');
}

export function checkObject(name: string, value: unknown, example: string): void {
  if (typeof value !== 'object' || value === null) refuse(name, `an object such as ${example}`, value);
}
