/** Watches a feed whose rows should come in order of id, with each order's rows together. */
import {
  createSampler,
  groupedSampleSize,
  sortedSampleSize,
  spotCheckGrouped,
  spotCheckSorted,
} from 'scubed';
import type { SpotCheck } from 'scubed';

interface Row {
  id: number;
  order: number;
}

const items = 200_000;
const promise = { items, epsilon: 0.1, delta: 0.01 };
const size = Math.max(sortedSampleSize(promise), groupedSampleSize(promise));
const rows = createSampler<Row>({ window: { items }, size, seed: 1 });
console.log(`${size} samples watch ${items} rows`);

function verdict({ passed, witnesses }: SpotCheck<Row>, field: keyof Row): string {
  return passed
    ? 'passed'
    : witnesses.map(({ item, index }) => `${field} ${item[field]} at ${index}`).join(', ');
}

for (const phase of ['healthy', 'neighbours swapped', 'recovered']) {
  for (let row = 0; row < items; row++) {
    const id = phase === 'neighbours swapped' ? rows.seen ^ 1 : rows.seen;
    rows.add({ id, order: Math.floor(id / 5) });
  }
  const sorted = spotCheckSorted(rows, (row) => row.id);
  const grouped = spotCheckGrouped(rows, (row) => row.order);
  console.log(`${phase}\n  sorted: ${verdict(sorted, 'id')}\n  grouped: ${verdict(grouped, 'order')}`);
}
