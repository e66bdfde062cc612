import { readFileSync } from 'node:fs';
import { decodeSnapshot, encodeSnapshot } from '@scubed/sampler/internal';
import { describe, expect, test } from 'vitest';
import { restore, ShiftDetector } from '..';

const exactly = (value) => ({ value, low: value, high: value, exact: true });
const MINUTE = 60_000;

/** The figures of a window with these heavy keys, and `rest` more items over `others` more keys. */
function figures(heavy, { rest = 700, others = 100, column = 'src', doubt = 1 } = {}) {
  const counts = Object.entries(heavy).sort((a, b) => b[1] - a[1]);
  const items = counts.reduce((sum, [, count]) => sum + count, rest);
  const bits = (count) => (count > 0 ? (count / items) * Math.log2(items / count) : 0);
  const doubted = (value) => ({ ...exactly(value), low: value / doubt });
  return {
    column,
    count: exactly(items),
    distinct: doubted(counts.length + others),
    entropy: exactly(counts.reduce((sum, [, count]) => sum + bits(count), others * bits(rest / others))),
    top: counts.map(([key, count]) => ({ key, count: doubted(count) })),
  };
}

const USUAL = { a: 200, b: 90, c: 10 };
const calm = figures(USUAL);
const flooded = (count, more = {}) => figures({ ...USUAL, x: count }, more);
const empty = figures({}, { rest: 0, others: 0 });
const scaledBy = (factor) =>
  figures({ a: 200 * factor, b: 90 * factor }, { rest: 700 * factor, others: 100 * factor ** 0.7 });
const times = (count, report) => new Array(count).fill(report);

/** Each event with the number of its report. */
function run(
  reports,
  { every = MINUTE, window = { duration: MINUTE }, between = (same) => same, ...more } = {},
) {
  let detector = new ShiftDetector({ window, ...more });
  return reports.flatMap((report, at) => {
    detector = between(detector);
    const event = detector.update([report].flat(), at * every);
    return event ? { at, ...event } : [];
  });
}
const outline = (events) => events.map(({ at, event }) => `${event} ${at}`);

describe('an incident', () => {
  test('starts with the flood, ends with it, and gives its height', () => {
    const surge = (value) => [{ column: 'src', kind: 'surge', key: 'x', value, usual: 0 }];
    expect(run([...times(20, calm), flooded(2000), flooded(5000), flooded(500), calm, calm])).toEqual([
      { at: 20, event: 'start', incident: 1, findings: surge(2000) },
      { at: 23, event: 'end', incident: 1, findings: surge(5000) },
    ]);
  });

  test('joins its columns, and names a target that alone would start nothing', () => {
    const sources = figures(USUAL, { rest: 1200, others: 600 });
    const [targets, hit] = [{ server: 1000 }, { server: 1000, victim: 500 }].map((heavy) =>
      figures(heavy, { column: 'dst', rest: 0, others: 0 }),
    );
    expect(run([...times(20, [calm, targets]), [calm, hit]])).toEqual([]);
    expect(run([...times(20, [calm, targets]), [sources, hit]])[0].findings).toMatchObject([
      { column: 'dst', kind: 'surge', key: 'victim', value: 500 },
      { column: 'src', kind: 'spread', keys: 603, usualKeys: 103, usual: calm.entropy.value },
    ]);
  });

  test('is one of volume where the usual keys all grow', () => {
    expect(run([...times(20, calm), figures(USUAL, { rest: 9000 })])[0].findings).toEqual([
      { column: 'src', kind: 'volume', value: 9300, usual: 1000 },
    ]);
  });

  test('does not become usual, so the same flood is found again', () => {
    const twice = [1, 2].flatMap(() => [...times(10, calm), ...times(20, flooded(3000))]);
    expect(outline(run([...twice, calm]))).toEqual(['start 10', 'end 30', 'start 40', 'end 60']);
  });

  test('is found although it fills the window a little at each report', () => {
    const filling = Array.from({ length: 100 }, (_, at) => flooded(15 * at));
    expect(run([...times(2000, calm), ...filling], { every: MINUTE / 100 })).toMatchObject([
      { event: 'start' },
    ]);
  });

  test('that lasts becomes the new usual', () => {
    const events = run([...times(20, calm), ...times(200, flooded(3000)), flooded(40_000)]);
    expect(outline(events)).toEqual(['start 20', 'end 50', 'start 220']);
    expect(events[1].lasting).toBe(true);
    expect(events[2].findings[0].usual).toBe(3000);
  });

  test('is found in a count window, where one key can only displace the others', () => {
    const [before, after] = [{ a: 450 }, { a: 50, x: 900 }].map((heavy, at) =>
      figures(heavy, { rest: at ? 50 : 550, others: 40 }),
    );
    const events = run([...times(20, before), after, before], { window: { items: 1000 }, every: 1000 });
    expect(outline(events)).toEqual(['start 20', 'end 21']);
  });

  test('goes by weight, in any unit', () => {
    for (const unit of [1e-6, 1e9]) {
      const weighed = (heavy) => {
        const { count, top } = figures(heavy);
        const heavier = top.map(({ key, count }) => ({ key, count: exactly(count.value * unit) }));
        return { ...calm, total: exactly(count.value * unit), top: heavier };
      };
      const reports = [...times(20, USUAL), { ...USUAL, x: 300 }, { ...USUAL, x: 3000 }].map(weighed);
      expect(outline(run(reports))).toEqual(['start 21']);
    }
  });
});

