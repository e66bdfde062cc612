/** Watches the source addresses in generated traffic, and names the sender of a flood. */
import { DistinctEstimator, FrequencyEstimator, ShiftDetector } from 'scubed';

const SECONDS = 120;
const USUAL_RATE = 2000;
const FLOOD = { from: 60, to: 90, rate: 18_000, source: '203.0.113.66' };

/** One second of packets: many clients, a few of them busy, and at times one that drowns the rest. */
function* traffic(second: number): Generator<{ source: string; time: number }> {
  const flood = second >= FLOOD.from && second < FLOOD.to ? FLOOD.rate : 0;
  const packets = USUAL_RATE + flood;
  for (let packet = 0; packet < packets; packet++) {
    const client = Math.floor(20_000 ** Math.random());
    const source = Math.random() < flood / packets ? FLOOD.source : `10.0.${client >> 8}.${client & 255}`;
    yield { source, time: 1000 * (second + packet / packets) };
  }
}

const window = { duration: '10s' };
const sources = new FrequencyEstimator<string>({ window, size: 512 });
const distinct = new DistinctEstimator<string>({ window, size: 512 });
const detector = new ShiftDetector({ window });

for (let second = 1; second <= SECONDS; second++) {
  for (const { source, time } of traffic(second - 1)) {
    sources.add(source, time);
    distinct.add(source, time);
  }
  const [count, entropy, top] = [sources.count(), sources.entropy(), sources.top(10)];
  const shift = detector.update(
    [{ column: 'source', count, entropy, top, distinct: distinct.distinct() }],
    1000 * second,
  );

  const status = `${String(second).padStart(3)} s  ${entropy.value.toFixed(2)} bits`;
  if (shift) console.log(`${status}  incident ${shift.incident} ${shift.event}s:`, shift.findings);
  else if (second % 10 === 0) console.log(`${status}  ${'█'.repeat(Math.round(2 * entropy.value))}`);
}
