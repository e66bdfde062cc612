import { Random } from '@scubed/sampler/internal';

/**
 * A stream of about three windows, joined from random parts over skewed keys. One part ends within 2% of where the
 * window that is asked about begins. Times are ticks, and a silence skips some.
 *
 * If `lasting` names a kind, that part is of it and about a window long, and calm follows. All the keys' rates then
 * change together at the edge, and nothing inside the window shows it.
 */
export function changingStream(seed, span, asked = span, lasting = undefined) {
  const random = new Random(seed, 19);
  const unit = () => random.word() / 2 ** 32;
  const usual = () => Math.floor(3000 ** unit());
  const flood = (key, share) => (unit() < share ? key : usual());
  const PARTS = {
    steady: () => usual,
    flood: (key) => () => flood(key, 0.9),
    ramp: (key) => (_at, done) => flood(key, done),
    runs: (key) => (at) => key * 1e5 - Math.floor(at / 30),
    newKeys: (key) => () => usual() - key * 1e4,
    silence: () => undefined,
  };
  const names = Object.keys(PARTS);
  const end = Math.round(span * (2.2 + unit()));
  const edge = Math.round(end - asked + asked * 0.04 * (unit() - 0.5));
  const [keys, times, parts] = [[], [], []];
  for (let at = 0; at < end;) {
    const isLasting = lasting && at < edge && at > edge - 1.5 * span;
    const isCalm = lasting && at === edge;
    const natural = at + Math.ceil(span * (isCalm ? 0.8 + 0.4 * unit() : 0.05 + 0.6 * unit()));
    const stop = Math.min(isLasting || (at < edge && natural > edge - span / 20) ? edge : natural, end);
    // The last part is not silent, so that the stream ends at `end`.
    const drawn = names[random.below(stop === end ? names.length - 1 : names.length)];
    const name = isLasting ? lasting : isCalm ? 'steady' : drawn;
    const keyAt = PARTS[name](-parts.push(name));
    for (const from = at; at < stop; at++) {
      if (!keyAt) continue;
      keys.push(keyAt(at, (at - from) / (stop - from)));
      times.push(at);
    }
  }
  return { keys, times, weights: keys.map(() => Math.ceil(40 * (1 - unit()) ** (-1 / 1.5))) };
}