describe('nothing starts', () => {
  const daily = (minute) => scaledBy(5 ** -Math.cos((2 * Math.PI * minute) / 1440));

  test.each([
    [
      'when the others stop, and a bystander has the whole window',
      [...times(20, calm), figures({ b: 90 }, { rest: 0, others: 0 })],
    ],
    ['when traffic returns after a long silence', [...times(20, calm), ...times(4000, empty), calm]],
    [
      'when traffic returns to its level of hours ago',
      [...times(20, calm), ...times(600, scaledBy(0.02)), calm],
    ],
    [
      'for a few rows on an idle link',
      [...times(50, figures({ a: 2 }, { rest: 0, others: 0 })), figures({ x: 80 }, { rest: 0, others: 0 })],
    ],
    [
      'over days that are 25 times as busy as nights',
      Array.from({ length: 3000 }, (_, minute) => daily(minute)),
    ],
    ['while the first window fills', [0.01, 0.3, 1, 1].map(scaledBy)],
    [
      'on an estimate whose interval reaches down to the usual',
      [...times(20, calm), flooded(1500, { doubt: 10 })],
    ],
  ])('%s', (_name, reports) => {
    expect(run(reports, { every: reports.length < 9 ? MINUTE / 2 : MINUTE })).toEqual([]);
  });
});

describe('a sixfold rush from 9 to 11', () => {
  /** The events of some days, as `start 2 9:00` for one on the second. `at` may change the report of an hour. */
  function days(count, minutes, at = (_day, _hour, report) => report, more = {}) {
    const reports = Array.from({ length: (count * 1440) / minutes }, (_, report) => {
      const [day, hour] = [Math.floor((report * minutes) / 1440) + 1, ((report * minutes) % 1440) / 60];
      return at(day, hour, hour >= 9 && hour < 11 ? scaledBy(6) : calm);
    });
    const length = minutes * MINUTE;
    return run(reports, { window: { duration: length }, every: length, ...more }).map((event) => ({
      ...event,
      when: `${Math.floor((event.at * minutes) / 1440) + 1} ${((event.at * minutes) % 1440) / 60}h`,
    }));
  }
  const starts = (events) => events.filter(({ event }) => event === 'start').map(({ when }) => when);
  const rushFlood = (key) => figures({ a: 1200, b: 540, [key]: 7000 }, { rest: 4200, others: 350 });

  test.each([5, 10, 30])('is usual from its third day, in a window of %i minutes', (minutes) => {
    expect(starts(days(7, minutes))).toEqual(['1 9h', '2 9h']);
  });

  test.each([2, 10])(
    'may rest at a weekend, move by an hour and vary, in a window of %i minutes',
    (minutes) => {
      const sizes = [6, 6, 5, 0, 0, 8, 6];
      const moved = (day, hour) => {
        const from = day > 5 ? 8 : 9;
        return sizes[day - 1] > 0 && hour >= from && hour < from + 2 ? scaledBy(sizes[day - 1]) : calm;
      };
      expect(starts(days(7, minutes, moved)).filter((when) => when > '3')).toEqual([]);
    },
  );

  test('hides neither a flood within it, on any day, nor the same growth at another hour', () => {
    const troubled = (day, hour, report) =>
      day > 2 && hour === 10 ? rushFlood(`x${day}`) : day === 4 && hour === 14 ? scaledBy(6) : report;
    const events = days(5, 10, troubled);
    expect(starts(events).slice(2)).toEqual(['3 10h', '4 10h', '4 14h', '5 10h']);
    expect(events.slice(4, 6)).toMatchObject([
      { at: 348, findings: [{ kind: 'surge', key: 'x3', usual: 0 }] },
      { at: 349, event: 'end' },
    ]);
    expect(days(5, 10, troubled, { between: (detector) => restore(detector.snapshot()) })).toEqual(events);
  });

  test('is forgotten after four days without it', () => {
    const paused = (day, _hour, report) => (day > 3 && day < 8 ? calm : report);
    expect(starts(days(8, 10, paused))).toEqual(['1 9h', '2 9h', '8 9h']);
  });
});

