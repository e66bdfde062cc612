import { expect, it } from 'vitest';
import { OrdinaryRows } from './ordinary-rows';

const sampleOf = (row) => Array(1024).fill(row);
const shareOf = ({ rows }, row) => rows.filter((other) => other === row).length / rows.length;

it('draws from each window by its rows, and forgets old windows', () => {
  const ordinary = new OrdinaryRows(1);
  for (let window = 0; window < 400; window++) {
    const isBusy = window % 2 === 0;
    ordinary.offer(sampleOf(window < 200 ? 'old' : isBusy ? 'busy' : 'quiet'), isBusy ? 9000 : 3000);
  }
  expect(ordinary.rows.length).toBeLessThanOrEqual(4096);
  expect(shareOf(ordinary, 'busy')).toBeCloseTo(0.75, 1);
  expect(shareOf(ordinary, 'old')).toBeLessThan(0.01);
});

it('leaves out the windows just before an incident', () => {
  const ordinary = new OrdinaryRows(1);
  for (let window = 0; window < 44; window++) ordinary.offer(sampleOf(window < 40 ? 'calm' : 'onset'), 2000);
  ordinary.discard();
  for (let window = 0; window < 10; window++) ordinary.offer(sampleOf('calm'), 2000);
  expect(shareOf(ordinary, 'calm')).toBe(1);
});
