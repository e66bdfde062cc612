/** Watches the entropy of source addresses in generated traffic, and names the sender of a flood. */
import { FrequencyEstimator } from 'scubed';

const SECONDS = 120;
const USUAL_RATE = 2000;
const FLOOD = { from: 60, to: 90, rate: 18_000, source: '203.0.113.66' };

/** An alarm needs entropy this many bits below its usual level. */
const DROP = 1.5;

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

const sources = new FrequencyEstimator<string>({ window: { duration: '10s' }, size: 512 });
let usual: number | undefined;
let alarmed = false;

for (let second = 0; second < SECONDS; second++) {
  for (const { source, time } of traffic(second)) sources.add(source, time);

  const { value, low, high } = sources.entropy();
  const status = `${String(second + 1).padStart(3)} s  ${value.toFixed(2)} bits (${low.toFixed(2)} to ${high.toFixed(2)})`;
  usual ??= value;
  // Comparing the top of the interval keeps sampling noise from raising an alarm.
  const flooded = high < usual - DROP;
  if (flooded && !alarmed) {
    const [{ key, count }] = sources.top(1);
    const share = Math.round((100 * count.value) / sources.count().value);
    console.log(`${status}  FLOOD from ${key}, ${share}% of the last 10 s`);
  } else if (alarmed && !flooded) console.log(`${status}  the flood is over`);
  else if (second % 10 === 9) console.log(`${status}  ${'█'.repeat(Math.round(2 * value))}`);

  // The usual level follows calm traffic only.
  if (!flooded) usual += (value - usual) / 10;
  alarmed = flooded;
}
