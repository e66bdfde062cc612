import { CutOff } from '../bytes/gunzip';
import { quote, type Reading } from '../reading';
import { MISSING, Row } from '../row';
import { columnNumbers, type RowSink, type Table } from '../table';
import type { Text } from '../text/head';
import { composed, eachLine, isRemark, tooLong } from '../text/lines';
import { ArrayElements } from './array-elements';
import { isBranch, leafPaths, parseJson, parseKeepingDigits, valueAt } from './json-values';

type Take = (text: string, line: number) => void;

const SAMPLE_RECORDS = 200;
const MAX_NAMES = 1000;

async function* eachElement(text: Text, reading: Reading, take: Take): AsyncGenerator<void> {
  const elements = new ArrayElements(take);
  try {
    for await (const piece of text.pieces) {
      if (!elements.push(piece)) throw tooLong(reading, elements.startLine, 'JSON value');
      yield;
    }
    if (elements.unfinished) reading.broken(elements.line, 'the JSON is cut off here');
  } catch (error) {
    if (!(error instanceof CutOff)) throw error;
    reading.broken(elements.line, error.message);
  }
}

function headRecords(text: Text, format: 'json' | 'jsonl'): unknown[] {
  const texts = format === 'jsonl' ? text.lines : [];
  if (format === 'json') new ArrayElements((element) => texts.push(element)).push(text.head);
  const records = texts.slice(0, SAMPLE_RECORDS).map(parseJson);
  return records.filter((record) => record !== undefined);
}

const isUnsafe = (value: unknown): boolean =>
  typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER;

const cellText = (value: unknown): string =>
  typeof value === 'string'
    ? composed(value)
    : value === undefined || typeof value === 'object'
      ? ''
      : String(value);

/** JSON Lines or a JSON array. Columns are the dotted paths in objects, or the places in arrays. */
export function openJson(text: Text, format: 'json' | 'jsonl', reading: Reading): Table {
  const records = headRecords(text, format);
  const branches = records.filter(isBranch);
  const named = branches.some((record) => !Array.isArray(record));
  const leaves = [...new Set(branches.flatMap((record) => leafPaths(record)))].slice(0, MAX_NAMES);
  const paths = branches.length > 0 ? leaves.map((leaf) => leaf.split('.')) : [[]];
  const names = named ? leaves : branches.length > 0 ? columnNumbers(leaves.length) : ['item'];
  // Whole records are taken as their text, in a column that has no path.
  const whole = reading.options.keys === 'all' ? names.push('item') - 1 : -1;

  function rowTaker(wanted: number[] | 'all', sink: RowSink): Take {
    const filled = new Row();
    filled.widen(names.length);
    const columns = wanted === 'all' ? [] : wanted.filter((column) => column !== whole);
    return (row, line) => {
      let record = parseJson(row);
      if (record === undefined) {
        if (!isRemark(row)) reading.broken(line, `not JSON: ${quote(row)}`);
        return;
      }
      if (wanted === 'all') {
        const list = [parseKeepingDigits(row)].flat(3);
        if (list.some(isBranch)) return reading.broken(line, `not an array of plain values: ${quote(row)}`);
        return sink.row(filled.fill(list.map(cellText), list.length, line));
      }
      for (const column of columns) {
        let value = valueAt(record, paths[column]);
        if (isUnsafe(value)) value = valueAt((record = parseKeepingDigits(row)), paths[column]);
        if (isBranch(value)) {
          return reading.broken(line, `${names[column]} is an object or array; name a field inside it`);
        }
        if (value === undefined) filled.starts[column] = MISSING;
        else filled.setText(column, cellText(value));
      }
      if (whole >= 0) filled.setText(whole, format === 'json' ? row.replace(/\n\s*/g, ' ') : row);
      filled.count = names.length;
      filled.line = line;
      sink.row(filled);
    };
  }

  return {
    names,
    named,
    sample: records.map((record) => paths.map((path) => cellText(valueAt(record, path)))),
    whole: [whole],
    find(name) {
      const path = name.replace(/\[(\d+)\]/g, '.$1').split('.');
      const values = records.map((record) => valueAt(record, path));
      if (values.some(isBranch)) return undefined;
      if (values.every((value) => value === undefined)) {
        // A rare field may first show further down.
        if (text.complete && records.length < SAMPLE_RECORDS) return undefined;
        const known = quote(names.join(', '));
        reading.note(
          `field ${name}`,
          `${reading.name}: the first records have ${known}, but no ${quote(name)}`,
        );
      }
      paths[names.length] = path;
      return names.push(name) - 1;
    },
    read: (wanted, sink) =>
      format === 'jsonl'
        ? eachLine(text.pieces, reading, rowTaker(wanted, sink))
        : eachElement(text, reading, rowTaker(wanted, sink)),
  };
}
