/** Tables whose `#` lines declare their fields, and may declare others further down: W3C extended and Zeek. */
import { traitsOf } from './known-tables';
import type { Reading } from '../reading';
import type { ColumnKind, Table } from '../table';
import type { Text } from '../text/head';
import { splitterFor, type Dialect } from '../tables/splitters';
import { headRows } from './head-rows';
import { placesOf, scanRows, type RowRules } from '../tables/row-scanner';

const FIELDS = /^#fields(?::\s*|\s+)/i;

const ZEEK_TYPES: Record<string, ColumnKind> = { addr: 'address', interval: 'timer', port: 'key' };

/** Zeek names its separator, as in `#separator \x09`. */
function zeekSeparator(lines: string[]): string | undefined {
  const [, code, char] =
    lines.map((line) => /^#separator (?:\\x([0-7][\da-f])|(\S))$/i.exec(line)).find(Boolean) ?? [];
  return code ? String.fromCharCode(parseInt(code, 16)) : char;
}

/** The table, if its fields are declared before its first row. */
export function openDeclared({ lines, pieces }: Text, reading: Reading): Table | undefined {
  const first = lines.findIndex((line) => FIELDS.test(line));
  if (first < 0 || lines.slice(0, first).some((line) => /^\s*[^\s#`]/.test(line))) return undefined;
  const separator = reading.options.delimiter ?? zeekSeparator(lines);
  const gap = new RegExp(`[\\s\\u{${(separator ?? ',').charCodeAt(0).toString(16)}}]+`, 'u');
  const fieldsOf = (line: string): string[] | undefined =>
    FIELDS.test(line) ? line.replace(FIELDS, '').split(gap).filter(Boolean) : undefined;
  const names = [...new Set(lines.flatMap((line) => fieldsOf(line) ?? []))];
  if (names.length === 0) return undefined;

  // The W3C's draft allows spaces and tabs. Exchange writes commas, in the directive too.
  const shown = lines.slice(first + 1).find((line) => /^[^#]/.test(line)) ?? lines[first];
  const dialect: Dialect =
    separator ?? (lines[first].includes(',') ? ',' : shown.includes('\t') ? '\t' : 'columns');
  const zeek = !lines[first].includes(':');

  let places: number[] = [];
  const sample = headRows(lines, dialect, splitterFor(dialect, zeek)).flatMap(({ text, cells }) => {
    const fields = fieldsOf(text);
    if (fields) places = placesOf(names, fields);
    return text.startsWith('#') ? [] : [places.map((place) => cells[place] ?? '')];
  });
  const rules: RowRules = {
    ...{ dialect, names, fieldsOf, openings: ['#'], directives: true, commented: true },
    ...{ neverQuotes: zeek, skip: first, width: names.length, fewest: names.length, most: names.length },
  };
  const directive = (name: string): string | undefined =>
    lines.find((line) => line.startsWith(`#${name}`))?.slice(name.length + 2);
  const types = directive('types')?.split(gap) ?? [];
  const typed = types.flatMap((type, at) => (type in ZEEK_TYPES ? [[names[at], ZEEK_TYPES[type]]] : []));
  const known = traitsOf(names, true);
  return {
    ...(names.includes('date') && names.includes('time') && { time: 'date+time' }),
    ...known,
    kinds: { ...known.kinds, ...Object.fromEntries(typed) },
    // IIS gives this in milliseconds, and others in seconds.
    units: {
      ...known.units,
      ...(/^ ?Microsoft/.test(directive('Software') ?? '') && { 'time-taken': 'ms' }),
    },
    names,
    named: true,
    sample,
    log: true,
    // Windows' firewall writes this format in local time, and says so.
    utc: !zeek && !/local/i.test(directive('Time Format') ?? ''),
    markers: zeek ? { any: directive('unset_field') ?? '-' } : { number: '-' },
    read: (wanted, sink) => scanRows(pieces, rules, wanted, sink, reading),
  };
}
