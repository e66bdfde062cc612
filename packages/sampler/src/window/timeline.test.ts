import { describe, expect, test } from 'vitest';
import { createSampler } from '..';

const timed = (more = {}) => createSampler({ window: { duration: 10 }, size: 100, ...more });
const pairs = (sampler) => sampler.entries().map(({ item, time }) => `${item}@${time}`);

describe('time', () => {
  test('an item leaves when its age reaches the duration', () => {
    const sampler = timed();
    sampler.add('a', new Date(-5));
    sampler.advance(4.999);
    expect(pairs(sampler)).toEqual(['a@-5']);
    sampler.advance(5);
    sampler.advance(0);
    expect([pairs(sampler), sampler.now, sampler.lateItems]).toEqual([[], 5, 0]);
  });

  test.each([
    ['clamp', ['a@20', 'b@20']],
    ['drop', ['a@20']],
  ])('late items under %s', (late, expected) => {
    const sampler = timed({ late });
    sampler.addMany(['a', 'b', 'expired'], [20, 11, 10]);
    expect([pairs(sampler), sampler.lateItems, sampler.seen]).toEqual([expected, 2, expected.length]);
  });

  test('one far-future time shows in lateItems', () => {
    const sampler = timed();
    sampler.addMany(['a', 'typo', 'b', 'c'], [1, 1e15, 2, 3]);
    expect([sampler.sample(), sampler.lateItems]).toEqual([['typo'], 2]);
  });

  test('with a clock an idle window empties, and a clock that steps back is clamped', () => {
    let time = 100;
    const sampler = timed({ clock: () => time });
    sampler.add('a');
    time = 95;
    sampler.addMany(['b']);
    expect([pairs(sampler), sampler.lateItems]).toEqual([['a@100', 'b@100'], 1]);
    time = 110;
    expect([sampler.count().value, sampler.retained]).toEqual([0, 0]);
  });

  test('a missing time names both remedies', () => {
    expect(() => timed().add('a')).toThrow(TypeError);
    expect(() => timed().addMany(['a'])).toThrow(/pass a time.*clock/);
    expect(() => timed({ clock: () => NaN }).add('a')).toThrow(/clock\(\).*NaN/);
  });
});

describe('options', () => {
  test.each([
    ['250ms', 250],
    ['1.1s', 1100],
    ['1h30m', 5_400_000],
    ['1h 30m', 5_400_000],
    ['7d', 604_800_000],
    [0.5, 0.5],
  ])('the duration %s is %d ms', (duration, expected) => {
    expect(timed({ window: { duration } }).window).toEqual({ duration: expected });
  });

  test.each([
    [{ size: 0 }, RangeError, /size.*from 1 to 4194304; got 0/],
    [{ size: 2 ** 22 + 1 }, RangeError, /size.*got 4194305/],
    [{ size: undefined }, TypeError, /size.*got undefined/],
    [{ size: '5' }, TypeError, /size.*got "5"/],
    [{ window: { items: 1.5 } }, RangeError, /window.items.*got 1.5/],
    [{ window: { items: -1 } }, RangeError, /window.items.*got -1/],
    [{ window: { items: 5n } }, TypeError, /got 5n/],
    [{ window: 100 }, TypeError, /window must be either.*got 100/],
    [{ window: { items: 1, duration: 1 } }, TypeError, /window must be either/],
    [{ seed: 0.5 }, RangeError, /seed.*got 0.5/],
    [{ late: 'skip' }, RangeError, /"clamp", "drop", "throw"; got "skip"/],
    [{ clock: 5 }, TypeError, /clock.*got 5/],
    [{ replacement: 'yes' }, TypeError, /replacement.*got "yes"/],
  ])('%o is refused', (options, type, message) => {
    expect(() => timed(options)).toThrow(type);
    expect(() => timed(options)).toThrow(message);
  });

  test.each(['5m junk', 'junk 5m', '1,5s', '500', '', '0s', '-5m', '5M', -1, 0, NaN, Infinity])(
    'the duration %s is refused',
    (duration) => {
      expect(() => timed({ window: { duration } })).toThrow(/window.duration must be .*'5m'.*; got /);
    },
  );

  test('a query is checked', () => {
    expect(() => timed().sample({ last: 11 })).toThrow(/last must be at most.*got 11/);
    expect(() => timed().count({ confidence: 95 })).toThrow(/confidence.*got 95/);
    expect(() => timed().sample('5m')).toThrow(TypeError);
    expect(() => timed({ window: { items: 5 } }).sample({ last: 1 })).toThrow(/only a time window/);
  });
});
