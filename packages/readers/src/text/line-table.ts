import { engine, type RowPlan } from '../kernel/kernel';
import { MAX_COLUMNS, type Walk } from '../kernel/layout';
import type { Plan } from '../kernel/plans';
import { Skimmer } from '../kernel/skimmer';
import { quote, type Reading } from '../reading';
import { MISSING, Row } from '../row';
import type { RowSink, Table, Traits } from '../table';
import type { Text } from './head';
import { isRemark, lineBlocks } from './lines';
import { NEWLINE } from '../scan';

export interface Parse {
  /** Sets the wanted cells that a stretch of `row.bytes` has. Returns what is wrong with it, if anything is. */
  (row: Row, start: number, end: number): string | undefined;
  /** How the kernel can do the same for ordinary lines. A parser that wraps this one rightly lacks it. */
  plan?: Plan;
}

/** What a `Parse` returns for a line of another kind than was asked for, which is not broken. */
export const UNMATCHED = 'that do not match the pattern';

/** Likewise, for a line of a stack trace or another message of several lines. */
export const CONTINUED = 'that continue the message above them';

/** A field that is to be read, and its column in the row. */
export interface Wanted {
  name: string;
  column: number;
}

/** A field's column, or −1 if it is not wanted. */
export const columnOf = (wanted: Wanted[], name: string): number =>
  wanted.find((field) => field.name === name)?.column ?? -1;

export function clear(row: Row, wanted: Wanted[]): void {
  for (let at = 0; at < wanted.length; at++) row.starts[wanted[at].column] = MISSING;
}

/** A parser that lets the kernel try each record first. */
export function quickened(
  careful: Parse,
  wanted: Wanted[],
  walk: Walk,
  format: object,
  decode?: RowPlan['decode'],
): Parse {
  const plan = { walk, format, columns: wanted.map(({ column }) => column), whole: -1, decode };
  if (plan.columns.some((column) => column >= MAX_COLUMNS)) return careful;
  const parse: Parse = (row, start, end) =>
    engine.kernel?.cut(plan, row, start, end) ? undefined : careful(row, start, end);
  return Object.assign(parse, { plan });
}

/** A format with one record a line. */
export interface LineFormat extends Traits {
  names: string[];
  /** False if the names are only numbers. */
  named?: boolean;
  /** The name of the column that holds the whole record. */
  whole?: string;
  /** The column in which a wrapper, such as the journal's JSON, holds the line that a program wrote. */
  wrapped?: string;
  /** Whether later records may have a field of this name, which the first ones lack. */
  mayHave?(name: string): boolean;
  /** The fields that these records have, where records name their own. */
  namesIn?(records: string[]): string[];
  /** The column `spare` is free for the parser's own use. */
  parser(wanted: Wanted[], spare: number): Parse;
}

/** Feeds `take` each record's line and its text, as a cell of the row. Yields after each block. */
export type Records = (row: Row, column: number, take: () => void, skimmer: Skimmer) => AsyncGenerator<void>;

const SAMPLE_RECORDS = 200;
/** So many lines of each block are looked at for new fields. A block of 256 kB has some thousands. */
const LOOKED_AT = 32;

