import type { Estimate, Query } from '@scubed/sampler';
import { checkWhole, exactly, type View } from '@scubed/sampler/internal';
import { heaviest, type Key, type KeyCount } from '../../keys';
import { CountedKeys } from '../../keys/counted-keys';
import { exactSums } from '../sums/hold';
import type { KeySums } from '../sums/key-sums';
import { checkMethod, type Frequencies, type FrequencyQuery } from '../frequencies';
import { entropy, entropyNorm, moment, norm } from '../sums/metrics';

/** A stored window of keys, which answers from their frequencies. Sums are formed anew, so nothing drifts. */
export abstract class StoredKeys<K extends Key> extends CountedKeys implements Frequencies<K> {
  moment(order: number, query?: FrequencyQuery): Estimate {
    return moment(this, order, query);
  }

  norm(order: number, query?: FrequencyQuery): Estimate {
    return norm(this, order, query);
  }

  entropy(query?: FrequencyQuery): Estimate {
    return entropy(this, query);
  }

  entropyNorm(query?: FrequencyQuery): Estimate {
    return entropyNorm(this, query);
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

  /** @internal */
  sumsFor(query: FrequencyQuery | undefined): [KeySums, number] {
    checkMethod(query);
    const view = this.view(query);
    return [
      exactSums(this.frequenciesIn(view), 'total' in this ? this.countIn(view) : undefined),
      view.confidence,
    ];
  }

  /** @internal By id. */
  protected abstract frequenciesIn(view: View): Float64Array | Int32Array;
}
