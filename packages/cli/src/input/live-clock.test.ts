import { describe, expect, it } from 'vitest';
import { LiveClock } from './live-clock';

const [MINUTE, HOUR] = [60_000, 3_600_000];
const now = Date.now();

describe('the time of a quiet log', () => {
  it.each([
    ["is the host's if its last row was written long ago", -3 * HOUR, -3 * HOUR, 0],
    ["is the host's if rows reach the file a little late", -5 * MINUTE, 0, 0],
    ['keeps to a zone behind UTC', -6 * HOUR, -HOUR, -5 * HOUR],
    ['keeps to a zone ahead of UTC', 2 * HOUR, 0, 2 * HOUR],
    ["is the host's if the file's own time is behind", 0, -HOUR, 0],
  ])('%s', (_, row, written, expected) => {
    const clock = new LiveClock();
    clock.reach(now + row);
    expect(clock.timeAt({ at: now, written: now + written }) - now).toBeCloseTo(expected, -3);
  });

  it('does not go back when the file is written without a new row', () => {
    const clock = new LiveClock();
    clock.reach(now);
    const first = clock.timeAt({ at: now, written: now });
    expect(clock.timeAt({ at: now + HOUR, written: now + HOUR })).toBe(first + HOUR);
  });

  it("returns to the host's once rows do, after one that was ahead", () => {
    const clock = new LiveClock();
    clock.reach(now + MINUTE);
    expect(clock.timeAt({ at: now, written: now }) - now).toBeCloseTo(MINUTE, -3);
    clock.reach(now + HOUR);
    expect(clock.timeAt({ at: now + HOUR, written: now + HOUR }) - now).toBeCloseTo(HOUR, -3);
  });

  it('is given to rows that it has overtaken, but not to one that later rows have left behind', () => {
    const times = new LiveClock().enter(Float64Array.of(100, 95, 80, 600), 500, 10);
    expect([...times]).toEqual([500, 500, 80, 600]);
  });
});
