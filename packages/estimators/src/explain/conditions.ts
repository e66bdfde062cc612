/** The single conditions that a signature may be made of. */
import { addressBits, networkText } from './addresses';
import { grouped, LEAST_EXTRA, LEAST_SHARE, passing, type Contrast, type Rows, type Test } from './contrast';
import { equalsText, literal } from './wording';

/** The cells of both samples, by row number. One that no condition can name is undefined. */
export interface Column {
  name: string;
  cells: (string | undefined)[];
  /** What `addressBits` gives for each. */
  bits: (string | undefined)[];
}

export interface Condition {
  kind: 'value' | 'network' | 'eitherEnd' | 'exception';
  text: string;
  test: Test;
}

/** Gives the start of a cell whose text is not whole. */
export type StartOf = (cell: string) => string | undefined;

/** No one is given a wider network than a /8. */
const SHORTEST_PREFIX = 8;
/** A network is halved if that loses less than this share of the extra rows: a few strays must not widen it. */
const STRAYS = 0.1;
/** An exception is tried for each value that has this share of the usual rows, and occurs more than once. */
const COMMON = 0.01;

export function toColumn(name: string, cells: Column['cells']): Column {
  const known = new Map([...new Set(cells)].map((cell) => [cell, addressBits(cell ?? '')]));
  return { name, cells, bits: cells.map((cell) => known.get(cell)) };
}

/** `path=/login` for each value that has enough of the extra rows, and `dport!=22` for each that is only usual. */
function values({ name, cells }: Column, contrast: Contrast, startOf: StartOf): Condition[] {
  return [...grouped(contrast.all, (row) => cells[row])].flatMap(([cell, rows]): Condition | [] => {
    const isHeavy = contrast.share(rows) >= LEAST_SHARE;
    const isCommon = contrast.usual(rows) >= COMMON && cells.indexOf(cell) < cells.lastIndexOf(cell);
    if (!isHeavy && !isCommon) return [];
    const start = startOf(cell);
    if (start !== undefined) {
      const test: Test = (row) => cells[row]?.startsWith(start) === true;
      return { kind: 'value', text: `${name}~^${literal(start)}`, test };
    }
    return isHeavy
      ? { kind: 'value', text: equalsText(name, cell), test: (row) => cells[row] === cell }
      : { kind: 'exception', text: equalsText(name, cell, '!'), test: (row) => cells[row] !== cell };
  });
}

/** `host=198.51.100.0/22`. It walks down the tree of addresses, always into the half with more extra rows. */
function networks({ name, bits }: Column, contrast: Contrast): Condition[] {
  const found: Condition[] = [];
  for (const [width, family] of grouped(contrast.all, (row) => bits[row]?.length)) {
    for (let rows = family, path = ''; path.length <= width && contrast.share(rows) >= LEAST_SHARE;) {
      const prefix = path;
      const halves = ['0', '1'].map((bit) => passing(rows, (row) => bits[row]?.[prefix.length] === bit));
      const shares = halves.map((half) => contrast.share(half));
      if (prefix.length === width || (prefix.length >= SHORTEST_PREFIX && Math.min(...shares) >= STRAYS)) {
        const test: Test = (row) => bits[row]?.length === width && bits[row].startsWith(prefix);
        found.push({ kind: 'network', text: `${name}=${networkText(prefix, width)}`, test });
      }
      const heavier = shares[1] > shares[0] ? 1 : 0;
      [rows, path] = [halves[heavier], prefix + heavier];
    }
  }
  return found.reverse();
}

/** One address in either of two columns. A victim that answers is the `dst` of only half of the packets. */
function eitherEnd(a: Column, b: Column, contrast: Contrast): Condition[] {
  const [inA, inB] = [a, b].map(({ cells, bits }) =>
    grouped(contrast.all, (row) => (bits[row] ? cells[row] : undefined)),
  );
  return [...inA].flatMap(([address, rows]): Condition | [] => {
    const others = inB.get(address);
    if (!others || contrast.share(rows) + contrast.share(others) < LEAST_SHARE) return [];
    const test: Test = (row) => a.cells[row] === address || b.cells[row] === address;
    return { kind: 'eitherEnd', text: `${a.name}+${b.name}~(^|,)${literal(address)}(,|$)`, test };
  });
}

/** In the order in which equally good ones are preferred. */
export function conditionsOf(columns: Column[], contrast: Contrast, startOf: StartOf): Condition[] {
  const addressed = columns.filter(({ bits }) => bits.some(Boolean));
  const conditions = [
    ...columns.flatMap((column) => [...values(column, contrast, startOf), ...networks(column, contrast)]),
    ...addressed.flatMap((a, at) => addressed.slice(at + 1).flatMap((b) => eitherEnd(a, b, contrast))),
  ];
  return conditions.sort((a, b) => Number(a.kind === 'exception') - Number(b.kind === 'exception'));
}

/**
 * The rows of all of a column's values that have become common, and at least three times as common as they were.
 * The same again for its networks of the widest kind, /8 or in IPv6 /32. Several floods show only in such a sum.
 */
export function risenRows({ cells, bits }: Column, contrast: Contrast): Rows[] {
  const hasRisen = (rows: Rows): boolean =>
    contrast.now(rows) >= Math.max(LEAST_EXTRA, 3 * contrast.usual(rows), 3 * contrast.error(rows));
  return [cells, bits.map((own) => own?.slice(0, own.length / 4))].map((keys) => {
    const risen = [...grouped(contrast.all, (row) => keys[row]).values()].filter(hasRisen);
    return { now: risen.flatMap(({ now }) => now), usual: risen.flatMap(({ usual }) => usual) };
  });
}
