import { createHash } from 'node:crypto';
import { feedFixed, KINDS, pinned } from './kinds';

/** Long enough for weighted buckets, and for all that a large frequency estimator adds. */
const LONG = { size: 256, length: 10_000, cut: 16_000, end: 20_000 };
const SHORT = { size: 3, cut: 333, end: 450 };

const longer = (kind) => ({
  ...kind,
  ...LONG,
  name: `${kind.name}-long`,
  window: kind.window.items ? { items: LONG.length } : { duration: LONG.length / 2 },
});

/** The fixtures of format 2. Each is taken after `cut` items of `feedFixed`, at seed 1. */
export const STORED = [
  ...KINDS.map((kind) => ({ ...kind, ...SHORT })),
  ...KINDS.filter(({ name }) => /^(weighted-|frequency-count|sampler-time)/.test(name)).map(longer),
  {
    ...longer(KINDS.find(({ name }) => name === 'weighted-frequency-time')),
    name: 'weighted-frequency-heavy-run',
    size: 3,
    add: (target, value, time) => target.add(value % 23, time === 7000 ? 1e9 : value % 3, time),
  },
];

const frequencies = KINDS.filter(({ name }) => /^(weighted-)?frequency/.test(name));

/** The fixtures of format 3, in which only the frequency estimators changed. A key of 100 characters is long. */
export const STORED_3 = [
  ...frequencies.map(longer),
  ...frequencies.map((kind) => ({
    ...longer(kind),
    name: `${kind.name}-budget`,
    size: undefined,
    memory: '64kB',
    add(target, value, time) {
      const key = value % 5 === 0 ? `${value % 40}`.padEnd(100, '.') : value;
      target.add(key, ...(target.total ? [value % 7, time] : [time]));
    },
  })),
];

// The default method's values and those of `top` may improve, so they are not pinned.
const byHold = (target) => [
  target.moment(2, { method: 'hold' }),
  target.entropy({ method: 'ams' }),
  target.total?.(),
];

/** Spread's `top` may improve too. What is pinned is the list of plain weighted sums, from the same sample. */
function bySums(target) {
  const view = target.view();
  const { keys, chances } = target.heldIn(view);
  const sums = [...new Set(keys)].map((key) => {
    const own = chances.filter((_, at) => keys[at] === key);
    return { key, sum: own.length > 1 ? own.reduce((sum, chance) => sum + 1 / chance, 0) : 1 };
  });
  const top = sums.sort((a, b) => b.sum - a.sum).slice(0, 3);
  return [
    target.distinct(),
    top.map(({ key, sum }) => ({ key, count: { value: Math.round(sum), exact: false } })),
  ];
}

/** What a restored object must answer, at once and after more items. */
export function answersOf(stored, target) {
  const kind = { ...stored };
  if (/^(weighted-)?frequency/.test(stored.name)) kind.ask = byHold;
  if (/^spread/.test(stored.name)) kind.ask = bySums;
  const brief = (text) => (text.length > 1000 ? createHash('sha256').update(text).digest('hex') : text);
  const atOnce = brief(pinned(kind, target));
  return { atOnce, later: brief(pinned(kind, feedFixed(kind, target, kind.cut, kind.end))) };
}
