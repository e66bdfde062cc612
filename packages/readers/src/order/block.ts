import type { TimedBatch } from '../batch';
import { timeOrder } from './time-order';

/** Strings end to end. String i runs from `bounds[i]` to `bounds[i + 1]`. */
interface Strings {
  text: string;
  bounds: Uint32Array;
}

/**
 * A batch packed for waiting. It is a handful of objects however many rows it has, so the garbage collector
 * hardly notices it, and it keeps none of the input alive.
 */
export interface Block {
  length: number;
  characters: number;
  times: Float64Array;
  places: Float64Array;
  numbers: Float64Array[];
  keys: Strings[];
  /** Each list as JSON. */
  lists: Strings | undefined;
}

function packStrings(strings: string[]): Strings {
  const bounds = new Uint32Array(strings.length + 1);
  for (let row = 0; row < strings.length; row++) bounds[row + 1] = bounds[row] + strings[row].length;
  // With a second piece, `join` always copies.
  return { text: strings.length > 1 ? strings.join('') : [strings[0], ' '].join(''), bounds };
}

const stringAt = ({ text, bounds }: Strings, row: number): string => text.slice(bounds[row], bounds[row + 1]);

const toList = (json: string): string[] => JSON.parse(json) as string[];

export function pack({ length, times, places, numbers, ...batch }: TimedBatch): Block {
  const keys = batch.keys.map(packStrings);
  const lists = batch.lists && packStrings(batch.lists.map((list) => JSON.stringify(list)));
  const characters = keys.reduce((sum, { text }) => sum + text.length, lists?.text.length ?? 0);
  return { length, characters, times, places, numbers, keys, lists };
}

export function unpack({ length, times, places, numbers, keys, lists }: Block): TimedBatch {
  const all = (strings: Strings): string[] => {
    const column = new Array<string>(length);
    for (let row = 0; row < length; row++) column[row] = stringAt(strings, row);
    return column;
  };
  return { length, times, places, numbers, keys: keys.map(all), lists: lists && all(lists).map(toList) };
}

/** A batch whose i-th record is row `rows[i]` of `blocks[owners[i]]`. */
export function gather(blocks: Block[], owners: Uint32Array, rows: Uint32Array): TimedBatch {
  const { length } = rows;
  const numbers = (of: (block: Block) => Float64Array): Float64Array => {
    const sources = blocks.map(of);
    const column = new Float64Array(length);
    for (let at = 0; at < length; at++) column[at] = sources[owners[at]][rows[at]];
    return column;
  };
  const strings = (sources: Strings[]): string[] => {
    const column = new Array<string>(length);
    for (let at = 0; at < length; at++) column[at] = stringAt(sources[owners[at]], rows[at]);
    return column;
  };
  const [model] = blocks;
  return {
    length,
    times: numbers((block) => block.times),
    places: numbers((block) => block.places),
    numbers: model.numbers.map((_, at) => numbers((block) => block.numbers[at])),
    keys: model.keys.map((_, at) => strings(blocks.map((block) => block.keys[at]))),
    lists: model.lists && strings(blocks.flatMap((block) => block.lists ?? [])).map(toList),
  };
}

/** The blocks' rows in stable order of time, as about `pieces` batches. */
export function* sortBlocks(blocks: Block[], pieces: number): Generator<TimedBatch> {
  const total = blocks.reduce((sum, block) => sum + block.length, 0);
  const times = new Float64Array(total);
  const ownerOf = new Uint32Array(total);
  const starts = new Uint32Array(blocks.length + 1);
  blocks.forEach((block, at) => {
    starts[at + 1] = starts[at] + block.length;
    times.set(block.times, starts[at]);
    ownerOf.fill(at, starts[at], starts[at + 1]);
  });
  const order = timeOrder(times);
  const step = Math.ceil(total / pieces);
  const owners = new Uint32Array(step);
  for (let from = 0; from < total; from += step) {
    const rows = order.subarray(from, from + step);
    for (let at = 0; at < rows.length; at++) {
      owners[at] = ownerOf[rows[at]];
      rows[at] -= starts[owners[at]];
    }
    yield gather(blocks, owners, rows);
  }
}
