export const START = Date.UTC(2025, 0, 1);

/** Repeatable rows, 20 a second, with skewed keys. Between the rows of `flood`, most are from one source. */
export function traffic(count, { flood = [0, 0], culprit = 'attacker' } = {}) {
  let state = 1;
  const random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  return Array.from({ length: count }, (_, at) => ({
    time: START + 50 * at,
    src: at >= flood[0] && at < flood[1] && random() < 0.9 ? culprit : `s${Math.floor(200 * random() ** 2)}`,
    dst: `d${Math.floor(20 * random())}`,
  }));
}

export const toCsv = (rows) =>
  `time,src,dst\n${rows.map(({ time, src, dst }) => `${time},${src},${dst}\n`).join('')}`;

export function countsOf(keys) {
  const counts = new Map();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}

export const sumOver = (keys, term) =>
  [...countsOf(keys).values()].reduce((sum, count) => sum + term(count), 0);

export const entropyOf = (keys) =>
  sumOver(keys, (count) => (count / keys.length) * Math.log2(keys.length / count));
