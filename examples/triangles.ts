/**
 * Spots a ring of accounts that start to pay one another. The traffic is generated: random payments among
 * 3,000 accounts, and from minute 12 to minute 16 a ring of 150 that makes a fifth of them.
 */
import { ExactTriangles, TriangleEstimator } from 'scubed';

const MINUTE = 60_000;
const PAYMENTS_A_MINUTE = 10_000;

const options = { window: { duration: '5m' }, size: 4096, seed: 1 };
const estimator = new TriangleEstimator<string>(options);
const twin = new ExactTriangles<string>(options);

// The minimal standard generator, so that every run prints the same.
let state = 1;
const below = (limit: number): number => (state = (state * 48_271) % 2_147_483_647) % limit;

const row = (...cells: (string | number)[]): string => cells.map((cell) => `${cell}`.padStart(13)).join('');
console.log(row('minute', 'triangles', 'low', 'high', 'truth', 'edges held', 'of'));

for (let minute = 0; minute < 24; minute++) {
  for (let payment = 0; payment < PAYMENTS_A_MINUTE; payment++) {
    const accounts = minute >= 12 && minute < 16 && below(5) === 0 ? 150 : 3000;
    const [payer, payee] = [`account-${below(accounts)}`, `account-${below(accounts)}`];
    const time = (minute + payment / PAYMENTS_A_MINUTE) * MINUTE;
    estimator.add(payer, payee, time);
    twin.add(payer, payee, time);
  }
  if (minute % 2 === 0) continue;
  const { value, low, high } = estimator.triangles();
  const counts = [value, low, high, twin.triangles().value].map(Math.round);
  console.log(row(minute + 1, ...counts, estimator.retained, twin.retained));
}
