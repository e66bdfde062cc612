import { CutOff } from '../bytes/faults';
import { askedColumns } from '../names';
import type { Reading } from '../reading';
import { columnNumbers, type Table } from '../table';
import type { Text } from '../text/head';
import { lineTable, type LineFormat, type Records } from '../text/line-table';
import { composed, tooLong } from '../text/lines';
import { ArrayElements } from './array-elements';
import { parseList, pathParser } from './json-parser';
import { isBranch, leafPaths, parseJson, valueAt } from './json-values';

const NAMING_RECORDS = 200;
const MAX_NAMES = 1000;

const splitPath = (name: string): string[] => name.replace(/\[(\d+)\]/g, '.$1').split('.');

const leavesOf = (records: unknown[]): string[] =>
  [...new Set(records.filter(isBranch).flatMap((record) => leafPaths(record)))].slice(0, MAX_NAMES);

/** Records like these. Columns are the dotted paths in objects, or the places in arrays. */
export function jsonFormat(head: string[], { options }: Reading): LineFormat {
  const records = head.slice(0, NAMING_RECORDS).map(parseJson);
  const branches = records.filter(isBranch);
  const named = branches.some((record) => !Array.isArray(record));
  const leaves = leavesOf(branches);
  const numbers = columnNumbers(leaves.length).map((number, at) => options.columns?.[at] ?? number);
  const names = named ? leaves : branches.length > 0 ? numbers : ['item'];
  const pathOf = (name: string): string[] =>
    branches.length === 0 && name === 'item'
      ? []
      : (leaves[names.indexOf(name)]?.split('.') ?? splitPath(name));
  return {
    names,
    named: named || options.columns !== undefined,
    whole: named && names.includes('item') ? 'record' : 'item',
    mayHave: (name) => !records.some((record) => isBranch(valueAt(record, splitPath(name)))),
    namesIn: (lines) => (named ? leavesOf(lines.map(parseJson)) : []),
    parser: (wanted) =>
      options.lists ? parseList : pathParser(wanted, pathOf, options.extra && askedColumns(options)),
  };
}

/** The elements of an array, or objects that follow one another, each put on one line. */
const eachElement = ({ pieces }: Text, reading: Reading): Records =>
  async function* (row, column, take) {
    const elements = new ArrayElements((element, line) => {
      row.line = line;
      row.setText(column, composed(element.replace(/\n\s*/g, ' ')));
      take();
    });
    try {
      for await (const piece of pieces) {
        if (!elements.push(piece.toString())) throw tooLong(reading, elements.startLine, 'JSON value');
        yield;
      }
      if (elements.unfinished) reading.broken(elements.line, 'the JSON is cut off here');
    } catch (error) {
      if (!(error instanceof CutOff)) throw error;
      reading.broken(elements.line, error.message);
    }
  };

/** A JSON array, or objects that may each take several lines. */
export function openJson(text: Text, reading: Reading, formatOf: (head: string[]) => LineFormat): Table {
  const head: string[] = [];
  new ArrayElements((element) => head.push(element)).push(text.head);
  return lineTable(formatOf(head), head, text, reading, eachElement(text, reading));
}
