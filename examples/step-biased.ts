/** Latency doubles at minute 10. A sample with a one-minute half-life shows it long before a uniform one. */
import { createSampler, estimateMean, StepBiasedSampler, stepsForBias } from 'scubed';

const MINUTE = 60_000;
const steps = stepsForBias({ halfLife: { duration: '1m' } });
const biased = new StepBiasedSampler<number>({ size: 500, steps, seed: 1 });
const uniform = createSampler<number>({ size: 500, window: biased.window, seed: 1 });

console.log('minute  uniform  biased  (mean latency in ms)');
for (let time = 20; time <= 16 * MINUTE; time += 20) {
  const latency = (time > 10 * MINUTE ? 200 : 100) + 30 * Math.sin(time);
  biased.add(latency, time);
  uniform.add(latency, time);
  if (time >= 9 * MINUTE && time % MINUTE === 0) {
    const cells = [time / MINUTE, estimateMean(uniform).value, estimateMean(biased).value];
    console.log(cells.map((cell) => cell.toFixed(0).padStart(6)).join('   '));
  }
}
