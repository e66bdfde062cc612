import { describe, expect, it } from 'vitest';
import { read, readAll } from '../../test/read';

const table = (times) => `time,k\n${times.map((time) => `${time},a\n`).join('')}`;
const timesOf = async (text, options) =>
  (await read(text, { time: true, ...options })).times.map((time) =>
    new Date(time).toISOString().slice(0, 19),
  );

describe('a zone', () => {
  // Each range has a change of clocks: back, forward, by half an hour, and at midnight.
  it.each([
    ['Europe/Berlin', '2024-10-26T22:00Z'],
    ['America/New_York', '2024-11-03T03:00Z'],
    ['America/New_York', '2024-03-10T04:00Z'],
    ['Australia/Lord_Howe', '2024-04-06T12:00Z'],
    ['America/Sao_Paulo', '2018-02-17T23:00Z'],
  ])('gives back the instants that clocks in %s showed from %s, in either direction', async (zone, from) => {
    const clock = new Intl.DateTimeFormat('sv-SE', {
      timeZone: zone,
      dateStyle: 'short',
      timeStyle: 'medium',
    });
    const rising = Array.from({ length: 60 }, (_, at) => Date.parse(from) + at * 421_000);
    for (const times of [rising, rising.toReversed()]) {
      const text = table(times.map((time) => clock.format(time)));
      expect((await read(text, { zone })).times).toEqual(times);
    }
  });

  it('allows for disorder in the hour that comes twice, and goes on from one file to the next', async () => {
    const files = [['02:30:00', '02:29:50', '02:59:59', '02:00:01', '02:59:58'], ['02:01:00']].map((clocks) =>
      Buffer.from(table(clocks.map((clock) => `2024-10-27 ${clock}`))),
    );
    const { times } = await readAll(files, { zone: 'Europe/Berlin' });
    expect(times.map((time) => new Date(time).toISOString().slice(11, 19)).join(' ')).toBe(
      '00:30:00 00:29:50 00:59:59 01:00:01 00:59:58 01:01:00',
    );
  });

  it('moves only times that name none', async () => {
    const times = [
      '2024-03-05 10:00:00',
      '2024-03-05T10:00:00Z',
      '2024-03-05 10:00:00 CET',
      '2024-03-05 10:00:01',
      '2024-03-05 10:00:00 IST',
    ];
    expect((await timesOf(table(times), { zone: '+05:30' })).map((time) => time.slice(11))).toEqual([
      '04:30:00',
      '10:00:00',
      '09:00:00',
      '04:30:01',
      '04:30:00',
    ]);
    expect(await timesOf(table([1709632800]), { zone: 'Asia/Tokyo' })).toEqual(['2024-03-05T10:00:00']);
    const where = ['time>2024-03-05 10:30'];
    expect(await timesOf(table(['2024-03-05 10:00', '2024-03-05 11:00']), { zone: '-0500', where })).toEqual([
      '2024-03-05T16:00:00',
    ]);
  });

  it.each(['Mars/Olympus', 'IST', '+25:00', ''])('is refused as %j', async (zone) => {
    await expect(read(table(['2024-03-05']), { zone })).rejects.toThrow(/the zone option/);
  });

  it('is asked for where times without one step back by an hour', async () => {
    const notes = async (suffix) =>
      (
        await read(table(['02:58:00', '02:01:00'].map((clock) => `2024-10-27 ${clock}${suffix}`)), {
          order: 'time',
        })
      ).notes;
    expect(await notes('')).toEqual([expect.stringMatching(/line 3 .* zone: 'Europe\/Berlin'/)]);
    expect(await notes('Z')).toEqual([]);
  });
});

