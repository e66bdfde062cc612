import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { chunked, read, readAll } from '../../test/read';
import { parseDate } from './dates';

const table = (times) => `time\tk\n${times.map((time) => `${time}\tx\n`).join('')}`;
const readTimes = (times, options) => read(table(times), { time: 'time', ...options });

describe('times', () => {
  it.each([
    ['2016-01-31T00:30:04Z', '2016-01-31T00:30:04Z'],
    ['2016-01-31 00:30:04', '2016-01-31T00:30:04Z'],
    ['2016-01-31T06:00:04.5+05:30', '2016-01-31T00:30:04.500Z'],
    ['2016-01-30T23:30:04-0100', '2016-01-31T00:30:04Z'],
    ['2016-01-31 00:30:04,910', '2016-01-31T00:30:04.910Z'],
    ['2016-01-31 00:30:04+00', '2016-01-31T00:30:04Z'],
    ['2016-01-31', '2016-01-31T00:00:00Z'],
    ['20160131T003004Z', '2016-01-31T00:30:04Z'],
    ['20160131', '2016-01-31T00:00:00Z'],
    ['2016/01/01 00:30:04.91', '2016-01-01T00:30:04.910Z'],
    ['4/13/2014 0:11:00', '2014-04-13T00:11:00Z'],
    ['13/4/14 12:11 AM', '2014-04-13T00:11:00Z'],
    ['01.04.2014 13:11', '2014-04-01T13:11:00Z'],
    ['[01/Aug/1995:00:00:39 -0400]', '1995-08-01T04:00:39Z'],
    ['Sun, 31 Jan 2016 00:30:04 GMT', '2016-01-31T00:30:04Z'],
    ['Jan 31, 2016 1:30:04 PM', '2016-01-31T13:30:04Z'],
    ['Sun Jan 31 00:30:04 2016', '2016-01-31T00:30:04Z'],
    ['Sun Jan 31 01:30:04 CET 2016', '2016-01-31T00:30:04Z'],
    ['2016-01-30 16:30:04 PST', '2016-01-31T00:30:04Z'],
    ['1454200204', '2016-01-31T00:30:04Z'],
    ['1454200204,91', '2016-01-31T00:30:04.910Z'],
    ['1.454200204e9', '2016-01-31T00:30:04Z'],
    ['1454200204910', '2016-01-31T00:30:04.910Z'],
    ['1454200204910000', '2016-01-31T00:30:04.910Z'],
    ['1454200204910000000', '2016-01-31T00:30:04.910Z'],
  ])('reads %s', async (text, iso) => {
    expect(await readTimes([text])).toMatchObject({ times: [Date.parse(iso)], notes: [] });
  });

  it('agrees with Date over the whole calendar', () => {
    const dates = fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
    fc.assert(
      fc.property(dates, (date) => {
        expect(parseDate(date.toISOString(), 'mdy')).toBe(date.getTime());
        expect(parseDate(date.toISOString().replace('Z', ' +0000'), 'mdy')).toBe(date.getTime());
      }),
      { seed: 1, numRuns: 2000 },
    );
  });

  it('counts impossible times as broken rows', async () => {
    const bad = [
      '2023-02-29T00:00:00Z',
      '2024-13-01',
      '2024-01-01T25:00:00Z',
      '2024-01-01 10:00 CST',
      'soon',
      '',
    ];
    expect(await readTimes(['2024-02-29T00:00:00Z', ...bad])).toMatchObject({
      records: 1,
      broken: bad.length,
    });
    expect(await readTimes(['1454200204', '1454200205', '1454200206000'])).toMatchObject({
      records: 2,
      broken: 1,
    });
  });

  it('says that small numbers are taken as seconds, and names the option', async () => {
    expect(await readTimes(['0', '1.001', '-2'])).toMatchObject({
      times: [0, 1001, -2000],
      notes: [expect.stringMatching(/ambiguous.*timeUnit/)],
    });
    expect(await readTimes(['0', '5'], { timeUnit: 'ms' })).toMatchObject({ times: [0, 5], notes: [] });
  });

  it('names an ambiguous zone, and a date that may come from a spreadsheet', async () => {
    await expect(readTimes(['2024-03-05 10:00 IST'])).rejects.toThrow('the zone IST is ambiguous');
    expect((await readTimes(['45365.25'])).notes).toEqual([expect.stringContaining("timeUnit: 'excel'")]);
    expect((await readTimes(['45365.25'], { timeUnit: 'excel' })).times).toEqual([Date.UTC(2024, 2, 14, 6)]);
  });

  it('agrees with Date on runs of times that share their day, or all their text', async () => {
    const steps = fc.sample(fc.constantFrom(0, 0, 1, 999, 60_000, 40_000_000), { seed: 2, numRuns: 500 });
    const times = steps.map(
      (
        (time) => (step) =>
          (time += step)
      )(1_709_000_000_000),
    );
    for (const write of [
      (time) => new Date(time).toISOString(),
      String,
      (time) => time / 1000,
      (time) => `${time}000000`,
    ]) {
      expect((await readTimes(times.map(write))).times).toEqual(times);
    }
  });

  it('stops where day and month are ambiguous', async () => {
    await expect(readTimes(['4/1/2014 0:11:00'], { flags: true })).rejects.toThrow(
      /line 2.*--date-order mdy/,
    );
    expect((await readTimes(['4/1/2014'], { dateOrder: 'dmy' })).times).toEqual([Date.UTC(2014, 0, 4)]);
  });

  it('reads ahead in a file for a date that settles day and month', async () => {
    const times = [...Array(9000).fill('4/1/2014 0:11:00'), '13/1/2014 0:00:00'];
    expect((await readTimes(times)).times[0]).toBe(Date.UTC(2014, 0, 4, 0, 11));
    await expect(readAll(chunked(table(times), 4096), { time: true })).rejects.toThrow('ambiguous');
  });
});

describe('the time column', () => {
  it.each([
    'id,Timestamp\n1454200999,1454200204\n',
    'k,when\nx,2016-01-31T00:30:04Z\n',
    'time,updated\n2016-01-31T00:30:04Z,2017-01-01T00:00:00Z\n',
    '6,2,4,1454200204\n',
  ])('is found in %j', async (text) => {
    expect((await read(text, { time: true })).times).toEqual([1454200204000]);
  });

  it.each([
    'start,end\n2016-01-31,2016-02-01\n',
    'k,id\nx,1454200204\n',
    '582 364 0\n168 472 2797\n',
    'date,clock\n2016-01-31,00:30:04\n',
  ])('is asked for in %j, and left out where it is not needed', async (text) => {
    await expect(read(text, { keys: ['1'], time: true, flags: true })).rejects.toThrow('--time');
    expect((await read(text, { keys: ['1'] })).times).toEqual([]);
  });

  it('may be two columns', async () => {
    expect((await read('d,t\n2016-01-31,00:30:04\n', { time: 'd+t' })).times).toEqual([1454200204000]);
  });

  it('costs no row when it is not needed', async () => {
    expect(await read(table(['?', '2016-01-31', '?']), { keys: ['k'] })).toMatchObject({
      records: 3,
      broken: 0,
    });
  });
});
