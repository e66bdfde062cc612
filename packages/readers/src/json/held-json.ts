import { MISSING, type Row } from '../row';
import type { Table } from '../table';
import type { Parse } from '../text/line-table';
import { pathParser } from './json-parser';
import { isBranch, parseJson, valueAt } from './json-values';

/** A table in which `message.ip` reaches into JSON that the column `message` holds as text. */
export function withHeldJson(table: Table): Table {
  const { names, sample } = table;
  const fields: { holder: number; column: number; path: string[]; parse: Parse }[] = [];

  function reach(name: string): number | undefined {
    const holder = names.findLastIndex(
      (own, at) => name.startsWith(`${own}.`) && !fields.some(({ column }) => column === at),
    );
    const path = name.slice(names[holder]?.length + 1).split('.');
    const values = sample.map((row) => parseJson(row[holder] ?? ''));
    if (!values.some(isBranch)) return undefined;
    const column = names.push(name) - 1;
    sample.forEach((row, at) => (row[column] = String(valueAt(values[at], path) ?? '')));
    fields.push({ holder, column, path, parse: pathParser([{ name, column }], () => path) });
    // Messages are of many kinds, so one without the field is not broken.
    wider.log = true;
    return column;
  }

  function filled(row: Row): Row {
    row.widen(names.length);
    row.starts.fill(MISSING, row.count, names.length);
    row.count = names.length;
    for (const { holder, column, path, parse } of fields) {
      row.set(column, 0, 0);
      if (row.starts[holder] >= 0) row.setTrimmed(column, row.starts[holder], row.ends[holder]);
      const [start, end] = [row.starts[column], row.ends[column]];
      row.starts[column] = MISSING;
      if (parse(row, start, end) === undefined || start === end) continue;
      // Text copied from a page may have no-break spaces.
      const text = row.slice(start, end);
      const plain = text.includes('\u00a0')
        ? valueAt(parseJson(text.replaceAll('\u00a0', ' ')), path)
        : undefined;
      if (plain !== undefined && !isBranch(plain)) row.setText(column, String(plain ?? ''));
    }
    return row;
  }

  const wider: Table = {
    ...table,
    find: (name) => reach(name) ?? table.find?.(name),
    read(wanted, sink) {
      if (fields.length === 0 || wanted === 'all') return table.read(wanted, sink);
      const own = wanted.map((column) => fields.find((field) => field.column === column)?.holder ?? column);
      return table.read([...new Set(own)], {
        row: (row) => sink.row(filled(row)),
        pass: (row, why) => sink.pass(filled(row), why),
      });
    },
  };
  return wider;
}
