/** Parses records, and looks into them. */

/** It matches whole strings first, so that nothing inside one is touched. */
const LAX = /"[^"\\]*(?:\\.[^"\\]*)*"?|(-?Infinity|NaN)|,(?=\s{0,200}(?:[}\]]|$))/gs;

/** How deep `leafPaths` looks. Deeper fields can still be asked for. */
const MAX_DEPTH = 6;

/** Mends Python's `NaN` and `Infinity`, and trailing commas. */
const mend = (text: string): string =>
  text.replace(LAX, (match, word?: string) => (word ? `"${word}"` : match === ',' ? '' : match));

/** The value, or undefined if the text is not JSON. */
export function parseJson(text: string): unknown {
  // A log may mix JSON with prose, and an exception costs more than ten records.
  if (!/^\s*(?:[{["]|\S+\s*(?:,\s*)?$)/.test(text)) return undefined;
  try {
    return JSON.parse(text);
  } catch {
    try {
      return JSON.parse(mend(text));
    } catch {
      return undefined;
    }
  }
}

export const isBranch = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

/** Follows a path. A name may itself hold dots, as in Zeek's `id.orig_h`. */
export function valueAt(value: unknown, path: string[], from = 0): unknown {
  if (from === path.length) return value;
  if (!isBranch(value)) return undefined;
  for (let name = path[from], next = from + 1; ; name += `.${path[next++]}`) {
    const found = Object.prototype.propertyIsEnumerable.call(value, name)
      ? valueAt(value[name], path, next)
      : undefined;
    if (found !== undefined || next === path.length) return found;
  }
}

/** The dotted paths of a record's plain values; of a nested array, only the first few. */
export function leafPaths(record: Record<string, unknown>, prefix = '', depth = 0): string[] {
  const entries = Object.entries(record).slice(0, Array.isArray(record) && depth > 0 ? 3 : 200);
  return entries.flatMap(([name, value]) => {
    if (!isBranch(value)) return [prefix + name];
    return depth < MAX_DEPTH ? leafPaths(value, `${prefix}${name}.`, depth + 1) : [];
  });
}
