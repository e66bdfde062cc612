/** The columns of the option `extra`, which follow the asked ones and which a row may lack. */
import { InputError } from '../input-error';
import { FILE } from '../names';
import type { ExtraColumns } from '../options';
import { Reading } from '../reading';
import { rowOf } from '../row';
import { cellsOf, type Table } from '../table';
import { locate, nameOf, type Part } from './columns';
import { numberColumns } from './numbers';
import { usefulColumns } from './useful';

/** The result, or undefined if the input is at fault. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function choose(table: Table, timeColumns: number[], reading: Reading): ExtraColumns {
  const { keys = [], numbers = [] } = reading.options.extra ?? {};
  // Trying a cell as a number must tell the user nothing.
  const quiet = new Reading({ ...reading.options, onNote: undefined });
  quiet.begin(reading.name, false);
  const useful = usefulColumns(table, timeColumns, (column) => {
    const sample = cellsOf(table, column).map((cell) => [cell]);
    const part = { name: table.names[column], column: 0 };
    const [numbers] = numberColumns([part], { ...table, sample }, quiet);
    return (cell) => attempt(() => numbers.written(rowOf(cell))) ?? NaN;
  });
  const [ownKeys, ownNumbers] = [keys, numbers].map((names) =>
    (names === 'useful' ? [] : names).map((name) => nameOf(locate(table, name, reading))),
  );
  const file = reading.options.file && !reading.options.keys ? [FILE] : [];
  const isFree = (name: string): boolean => !ownKeys.includes(name) && !ownNumbers.includes(name);
  return {
    keys: keys === 'useful' ? [...new Set([...file, ...useful.keys])].filter(isFree) : ownKeys,
    numbers: numbers === 'useful' ? useful.numbers.filter(isFree) : ownNumbers,
    leftOut: keys === 'useful' ? useful.leftOut.filter(({ name }) => isFree(name)) : [],
  };
}

/** The first source settles the columns. One that a later source lacks has no parts. */
export function findExtra(
  table: Table,
  timeColumns: number[],
  reading: Reading,
  earlier: { extra?: ExtraColumns },
): Record<'keys' | 'numbers', Part[][]> {
  const { options, summary } = reading;
  if (!options.extra) return { keys: [], numbers: [] };
  const settled = earlier.extra ?? options.extra.chosen;
  summary.extra = earlier.extra = settled ?? choose(table, timeColumns, reading);
  const own =
    settled && options.extra.keys === 'useful' && attempt(() => choose(table, timeColumns, reading));
  if (own)
    reading.leaveOut(
      [...own.keys, ...(options.extra.numbers === 'useful' ? own.numbers : [])],
      'not in the first file',
    );
  const partsOf = (name: string): Part[] => attempt(() => locate(table, name, reading)) ?? [];
  return { keys: summary.extra.keys.map(partsOf), numbers: summary.extra.numbers.map(partsOf) };
}