describe('the time of a row', () => {
  it.each([
    ['an offset beside it', 'time,x,k\n2024-03-05 12:00:00,+02:00,a\n'],
    ['an offset in a named column', 'tz,k,time\n-0330,a,2024-03-05 06:30:00\n'],
    ['a zone’s name after a date and a clock', '2024-03-05 11:00:00 CET 192.0.2.1\n', { keys: ['4'] }],
    ['hours alone, as PostgreSQL writes them', '2024-03-05 13:00:00.1 +03 [12] LOG: a\n', { keys: ['4'] }],
    ['those hours before a level', '2024-03-05 13:00:00 +03 INFO a\n', { keys: ['level'] }],
    ['hours in a named column', 'time,k,utc_offset\n2024-03-05 20:00:00,a,+10\n'],
    ['one digit of hours', 'time,timezone\n2024-03-05 12:00:00,UTC+2\n'],
    ['an amount beside it', 'time,change\n2024-03-05 10:00:00,+10\n'],
    ['an amount with a leading zero', 'time,temp\n2024-03-05 10:00:00,-05\n'],
    ['the same between spaces', '2024-03-05 10:00:00 -05 oslo\n', { keys: ['4'] }],
    ['an offset of something else', 'time,k,temp_offset\n2024-03-05 10:00:00,a,-10\n'],
    ['a bracketed offset', '192.0.2.1 [05/Mar/2024:12:00:00 +0200] 7\n', { keys: ['1'], time: '2' }],
    ['three pairs', 'date=2024-03-05 time=12:00:00 k=a tz="+0200"\n'],
    [
      'groups of a pattern',
      'at 2024-03-05 12:00:00 in +0200\n',
      { pattern: 'at (?<time>.{19}) in (?<zone>.*)' },
    ],
    ['a given format', '2024-03-05|12:00:00|+0200|a\n', { logFormat: '%{%F}t|%{%T}t|%{%z}t|%u' }],
    ['a date before a whole time', '2024-03-05 [05/Mar/2024:10:00:00 +0000]\n', { logFormat: '%{%F}t %t' }],
    ['a date beside a whole time', '{"date":"2024-03-05","seen":"2024-03-05T10:00:00Z"}\n'],
    ['a date beside a timestamp', 'date,timestamp\n2024-03-05,1709632800\n'],
    ['a date beside its time under any name', 'date,id,Created At\n2024-03-05,1509632800,1709632800\n'],
    ['a duration called time', '{"time":0.003,"at":"2024-03-05T10:00:00Z"}\n'],
    ['a duration behind a prefix', '2024-03-05T10:00:00Z stdout F k=a time=3ms\n', { numbers: ['time'] }],
    ['a duration in Docker', '{"log":"k=a time=3ms\\n","stream":"stdout","time":"2024-03-05T10:00:00Z"}\n'],
    [
      'a comma before milliseconds',
      '2024-03-05 10:00:00,120 192.0.2.1\n2024-03-05 10:00:00,121 192.0.2.2\n',
      { keys: ['3'] },
    ],
    ['that comma between bars', '2024-03-05 10:00:00,120|a\n2024-03-05 10:00:00,121|b\n', { keys: ['2'] }],
    ['a short year first', table(['24-03-05 10:00:00']), { dateOrder: 'ymd' }],
    ['short years that the next day shows', table(['24/03/05 10:00:00', '24/03/06 10:00:00'])],
  ])('is right with %s', async (_, text, options) => {
    expect((await timesOf(text, { strict: true, ...options }))[0]).toBe('2024-03-05T10:00:00');
  });

  it.each([
    ['time,timezone\n2024-03-05 11:00:00,Europe/Berlin\n', /read as UTC, whatever column timezone says/],
    ['date,k,time_of_day\n2024-03-05,a,10:00:00\n', /time: 'date\+time_of_day'/],
    [table(['2024-03-05 10:00:00', '24.03.05 10:00:00']), /dateOrder: 'ymd'/],
  ])('gets a note where more of it may be in %j', async (text, note) => {
    expect((await read(text, { time: true })).notes).toEqual([expect.stringMatching(note)]);
  });

  it('stays the date where another time is of another day, and tells when a year may come first', async () => {
    expect(await timesOf('time,region\n2024-03-05 00:00,WEST\n')).toEqual(['2024-03-05T00:00:00']);
    expect(await timesOf('date,edited_at\n2024-03-05,1719632800\n')).toEqual(['2024-03-05T00:00:00']);
    expect((await read(table(['24/03/05 10:00']), {})).notes).toEqual([
      expect.stringMatching(/dateOrder: 'ymd'/),
    ]);
  });
});
