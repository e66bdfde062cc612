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

// The default method's values and those of `top` may improve, so they are not pinned.
const byHold = (target) => [
  target.moment(2, { method: 'hold' }),
  target.entropy({ method: 'ams' }),
  target.total?.(),
];

/** What a restored object must answer, at once and after more items. */
export function answersOf(stored, target) {
  const kind = /^(weighted-)?frequency/.test(stored.name) ? { ...stored, ask: byHold } : stored;
  const brief = (text) => (text.length > 1000 ? createHash('sha256').update(text).digest('hex') : text);
  const atOnce = brief(pinned(kind, target));
  return { atOnce, later: brief(pinned(kind, feedFixed(kind, target, kind.cut, kind.end))) };
}
