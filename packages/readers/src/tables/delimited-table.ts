import { InputError } from '../input-error';
import { kindOf } from '../kinds';
import type { Reading } from '../reading';
import { columnNumbers, type Table } from '../table';
import type { Text } from '../text/head';
import { findDialect } from './dialect';
import { isSpaced, widthsOf } from './head-rows';
import { findLayout } from './layout';
import { scanRows } from './row-scanner';

/** The names, with those of the `columns` option in place of the first. */
function renamed(names: string[], reading: Reading): string[] {
  const { columns = [] } = reading.options;
  if (columns.length > names.length && names.length > 0) {
    throw new InputError(
      `${reading.option('columns')} gives ${columns.length} names, but the rows of ${reading.name} have ` +
        `${names.length} field${names.length > 1 ? 's' : ''}; if they are split wrongly, use ${reading.option('delimiter')}`,
      'options',
    );
  }
  return names.map((name, at) => columns[at]?.trim() || name);
}

/** CSV and its kin, columns split by white space, or one key a line. */
export function openDelimited(text: Text, reading: Reading): Table {
  const dialect = findDialect(text.lines, reading);
  const { header, rows, skip, commented, ...layout } = findLayout(text.lines, dialect, reading);
  const widest = isSpaced(dialect) ? Math.max(0, ...widthsOf(rows)) : layout.width;
  const own = header
    ? header.cells
        .slice(0, Math.max(header.filled, ...rows.map((row) => row.filled)))
        .map((name, at) => name.trim() || String(at + 1))
    : columnNumbers(widest);
  const names = renamed(dialect === 'lines' && !header ? ['line'] : own, reading);
  const { footer, ...traits } = kindOf(names);
  const width = header?.cells.length ?? layout.width;
  // Some programs leave out empty fields at the end. Anywhere else, a short row is a damaged one.
  const full = header?.filled ?? width;
  const trimmed =
    !footer && rows.filter((row) => row.cells.length < full).length > Math.max(2, rows.length / 5);
  return {
    ...traits,
    names,
    named: header !== undefined || reading.options.columns !== undefined,
    sample: rows.map((row) => row.cells),
    semicolons: dialect === ';' && names.length > 1,
    read(wanted, sink) {
      const free = (isSpaced(dialect) && !traits.log) || wanted === 'all';
      const rules = {
        ...{ dialect, skip, commented, footer },
        width: wanted === 'all' ? 0 : width,
        fewest: free || trimmed ? 1 : full,
        most: free ? Infinity : width,
        header: width > 1 ? header?.text : undefined,
      };
      return scanRows(text.pieces, rules, sink, reading);
    },
  };
}
