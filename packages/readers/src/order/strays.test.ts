import { PassThrough } from 'node:stream';
import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { chunked, read, readAll } from '../../test/read';
import { readRecords } from '..';

const START = 1_500_000_000;
const YEAR = 31_557_600;
const rows = (times) => times.map((time) => `${START + time},${time}\n`).join('');
const csv = (times) => `time,k\n${rows(times)}`;
const run = (from, count, step = 1) => Array.from({ length: count }, (_, at) => from + at * step);
const options = { keys: ['k'], order: 'time', maxJump: 60_000 };

const file = (times, size = 1e6) => chunked(csv(times), size);
const pipe = (times, size) => ({ ...file(times, size), live: true });

async function outcome(source, changes) {
  const { keys, ahead, late, notes } = await readAll(source, { ...options, ...changes });
  return { times: keys.map(Number), ahead, late, notes };
}

afterEach(() => vi.useRealTimers());

describe.each([
  ['a file', file, {}],
  ['a pipe', pipe, {}],
  ['a sorted pipe', pipe, { order: 'sort' }],
])('in %s', (_, source, changes) => {
  it('sets aside runs of rows from the future, and passes real gaps, wherever chunks end', async () => {
    const stretch = fc.record({
      gap: fc.constantFrom(0, 61, 5000, YEAR),
      strays: fc.nat(20),
      length: fc.integer({ min: 40, max: 60 }),
    });
    const stretches = fc.array(stretch, { minLength: 1, maxLength: 3 });
    await fc.assert(
      fc.asyncProperty(stretches, fc.integer({ min: 9, max: 900 }), async (stretches, size) => {
        const [all, sound] = [[], []];
        for (const { gap, strays, length } of stretches) {
          const times = run((sound.at(-1) ?? 0) + gap, 40 + length);
          all.push(...times.slice(0, 40), ...run(4 * YEAR, strays), ...times.slice(40));
          sound.push(...times);
        }
        const expected = { times: sound, ahead: all.length - sound.length, late: 0 };
        expect(await outcome(source(all, size), changes)).toMatchObject(expected);
      }),
      { seed: 14, numRuns: 25 },
    );
  });

  it.each([
    ['first', [YEAR, 0, 1, 2, 3], 2],
    ['last but one', [0, 1, 2, YEAR, 3], 5],
    ["last, and ahead of the host's clock", [0, 1, 2, 3, 90 * YEAR], 6],
  ])('names one that comes %s', async (_, times, line) => {
    const notes = [expect.stringMatching(`^input, line ${line} is .* ahead .* set aside`)];
    expect(await outcome(source(times), changes)).toEqual({ times: [0, 1, 2, 3], ahead: 1, late: 0, notes });
  });

  it('passes sparse rows, and a last row after a gap', async () => {
    const times = [...run(0, 200, 1000), YEAR];
    expect(await outcome(source(times, 50), changes)).toEqual({ times, ahead: 0, late: 0, notes: [] });
  });

  it('sets aside the rows of one wrong clock among several', async () => {
    const times = run(0, 300).map((time) => (time % 3 === 1 ? time + 7200 : time));
    expect(await outcome(source(times), changes)).toMatchObject({ ahead: 100, late: 0 });
  });

  it('stops there when strict', async () => {
    await expect(outcome(source([0, 1, YEAR, 2, 3, 4]), { ...changes, strict: true })).rejects.toThrow(
      'line 4',
    );
  });
});

describe('disorder', () => {
  it.each([
    ['falls', run(0, 50, 1000).reverse()],
    ['is shuffled', run(0, 50).map((at) => ((at * 19 + 30) % 50) * 1000)],
    ['has a row too early, whose time comes', [0, 5500, ...run(1000, 9, 1000)]],
    ['has its last rows swapped', [0, 1000, 2000, 4000, 3000]],
  ])('loses no row of a file that %s', async (_, times) => {
    expect((await outcome(file(times))).times).toEqual(times.toSorted((a, b) => a - b));
  });

  it('loses no row of a pipe that falls, or of files that overlap', async () => {
    expect(await outcome(pipe(run(0, 50, 1000).reverse()))).toMatchObject({ ahead: 0, late: 49 });
    expect(await outcome([file([...run(0, 9), 900]), file(run(0, 9))])).toMatchObject({ ahead: 0, late: 0 });
  });

  it('does not take late rows after a gap for the stream', async () => {
    expect(await outcome(pipe([0, 1, 900, 2, 3, ...run(901, 9)]))).toMatchObject({ ahead: 0, late: 2 });
  });
});

describe('on a pipe that goes quiet', () => {
  /** Each step writes rows, lets that many milliseconds pass, and gives the rows that came out. */
  async function live(clock) {
    vi.useFakeTimers({ now: 1000 * (START + clock), toFake: ['setTimeout', 'clearTimeout', 'Date'] });
    const stream = new PassThrough();
    const out = [];
    void (async () => {
      for await (const { keys } of readRecords(stream, options)) out.push(...keys[0].map(Number));
    })();
    async function step(times, wait = 0) {
      stream.write(rows(times));
      for (const part of [0, wait]) {
        await vi.advanceTimersByTimeAsync(part);
        await new Promise(setImmediate);
      }
      return out.splice(0);
    }
    stream.write('time,k\n');
    expect(await step([0, 1], 500)).toEqual([0, 1]);
    return step;
  }

  it('passes a real gap after a second, and sets aside a row that the next one belies', async () => {
    const step = await live(YEAR);
    expect(await step([5000], 900)).toEqual([]);
    expect(await step([], 100)).toEqual([5000]);
    expect(await step([9000, 5001], 1000)).toEqual([5001]);
  });

  it('passes at once a gap that the silence or the clock explains', async () => {
    const step = await live(YEAR);
    await step([], 3_600_000);
    expect(await step([3601])).toEqual([3601]);
    expect(await step([YEAR + 3600])).toEqual([YEAR + 3600]);
  });

  it("keeps a lone row that is ahead of the host's clock waiting for the next", async () => {
    const step = await live(0);
    expect(await step([7200], 30_000)).toEqual([]);
    expect(await step([31], 1000)).toEqual([31]);
    expect(await step([9000, 9001], 1000)).toEqual([9000, 9001]);
  });
});

describe('rotated logs that are read as they come', () => {
  const [today, yesterday] = [run(86_400, 6, 60), run(0, 24, 3600)];
  const notesOn = async (...sources) =>
    (
      await readAll(
        sources.map((times) => file(times)),
        { keys: ['k'] },
      )
    ).notes;

  it('get a note if the newest is first, as files or joined', async () => {
    expect(await notesOn(today, yesterday)).toEqual([
      expect.stringMatching(/line 2 is 24.1 h older .*oldest first/),
    ]);
    expect((await read(csv([...today, ...yesterday]), { keys: ['k'] })).notes[0]).toContain(
      'line 8 is 24.1 h',
    );
  });

  it('get none in order, nor does a table that falls', async () => {
    expect(await notesOn(yesterday, today)).toEqual([]);
    expect(await notesOn([...yesterday, ...today].reverse())).toEqual([]);
  });
});
