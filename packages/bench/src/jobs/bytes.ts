import type { Windowed } from '@scubed/sampler/internal';
import { makeContender, type ContenderName, type Setup } from '../contenders';
import { buildStream, type StreamSpec } from '../streams/stream';
import { Feeder } from './feeder';
import { heapOf } from './heap';

export interface BytesJob extends Setup {
  name: ContenderName;
  stream: StreamSpec;
}

/** What one of the library's windows takes, in memory and as a snapshot, after a window and a half. */
export async function bytes(job: BytesJob): Promise<{ retained: number; heap: number; snapshot: number }> {
  const stream = await buildStream(job.stream);
  const fill = (): Windowed => {
    const contender = makeContender(job.name, job, stream);
    new Feeder(contender, stream, job.timed).feed(1.5 * job.length);
    return contender.target as unknown as Windowed;
  };
  const target = fill();
  return { retained: target.retained, snapshot: target.snapshot().length, heap: await heapOf(fill) };
}
