import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dataPath, noData } from '../../../../test/needs';
import { read, readAll } from '../../test/read';

const COMMON = '192.0.2.1 - ann [10/Oct/2000:13:55:36 -0700] "GET /a b?q=1 HTTP/1.0" 200 2326';
const COMBINED = `${COMMON} "http://example.com/" "Bot \\"x\\", 1; 2"`;

describe('access logs', () => {
  it('splits a combined line into its fields', async () => {
    const keys = [
      'host',
      'user',
      'method',
      'url',
      'path',
      'protocol',
      'status',
      'bytes',
      'referer',
      'User-Agent',
    ];
    expect(await read(COMBINED, { keys })).toMatchObject({
      rows: [
        [
          '192.0.2.1',
          'ann',
          'GET',
          '/a b?q=1',
          '/a b',
          'HTTP/1.0',
          '200',
          '2326',
          'http://example.com/',
          'Bot \\"x\\", 1; 2',
        ],
      ],
      times: [Date.UTC(2000, 9, 10, 20, 55, 36)],
    });
  });

  it('reads a line with no-break spaces', async () => {
    const text = `${COMMON}\n${COMMON.replaceAll(' ', '\u00a0')}`;
    expect((await read(text, { keys: ['url'] })).keys).toEqual(['/a b?q=1', '/a b?q=1']);
  });

  it('reads a virtual host, and a request that is no request', async () => {
    const line = 'example.com:80 ::1 - - [10/Oct/2000:13:55:36 +0000] "-" 408 -';
    expect((await read(line, { keys: ['vhost', 'host', 'url'] })).rows).toEqual([
      ['example.com:80', '::1', '-'],
    ]);
  });

  it('accounts for every damaged line as a record or as broken', async () => {
    const junk = fc.string({
      unit: fc.constantFrom('"', '\\', '[', ']', ' ', '-', '9', '\0', 'é'),
      maxLength: 4,
    });
    const damaged = fc.tuple(fc.integer({ min: 1, max: COMBINED.length }), fc.nat(20), junk);
    await fc.assert(
      fc.asyncProperty(fc.array(damaged), async (edits) => {
        const lines = edits.map(([at, cut, text]) => COMBINED.slice(0, at) + text + COMBINED.slice(at + cut));
        const text = [COMBINED, ...lines].join('\n');
        const { records, broken } = await read(text, { input: 'log', keys: ['url', 'agent'], time: true });
        expect(records + broken).toBe(lines.length + 1);
      }),
      { seed: 4, numRuns: 300 },
    );
  });

  it('gets through long lines made to defeat a pattern', async () => {
    for (const unit of ['" ', '\\', ' [', 'a:1 ', '" 200 1 "']) {
      const text = `${COMBINED}\n${COMMON.slice(0, 50)}${unit.repeat(100_000)}`;
      const { records, broken } = await read(text, { keys: ['agent'] });
      expect(records + broken).toBe(2);
    }
  });
});

describe.skipIf(noData)('real logs', () => {
  it("counts the 89 broken lines of NASA's excerpt", async () => {
    const result = await readAll(dataPath('logs/NASA_access_log_Aug95.excerpt.log'), { keys: 'main' });
    expect(result).toMatchObject({
      records: 1930 - 89,
      broken: 89,
      notes: [expect.stringContaining('line 38')],
    });
  });

  it('puts the Apache sample in order', async () => {
    const { rows, times } = await readAll(dataPath('logs/apache_logs.log.gz'), {
      keys: ['host', 'url'],
      order: 'time',
    });
    expect([0, 1].map((column) => new Set(rows.map((row) => row[column])).size)).toEqual([1753, 1498]);
    expect(times).toHaveLength(10_000);
    expect(times).toEqual(times.toSorted((a, b) => a - b));
  });
});