/** A terminal's colour codes, which `docker compose logs` and many programs write even into files. */
const ESCAPE = 27;
// eslint-disable-next-line no-control-regex
const COLOURS = /\x1b\[[\d;]{0,30}[mK]/g;

/** The head's lines that may be records. */
export const recordLines = (lines: string[]): string[] =>
  lines.map((line) => line.replace(COLOURS, '').trim()).filter((line) => line !== '' && !isRemark(line));

/** Parses some texts, and gives the named cells of each that is a record. */
export function parseAll(format: LineFormat, texts: string[], names: string[] = []): string[][] {
  const row = new Row();
  const parse = format.parser(
    names.map((name, column) => ({ name, column })),
    names.length,
  );
  row.widen(names.length + 1);
  row.count = names.length;
  return texts.slice(0, SAMPLE_RECORDS).flatMap((text) => {
    row.load([Buffer.from(`${text.replaceAll('\u00a0', ' ')}\n`)]);
    row.starts.fill(MISSING);
    return parse(row, 0, row.loaded - 1) === undefined ? [row.texts()] : [];
  });
}

/** Some lines from all over a row's block. */
function someLines({ bytes, loaded }: Row): string[] {
  const lines: string[] = [];
  for (let at = 0; at < loaded;) {
    const [start, end] = [bytes.subarray(0, at).lastIndexOf(NEWLINE) + 1, bytes.indexOf(NEWLINE, at)];
    lines.push(bytes.toString('utf8', start, end));
    at = Math.max(end + 1, at + Math.ceil(loaded / LOOKED_AT));
  }
  return recordLines(lines);
}

/** The lines that are not blank, without the white space around them. */
const eachLine = ({ pieces }: Text, reading: Reading): Records =>
  async function* (row, column, take, skimmer) {
    function scan(): void {
      const { bytes, loaded } = row;
      skimmer.begin(bytes.subarray(0, loaded));
      for (let at = 0, end; (at = skimmer.skim(at)) < loaded; at = end + 1) {
        end = bytes.indexOf(NEWLINE, at);
        row.line++;
        row.setTrimmed(column, at, end);
        if (row.ends[column] > row.starts[column]) take();
      }
    }
    for await (const block of lineBlocks(pieces, reading, () => row.line)) {
      row.load(
        block.map((part) =>
          part.includes(ESCAPE) ? Buffer.from(part.toString().replace(COLOURS, '')) : part,
        ),
      );
      scan();
      yield;
    }
  };

/** A table of records in one format. `head` holds the first of them. */
export function lineTable(
  format: LineFormat,
  head: string[],
  text: Text,
  reading: Reading,
  records = eachLine(text, reading),
): Table {
  const names = [...format.names];
  const wholeName = format.whole ?? (names.includes('line') ? 'item' : 'line');
  const sample = parseAll(format, head, names);
  const added = wholeName === 'line' ? !names.includes(wholeName) : reading.options.keys === 'all';
  const whole = added ? names.push(wholeName) - 1 : wholeName === 'line' ? names.indexOf(wholeName) : -1;
  /** Asked columns that no record has shown so far. */
  let unseen: number[] = [];

  function tellUnseen(records: string): void {
    for (const name of unseen.splice(0).map((column) => names[column])) {
      const known = quote(format.names.join(', '));
      reading.noteHere(`field ${name}`, `${records} have ${known}, but no ${quote(name)}`);
    }
  }

  async function* read(wanted: number[] | 'all', sink: RowSink): AsyncGenerator<void> {
    const row = new Row();
    const spare = names.length;
    const columns = wanted === 'all' ? [...names.keys()] : wanted;
    const fields = columns
      .filter((column) => column !== whole)
      .map((column) => ({ name: names[column], column }));
    const parse = format.parser(fields, spare);
    const wantsWhole = columns.includes(whole);
    row.widen(spare + 1);
    if (reading.summary.live) tellUnseen('the first records');
    const skimmer = new Skimmer(row, sink, spare);
    const plan = parse.plan && wantsWhole ? { ...parse.plan, columns, whole } : parse.plan;

    function parseRecord(): string | undefined {
      const start = row.starts[spare];
      const end = row.ends[spare];
      clear(row, fields);
      if (wantsWhole) row.set(whole, start, end);
      row.count = spare;
      const problem = parse(row, start, end);
      if (problem !== undefined) row.set(spare, start, end);
      return problem;
    }

    function take(): void {
      let problem = parseRecord();
      // Lines copied from a page may have no-break spaces.
      if (problem !== undefined && row.text(spare).includes('\u00a0')) {
        row.setText(spare, row.text(spare).replaceAll('\u00a0', ' '));
        problem = parseRecord();
      }
      if (problem === undefined) {
        if (unseen.length > 0) unseen = unseen.filter((column) => row.starts[column] === MISSING);
        if (unseen.length === 0) skimmer.plan = plan;
        return sink.row(row);
      }
      if (problem === UNMATCHED || problem === CONTINUED) return sink.pass(row, problem);
      const record = row.text(spare);
      if (!isRemark(record)) reading.broken(row.line, `${problem}: ${quote(record)}`);
      row.release();
    }

    for await (const block of records(row, spare, take, skimmer)) {
      const later = reading.options.extra?.keys === 'useful' ? format.namesIn?.(someLines(row)) : undefined;
      reading.leaveOut(later?.filter((name) => !names.includes(name)) ?? [], 'not in the first rows');
      yield block;
    }
    tellUnseen('the records');
  }

  return {
    ...format,
    names,
    named: format.named ?? true,
    sample,
    whole: [whole],
    find(name) {
      if (!format.mayHave?.(name)) return undefined;
      if (parseAll(format, head, [name]).every(([cell]) => cell === '')) {
        // A filter on a log may well leave no record that has the field.
        const allSeen = text.complete && head.length <= SAMPLE_RECORDS;
        if (allSeen && !(format.log && reading.options.where?.length)) return undefined;
        unseen.push(names.length);
      }
      return names.push(name) - 1;
    },
    read,
  };
}
