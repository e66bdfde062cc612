import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readColumns, readEdges, readWords } from './files';
import {
  adjacencyLists,
  burstyTimes,
  communityEdges,
  clusteredPoints,
  keysOf,
  type KeyLaw,
} from './generated';
import { weightsOf, type WeightLaw } from './weights';

/** The arguments of each `add`, as columns. */
export interface Columns {
  first: ArrayLike<unknown>;
  /** An edge's other end, a vertex's neighbours, or a key's weight. */
  second?: ArrayLike<unknown>;
}

/** Times advance by 1 an item on average, so a window of duration n holds about n items. */
export interface Stream extends Columns {
  times: Float64Array;
}

/** Plain data that names a stream, so that each process can build its own copy. */
export type StreamSpec = { bursty?: boolean } & (
  | { type: 'keys'; law: KeyLaw; length: number; strings?: boolean; weights?: WeightLaw }
  | { type: 'edges' | 'lists' | 'points'; length: number }
  | { type: 'edge-file' | 'sender-file'; path: string; time: string }
  | { type: 'word-file'; path: string; last: number }
  | { type: 'key-file'; path: string; key?: string; last: number }
  | { type: 'point-file'; path: string; axes: string[]; last: number }
);

async function columnsOf(spec: StreamSpec): Promise<Columns> {
  switch (spec.type) {
    case 'keys':
      return {
        first: keysOf(spec.law, spec.length, spec.strings),
        second: spec.weights && weightsOf(spec.weights, spec.length),
      };
    case 'edges':
      return communityEdges(spec.length);
    case 'lists':
      return adjacencyLists(spec.length);
    case 'points':
      return { first: clusteredPoints(spec.length) };
    case 'edge-file':
      return readEdges(spec.path, spec.time);
    case 'sender-file':
      return { first: (await readEdges(spec.path, spec.time, true)).first };
    case 'word-file':
      return { first: readWords(spec.path).slice(-spec.last) };
    case 'key-file': {
      const { keys } = await readColumns(spec.path, { keys: spec.key ? [spec.key] : 'main' });
      return { first: keys[0].slice(-spec.last) };
    }
    case 'point-file': {
      const { numbers } = await readColumns(spec.path, { numbers: spec.axes });
      return { first: numbers[0].map((_, row) => numbers.map((axis) => axis[row])).slice(-spec.last) };
    }
  }
}

export async function buildStream(spec: StreamSpec): Promise<Stream> {
  const columns = await columnsOf(spec);
  const { length } = columns.first;
  return {
    ...columns,
    times: spec.bursty ? burstyTimes(length) : new Float64Array(length).map((_, at) => at),
  };
}

/** The path of a file in the data folder, if there is one and it has that file. */
export function dataFile(folder: string | undefined, name: string): string | undefined {
  const path = folder && join(folder, name);
  return path && existsSync(path) ? path : undefined;
}
