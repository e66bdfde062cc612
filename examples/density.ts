/** Maps a week of earthquakes from a sample of them, and counts three regions beside the truth. */
import { readFileSync } from 'node:fs';
import { DensityEstimator, ExactDensity } from 'scubed';

const options = { window: { duration: '7d' }, dimensions: 2, size: 512, seed: 1 };
const quakes = new DensityEstimator(options);
const truth = new ExactDensity(options);

const text = readFileSync(new URL('data/earthquakes-week.csv', import.meta.url), 'utf8');
for (const line of text.trim().split('\n').slice(1)) {
  const [time, , , latitude, longitude] = line.split(',').map(Number);
  quakes.add([longitude, latitude], time);
  truth.add([longitude, latitude], time);
}

const SHADES = ' .:-=+*#%@';
const [columns, rows] = [72, 20];
const { values, share } = quakes.grid({ min: [-170, 15], max: [-100, 70], bins: [columns, rows] });
const peak = Math.max(...values);
// Three decades of density span the shades.
const shade = (value: number): string => SHADES[Math.max(0, Math.round(9 + 3 * Math.log10(value / peak)))];
console.log(`170°W to 100°W, 15°N to 70°N: ${Math.round(100 * share)}% of the week's earthquakes (USGS)`);
for (let row = rows - 1; row >= 0; row--) {
  console.log(Array.from(values.subarray(row * columns, (row + 1) * columns), shade).join(''));
}

for (const [name, min, max] of [
  ['Alaska', [-170, 51], [-130, 72]],
  ['California and Nevada', [-125, 32], [-114, 42]],
  ['Hawaii', [-161, 18], [-154, 23]],
] as const) {
  const { value, low, high } = quakes.rangeCount(min, max);
  const interval = `${Math.round(low)} to ${Math.round(high)}`;
  console.log(`${name}: ${Math.round(value)} (${interval}), truth ${truth.rangeCount(min, max).value}`);
}