test('sensitivity sets how much growth is needed', () => {
  const found = (count) =>
    [0.5, 1, 2].map((sensitivity) => run([...times(20, calm), flooded(count)], { sensitivity }).length);
  expect([200, 400, 800, 1600].map(found)).toEqual([
    [0, 0, 0],
    [0, 0, 1],
    [0, 1, 1],
    [1, 1, 1],
  ]);
});

describe('its state', () => {
  const story = [
    ...times(30, calm),
    flooded(2000, { others: 900, rest: 900 }),
    flooded(900),
    calm,
    ...times(70, flooded(4000)),
    calm,
  ];

  test('goes on exactly after a restore at any report', () => {
    const every = MINUTE / 2;
    const unbroken = run(story, { every });
    expect(unbroken.length).toBe(4);
    expect(run(story, { every, between: (detector) => restore(detector.snapshot()) })).toEqual(unbroken);
  });

  test('opens from a stored snapshot, taken in an incident after 31 reports of the story', () => {
    // Never rewrite this file.
    const detector = restore(
      readFileSync(new URL('../../test/fixtures/shift-detector.bin', import.meta.url)),
    );
    expect(detector.open.findings).toMatchObject([
      { key: 'x', value: 2000 },
      { keys: 904, usualKeys: 103 },
    ]);
    const events = [calm, flooded(2000)].map((report, at) => detector.update([report], (31 + at) * MINUTE));
    expect(events).toMatchObject([
      { event: 'end', incident: 1 },
      { event: 'start', incident: 2 },
    ]);
  });

  test('stays small when every report has new keys', () => {
    const detector = new ShiftDetector({ window: { duration: MINUTE } });
    for (let at = 0; at < 2000; at++) detector.update([figures({ [at]: 50, [-at]: 40 })], at * 3000);
    expect(detector.snapshot().length).toBeLessThan(40_000);
  });

  test('is refused if it lacks a field, and is forgotten by reset', () => {
    const detector = new ShiftDetector({ window: { duration: MINUTE } });
    const fresh = detector.snapshot();
    story.slice(0, 31).forEach((report, at) => detector.update([report], at * MINUTE));
    expect([detector.incidents, detector.open.incident]).toEqual([1, 1]);
    const root = decodeSnapshot(detector.snapshot());
    for (const name of Object.keys(root.state)) {
      const state = { ...root.state, [name]: undefined };
      expect(() => restore(encodeSnapshot({ ...root, state })), name).toThrow(/damaged/);
    }
    detector.reset();
    expect(detector.snapshot()).toEqual(fresh);
  });

  test('is not changed by a refused report', () => {
    const detector = new ShiftDetector({ window: { duration: MINUTE } });
    detector.update([calm], 5);
    const before = detector.snapshot();
    expect(() => detector.update([calm], NaN)).toThrow(/time must be/);
    expect(() => detector.update([calm, { ...calm, distinct: 7 }], 9)).toThrow(
      /columns\[1\].distinct must be/,
    );
    expect(() => detector.update(calm, 9)).toThrow(/columns must be an array/);
    expect(detector.snapshot()).toEqual(before);
    expect(() => new ShiftDetector({ window: { items: 9 }, sensitivity: 0 })).toThrow(/sensitivity must be/);
  });
});
