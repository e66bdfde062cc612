import type { Estimate, Query } from '@scubed/sampler';
import type { ExactQuantiles, QuantileEstimator, Quantiles } from '../quantiles';
import { Distribution } from '../quantiles/distribution';
import { Combined } from './shards';

/** Percentiles over shards, made by `combine`. The shards may differ in `accuracy`. */
export class CombinedQuantiles extends Combined<QuantileEstimator | ExactQuantiles> implements Quantiles {
  quantile(level: number, query?: Query): Estimate | undefined {
    return this.pool(query).quantile(level);
  }

  share(limit: number, query?: Query): Estimate | undefined {
    return this.pool(query).share(limit);
  }

  mean(query?: Query): Estimate | undefined {
    return this.pool(query).mean();
  }

  /** @internal */
  pool(query: Query | undefined): Distribution {
    return Distribution.sum(this.each(query, (shard, common) => shard.distributionIn(shard.view(common))));
  }
}
