/** Tables whose `#` lines declare their fields, and may declare others further down: W3C extended and Zeek. */
import { kindOf } from '../kinds';
import type { Reading } from '../reading';
import type { Table } from '../table';
import type { Text } from '../text/head';
import { headRows, splitterFor, type Dialect } from './head-rows';
import { scanRows, type RowRules } from './row-scanner';

const FIELDS = /^#fields(?::\s*|\s+)/i;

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
  const directive: RowRules['directive'] = (line) => {
    const fields = fieldsOf(line);
    if (!fields) return undefined;
    const places = new Map(fields.map((name, at) => [name, at]));
    return { fields: names.map((name) => places.get(name) ?? -1), width: fields.length };
  };

  let fields: number[] = [];
  const sample = headRows(lines, dialect, splitterFor(dialect, zeek)).flatMap(({ text, cells }) => {
    fields = directive(text)?.fields ?? fields;
    return text.startsWith('#') ? [] : [fields.map((field) => cells[field] ?? '')];
  });
  const rules = {
    dialect,
    neverQuotes: zeek,
    skip: first,
    width: 0,
    fewest: 0,
    most: 0,
    commented: true,
    directive,
  };
  return {
    ...(names.includes('date') && names.includes('time') && { time: 'date+time' }),
    ...kindOf(names),
    names,
    named: true,
    sample,
    log: true,
    unset: zeek,
    read: (_, sink) => scanRows(pieces, rules, sink, reading),
  };
}
