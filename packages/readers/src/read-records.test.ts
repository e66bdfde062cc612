import { PassThrough } from 'node:stream';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dataPath, noData } from '../../../test/needs';
import { chunked, read, readAll } from '../test/read';
import { InputError, readRecords } from '.';

const main = { keys: 'main' };
const numbered = Array.from({ length: 20_000 }, (_, at) => `key${at}`);

describe('sources', () => {
  it('reads several in order, each in its own format and with its own columns', async () => {
    const sources = [
      Buffer.from('a,k\n1,x\n'),
      gzipSync('k;a\ny;2\n'),
      Buffer.alloc(0),
      Buffer.from('{"k":"z"}'),
    ];
    expect((await readAll(sources, { keys: ['k'] })).keys).toEqual(['x', 'y', 'z']);
    expect((await readAll(sources.slice(0, 2), { keys: 'all' })).rows).toEqual([
      ['1', 'x'],
      ['2', 'y'],
    ]);
  });

  it('reads every member of a gzip file, and ignores padding', async () => {
    const bytes = Buffer.concat([gzipSync('a\n'), gzipSync('b\n'), Buffer.alloc(30)]);
    for (const size of [1, 22, 1000])
      expect((await readAll(chunked(bytes, size), main)).keys).toEqual(['a', 'b']);
  });

  it('keeps the whole rows of a cut-off gzip file, and counts the cut', async () => {
    const { keys, broken, notes } = await read(gzipSync(numbered.join('\n')).subarray(0, 20_000), main);
    expect(keys.length).toBeGreaterThan(5000);
    expect(keys).toEqual(numbered.slice(0, keys.length));
    expect([broken, notes[0]]).toEqual([
      1,
      `skipped input, line ${keys.length + 1}: the gzip data is cut off here`,
    ]);
  });

  it.each([
    ['an empty file', '', 'has no rows'],
    ['only a header', 'k,v\n', 'has no rows'],
    ['only broken rows', 'k,time\nx,never\n', 'no row can be used: 1 broken, first input, line 2'],
    ['a workbook', 'PK\x03\x04', 'zip archive'],
    ['binary data', Buffer.from([...Array(256).keys()]), 'neither text nor'],
    ['a bad gzip checksum', gzipSync('k,time\nx,1\n').fill(0, 23, 27), 'gzip data is damaged'],
    ['text after gzip', Buffer.concat([gzipSync('k,time\nx,1\n'), Buffer.from('y,2\n')]), 'gzip data'],
  ])('explains %s', async (name, content, message) => {
    await expect(read(content, { keys: ['k'], time: name === 'only broken rows' })).rejects.toThrow(message);
  });

  it('names a missing file and a folder', async () => {
    await expect(readAll('no-such.csv', main)).rejects.toThrow(
      'cannot read no-such.csv: there is no such file',
    );
    await expect(readAll(import.meta.dirname, main)).rejects.toThrow('it is a folder');
  });

  it('refuses a bad option at once', () => {
    expect(() => readRecords('x', { order: 'random' })).toThrow(
      'order must be one of input, time, sort; got "random"',
    );
  });

  it.each(['a\nb\n', '[{"k":1},\n\n{"k":"'])(
    'refuses an endless line after %j without reading on',
    async (start) => {
      let sent = 0;
      async function* endless() {
        yield Buffer.from(start);
        for (; ; sent += 65_536) yield Buffer.alloc(65_536, 'x');
      }
      await expect(readAll(endless(), main)).rejects.toThrow(/line 3: .* longer than the limit/);
      expect(sent).toBeLessThan(2 ** 21);
    },
  );

  it('closes a stream when its reader stops early', async () => {
    const pipe = new PassThrough();
    pipe.write(numbered.join('\n'));
    for await (const batch of readRecords(pipe, main)) if (batch.length > 0) break;
    await expect.poll(() => pipe.destroyed).toBe(true);
  });

  it('ends on any text with records or a clear error', async () => {
    const parts = [
      ...',;\t \n\r"#%[]{}:\\\0',
      '\n',
      '\n',
      'k',
      'time',
      '1',
      '4/1/2014',
      '1700000000',
      '```',
      'sep=',
      '"k":',
    ];
    const options = fc.constantFrom(
      main,
      { keys: 'all' },
      { keys: ['k'] },
      { keys: ['1+2'], order: 'sort' },
      { numbers: ['1'] },
      { lists: true },
    );
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.constantFrom(...parts), { maxLength: 40, size: 'max' }),
        options,
        async (text, options) => {
          const result = await read(text.join(''), options).catch((error) => error);
          if (result instanceof Error) expect(result).toBeInstanceOf(InputError);
          else
            expect(
              result.rows.flat().every((cell) => typeof cell === 'string' || Number.isFinite(cell)),
            ).toBe(true);
        },
      ),
      { seed: 8, numRuns: 1200 },
    );
  });
});

describe.skipIf(noData)('published files', () => {
  async function span(name, options) {
    const reader = readRecords(dataPath(name), options);
    let [first, last] = [];
    for await (const { times } of reader) [first, last] = [first ?? times?.[0], times?.at(-1)];
    const seconds = (time) => time && new Date(time).toISOString().slice(0, 19);
    return [reader.summary.records, reader.summary.broken, seconds(first), seconds(last)];
  }
  const edges = { keys: ['1', '2'], order: 'sort' };

  it.each([
    ['edges/CollegeMsg.txt.gz', edges, 59_835, '2004-04-15T14:56:01', '2004-10-26T07:52:22'],
    ['edges/soc-sign-bitcoinotc.csv.gz', edges, 35_592, '2010-11-08T18:45:11', '2016-01-25T01:12:03'],
    ['edges/out.munmun_digg_reply.gz', edges, 87_627, '2008-10-28T21:32:09', '2008-11-13T00:27:04'],
    ['edges/facebook_combined.txt.gz', { keys: ['1', '2'] }, 88_234, undefined, undefined],
    ['logs/nasa_19950801.tsv.gz', { keys: ['url'] }, 30_969, '1995-08-01T06:00:00', '1995-08-01T18:52:01'],
    [
      'spatial/uber-raw-data-apr14.csv.gz',
      { numbers: ['Lon'], order: 'sort' },
      564_516,
      '2014-04-01T00:00:00',
      '2014-04-30T23:59:00',
    ],
  ])('reads %s as it is', async (name, options, rows, first, last) => {
    expect(await span(name, options)).toEqual([rows, 0, first, last]);
  });
});
