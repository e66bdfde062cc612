import { InputError } from '../input-error';
import { traitsOf } from './known-tables';
import type { Reading } from '../reading';
import { plainName } from '../names';
import { columnNumbers, type Table } from '../table';
import type { Text } from '../text/head';
import { findDialect } from './dialect';
import { isSpaced, type Dialect } from '../tables/splitters';
import { headRows, isValue, widthsOf, type HeadRow } from './head-rows';
import { commentTest, findLayout } from './layout';
import { scanRows, type RowRules } from '../tables/row-scanner';

/** A VPC flow log has fields of its owner's choice, and may come without a header. */
const FLOW_RECORD = / (?:eni-[\da-f]+|ACCEPT|REJECT|NODATA|SKIPDATA)(?: |$)/;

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

/**
 * Where files were joined, a later header may have the names in another order, or more or fewer of them. It can
 * be told from data only where rows have numbers or dates.
 */
function laterHeaders(
  names: string[],
  rows: HeadRow[],
  dialect: Dialect,
): Pick<RowRules, 'names' | 'openings' | 'fieldsOf'> {
  const known = new Set(names.map(plainName));
  const numeric = rows.filter(({ cells }) => cells.some(isValue)).length > rows.length / 2;
  const gaps = isSpaced(dialect) ? [' ', '\t'] : [dialect];
  const firsts =
    known.size === names.length && numeric && names.length > 1 ? names.filter((name) => !isValue(name)) : [];
  return {
    names,
    openings: firsts.flatMap((name) => gaps.flatMap((gap) => [name + gap, `"${name}"${gap}`])),
    fieldsOf(line) {
      const [{ cells = [], filled = 0 } = {}] = headRows([line], dialect);
      const held = cells.filter((cell) => known.has(plainName(cell))).length;
      const isHeader = held > 1 && held > filled / 2 && !cells.some(isValue);
      return isHeader ? cells.slice(0, filled) : undefined;
    },
  };
}

/** If the first line is the header of a known kind of table, such as a flow log or nfdump's, that tells its dialect. */
export function knownHeader([first = '']: string[]):
  { dialect: Dialect; footer?: [string, number] } | undefined {
  if (!/^[\w ,-]+$/.test(first)) return undefined;
  const dialect = first.includes(',') ? ',' : 'columns';
  const { log, footer } = traitsOf(first.split(dialect === ',' ? ',' : ' '));
  return log || footer ? { dialect, ...(footer && { footer }) } : undefined;
}

/** CSV and its kin, columns split by white space, or one key a line. */
export function openDelimited(text: Text, reading: Reading): Table {
  const known = knownHeader(text.lines);
  // A footer is no evidence of anything.
  const footerAt = known?.footer ? text.lines.indexOf(known.footer[0]) : -1;
  const lines = footerAt < 0 ? text.lines : text.lines.slice(0, footerAt);
  const { input = 'log', delimiter } = reading.options;
  const dialect =
    known && input === 'log' && delimiter === undefined ? known.dialect : findDialect(lines, reading);
  const { header, rows, skip, commented, ...layout } = findLayout(lines, dialect, reading);
  const widest = isSpaced(dialect) ? Math.max(0, ...widthsOf(rows)) : layout.width;
  const own = header
    ? header.cells
        .slice(0, Math.max(header.filled, ...rows.map((row) => row.filled)))
        .map((name, at) => name.trim() || String(at + 1))
    : columnNumbers(widest);
  const names = renamed(dialect === 'lines' && !header ? ['line'] : own, reading);
  const flows = rows.filter(({ text }) => FLOW_RECORD.test(text)).length > rows.length / 2;
  const { footer, ...traits } = {
    ...(flows && dialect === 'columns' && { log: true, markers: { any: '-' } }),
    ...traitsOf(names),
  };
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
        ...laterHeaders(header && wanted !== 'all' ? own : [], rows, dialect),
        width: wanted === 'all' ? 0 : width,
        fewest: free || trimmed ? 1 : full,
        most: free ? Infinity : width,
        header: width > 1 ? header?.text : undefined,
        isComment: commentTest(header, rows, dialect, reading),
      };
      return scanRows(text.pieces, rules, wanted, sink, reading);
    },
  };
}
