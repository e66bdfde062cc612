import { isIPv4 } from 'node:net';
import { engine } from '../kernel/kernel';
import { quote, type Reading } from '../reading';
import { WORD, type Row } from '../row';
import { COMMA, DASH, POINT } from '../scan';
import { SMALL_NUMBERS } from '../words';

type Mark = 'point' | 'comma';

const PLAIN = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const FORMS = {
  point: /^[-+]?(?:[1-9]\d{0,2}(?:[, '’]\d{3})+|\d*)(?:\.\d*)?(?:e[-+]?\d+)?$/i,
  comma: /^[-+]?(?:[1-9]\d{0,2}(?:[. '’]\d{3})+|\d*)(?:,\d*)?(?:e[-+]?\d+)?$/i,
};

/** Full-width digits, no-break spaces and the minus sign as their ASCII kin. */
export const toAscii = (text: string): string => text.normalize('NFKC').replace('−', '-').trim();

function readAs(text: string, mark: Mark): number {
  if (!FORMS[mark].test(text) || !/\d/.test(text)) return NaN;
  return Number(
    mark === 'point' ? text.replace(/[, '’]/g, '') : text.replace(/[. '’]/g, '').replace(',', '.'),
  );
}

/** The decimal mark, if only one can explain this number. An address would pass for thousands. */
function markShown(text: string): Mark | undefined {
  if (isIPv4(text)) return undefined;
  const [point, comma] = [readAs(text, 'point'), readAs(text, 'comma')].map((value) => !Number.isNaN(value));
  return point === comma ? undefined : point ? 'point' : 'comma';
}

/** Reads a source's numbers, with the one decimal mark that they show. */
export class NumberParser {
  private mark: Mark | undefined;

  constructor(
    sample: string[],
    private readonly semicolons: boolean,
    private readonly reading: Reading,
  ) {
    const shown = sample
      .map((text) => markShown(toAscii(text).replace(/(?<=\d) ?[a-zμ]{1,7}$/i, '')))
      .filter(Boolean);
    const commas = shown.filter((mark) => mark === 'comma').length;
    this.mark =
      reading.options.decimal ??
      (commas > shown.length / 2 ? 'comma' : shown.length > 0 ? 'point' : undefined);
  }

  /** The decimal mark's byte, or −1 while it is not known. */
  get markCode(): number {
    return this.mark === undefined ? -1 : this.mark === 'point' ? POINT : COMMA;
  }

  /** A cell's number, or NaN. */
  read(row: Row, column: number): number {
    const start = row.starts[column];
    if (start < 0) {
      const word = start === WORD ? row.words[column] : -1;
      return word >= 0 && word < SMALL_NUMBERS ? word : NaN;
    }
    const end = row.ends[column];
    const signs = Number(row.bytes[start] === DASH && end > start);
    const value = engine.kernel?.decimal(row, start + signs, end, this.markCode) ?? NaN;
    if (!Number.isNaN(value)) return signs ? -value : value;
    return end === start + signs ? NaN : this.parse(row.text(column), row.line);
  }

  /** The number that this text is, or NaN. */
  parse(cell: string, line: number): number {
    if (this.mark === 'point' && PLAIN.test(cell)) return Number(cell);
    const text = toAscii(cell);
    this.mark ??= markShown(text);
    if (this.mark) return readAs(text, this.mark);
    const value = readAs(text, 'point');
    if (Number.isNaN(value) || value === readAs(text, 'comma')) return value;

    // 1,234 or 1.234, and nothing so far says which mark is the decimal one.
    const { reading } = this;
    const comma = text.includes(',');
    if (!comma && !this.semicolons) return value;
    const remedy = `${reading.option('decimal', 'point')} or ${reading.option('decimal', 'comma')} settles it`;
    if (!this.semicolons) {
      const error = reading.errorAt(line, `the number ${quote(cell)} is ambiguous; ${remedy}`);
      if (!reading.options.endless) throw error;
      reading.note('ambiguous number', error.message);
      return NaN;
    }
    reading.noteHere('decimal', `the mark in ${quote(cell)} is taken as a decimal one; ${remedy}`);
    return readAs(text, comma ? 'comma' : 'point');
  }
}
