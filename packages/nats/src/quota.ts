/** Fits a new topic into what its account may store. */
import { isForbidden, unless } from './faults';
import { isStreamOf } from './layout';
import type { Link } from './link';
import { LEAST_BYTES, type Settings } from './settings';

/** For a topic's records, where the account insists on a limit and has none of its own. */
const FALLBACK_BYTES = 2 ** 28;

/** In bytes of one replica. Infinity where there is no limit, or this user may not ask. */
export interface Quota {
  /** What other topics and streams neither use nor have reserved. */
  free: number;
  perStream: number;
  required: boolean;
}

export async function readQuota(link: Link, name: string, { replicas }: Settings): Promise<Quota> {
  const account = await link.retry(() => unless(isForbidden, link.manager.getAccountInfo()));
  const tier = account?.tiers?.[`R${replicas}` as 'R1'];
  const { limits, storage = 0 } = tier ?? account ?? {};
  const orNone = (bytes = 0): number => (bytes > 0 ? bytes : Infinity);
  const total = orNone(limits?.max_storage);
  const taken = total < Infinity ? await link.retry(() => unless(isForbidden, takenByOthers())) : 0;
  return {
    free: (total - (taken ?? storage)) / replicas,
    perStream: orNone(limits?.storage_max_stream_bytes),
    required: limits?.max_bytes_required ?? false,
  };

  // Server 2.9 does not report what is reserved.
  async function takenByOthers(): Promise<number> {
    let bytes = 0;
    for await (const { config, state } of link.manager.streams.list()) {
      const counts = config.storage === 'file' && !(tier && config.num_replicas !== replicas);
      if (counts && !isStreamOf(name, config.name)) {
        bytes += config.num_replicas * Math.max(config.max_bytes, state.bytes);
      }
    }
    return bytes;
  }
}

/** A quarter of what is free, which leaves room for checkpoints and for other topics. */
export function defaultMaxBytes(quota: Quota, { partitions }: Settings): number | undefined {
  const share = quota.free === Infinity && quota.required ? FALLBACK_BYTES : quota.free / 4;
  const bytes = Math.floor(Math.min(share, partitions * quota.perStream));
  return bytes < Infinity ? Math.max(bytes, partitions * LEAST_BYTES) : undefined;
}

/**
 * The limits of a partition's streams, for an account that insists on them. Checkpoints get two thirds of what
 * the records leave, and at most enough for three with keys of about 200 characters.
 */
export function requiredBytes(quota: Quota, settings: Settings): { records: number; checkpoints: number } {
  const { maxBytes = FALLBACK_BYTES, partitions, size, memory = 0 } = settings;
  const left = quota.free < Infinity ? quota.free - maxBytes : 3 * Math.max(maxBytes, FALLBACK_BYTES);
  const each = (bytes: number): number => Math.floor(Math.max(Math.min(bytes, quota.perStream), LEAST_BYTES));
  return {
    records: each(maxBytes / partitions),
    checkpoints: each(Math.min((2 * left) / 3 / partitions, 2 ** 15 * Math.max(size, 1024) + 4 * memory)),
  };
}
