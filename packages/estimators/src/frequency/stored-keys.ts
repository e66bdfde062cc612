import type { Estimate, Query } from '@scubed/sampler';
import { checkWhole, exactly, type View } from '@scubed/sampler/internal';
import type { Key } from '../keys';
import { CountedKeys } from './counted-keys';
import type { Evidence } from './evidence';
import { heaviest, type Frequencies, type FrequencyQuery, type KeyCount } from './frequencies';
import { checkOrder, entropy, entropyNorm, moment, norm } from './metrics';

/** A stored window of keys, which answers from their frequencies. Sums are formed anew, so nothing drifts. */
export abstract class StoredKeys<K extends Key> extends CountedKeys implements Frequencies<K> {
  moment(order: number, query?: FrequencyQuery): Estimate {
    checkOrder(order, true);
    return moment(this.evidence(query), order, 1);
  }

  norm(order: number, query?: FrequencyQuery): Estimate {
    checkOrder(order, false);
    return norm(this.evidence(query), order, 1);
  }

  entropy(query?: FrequencyQuery): Estimate {
    return entropy(this.evidence(query), 1);
  }

  entropyNorm(query?: FrequencyQuery): Estimate {
    return entropyNorm(this.evidence(query), 1);
  }

  top(limit = 10, query?: Query): KeyCount<K>[] {
    checkWhole('limit', limit, 0);
    const counts = this.frequenciesIn(this.view(query));
    const ids: number[] = [];
    counts.forEach((count, id) => count > 0 && ids.push(id));
    const keyAt = (at: number): K => this.table.keyOf(ids[at]) as K;
    const present = ids.map((id) => counts[id]);
    return heaviest(present, keyAt, limit).map((at) => ({ key: keyAt(at), count: exactly(present[at]) }));
  }

  /** @internal Renames the keys that are not numbers. No two may get one name. */
  rekey(map: (key: Key) => Key): void {
    this.table.rekey(map);
  }

  /** @internal By id. */
  protected abstract frequenciesIn(view: View): Float64Array | Int32Array;
  /** @internal */
  protected abstract evidence(query: FrequencyQuery | undefined): Evidence;
}
