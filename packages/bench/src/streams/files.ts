import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { readRecords, type ReadOptions } from '@scubed/readers';

export async function readColumns(
  path: string,
  options: ReadOptions,
): Promise<{ keys: string[][]; numbers: number[][] }> {
  const keys: string[][] = [];
  const numbers: number[][] = [];
  const onNote = (note: string): void => console.error(note);
  for await (const batch of readRecords(path, { time: false, order: 'input', onNote, ...options })) {
    for (let row = 0; row < batch.length; row++) {
      batch.keys.forEach((column, at) => (keys[at] ??= []).push(column[row]));
      batch.numbers.forEach((column, at) => (numbers[at] ??= []).push(column[row]));
    }
  }
  return { keys, numbers };
}

/** Numbered vertices, sorted stably by time, without self-loops unless they are asked for. */
export async function readEdges(
  path: string,
  time: string,
  loops = false,
): Promise<{ first: Int32Array; second: Int32Array; seconds: number[] }> {
  const { numbers } = await readColumns(path, { numbers: ['1', '2', time] });
  const [from, to, times] = numbers;
  const rows = [...from.keys()]
    .filter((row) => loops || from[row] !== to[row])
    .sort((a, b) => times[a] - times[b]);
  return {
    first: Int32Array.from(rows, (row) => from[row]),
    second: Int32Array.from(rows, (row) => to[row]),
    seconds: rows.map((row) => times[row]),
  };
}

export function readWords(path: string): string[] {
  const text = gunzipSync(readFileSync(path)).toString();
  return text.toLowerCase().match(/[a-z]+/g) ?? [];
}

/** One column's keys with their times, from a file's first `milliseconds`. */
export async function readTimedKeys(
  path: string,
  key: string,
  milliseconds: number,
): Promise<{ keys: string[]; times: number[] }> {
  const { keys, numbers } = await readColumns(path, { keys: [key], numbers: ['time'] });
  const times = numbers[0]
    .map((seconds) => 1000 * (seconds - numbers[0][0]))
    .filter((time) => time < milliseconds);
  return { keys: keys[0].slice(0, times.length), times };
}
