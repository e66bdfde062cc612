import { makeContender, type ContenderName, type Setup } from '../contenders';
import { buildStream, type StreamSpec } from '../streams/stream';
import { Feeder } from './feeder';
import { liveBytes } from './heap';

export interface SoakJob extends Setup {
  name: ContenderName;
  stream: StreamSpec;
  items: number;
}

/** Time so far, and memory, after each tenth of a long stream. */
export async function soak(job: SoakJob): Promise<{ items: number; seconds: number; heapBytes: number }[]> {
  const stream = await buildStream(job.stream);
  const before = liveBytes();
  const feeder = new Feeder(makeContender(job.name, job, stream), stream, job.timed);
  let seconds = 0;
  return Array.from({ length: 10 }, (_, tenth) => {
    const start = performance.now();
    feeder.feed(job.items / 10);
    seconds += (performance.now() - start) / 1000;
    return { items: (job.items * (tenth + 1)) / 10, seconds, heapBytes: liveBytes() - before };
  });
}
