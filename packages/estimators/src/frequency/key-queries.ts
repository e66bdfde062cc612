import type { Estimate, Query } from '@scubed/sampler';
import { checkWhole, type View } from '@scubed/sampler/internal';
import { amsEvidence, checkGroups, type Drawing } from './ams';
import { keyEvidence, type Evidence } from './evidence';
import { checkMethod, type FrequencyQuery, type KeyCount } from './frequencies';
import { checkOrder, entropy, entropyNorm, moment, norm } from './metrics';
import type { SampleReader } from './sample-reader';
import { topKeys } from './top-keys';

/** Answers the questions of `Frequencies` from a sample, with weights or without. */
export class KeyQueries {
  private cache: { state: string; evidence: Evidence } | undefined;

  constructor(
    private readonly sampler: Drawing & { view(query?: Query): View; readonly tailLimit: number },
    private readonly read: (view: View) => SampleReader,
  ) {}

  moment(order: number, query?: FrequencyQuery): Estimate {
    checkOrder(order, true);
    return this.answer(query, (evidence, confidence) => moment(evidence, order, confidence));
  }

  norm(order: number, query?: FrequencyQuery): Estimate {
    checkOrder(order, false);
    return this.answer(query, (evidence, confidence) => norm(evidence, order, confidence));
  }

  entropy(query?: FrequencyQuery): Estimate {
    return this.answer(query, entropy);
  }

  entropyNorm(query?: FrequencyQuery): Estimate {
    return this.answer(query, entropyNorm);
  }

  top(limit: number, query?: Query): KeyCount[] {
    checkWhole('limit', limit, 0);
    const view = this.sampler.view(query);
    return limit > 0 ? topKeys(this.read(view), limit, view.confidence) : [];
  }

  private answer(
    query: FrequencyQuery | undefined,
    metric: (evidence: Evidence, confidence: number) => Estimate,
  ): Estimate {
    const { sampler } = this;
    const method = checkMethod(query);
    checkGroups(query?.delta, sampler.size);
    const view = sampler.view(query);
    const state = [sampler.seen, view.now, view.span, method, query?.delta].join();
    if (this.cache?.state === state) return metric(this.cache.evidence, view.confidence);
    const reader = this.read(view);
    const evidence =
      method === 'ams' && reader.sight.items.high > sampler.size && reader.total.high > 0
        ? amsEvidence(sampler, view, reader, query?.delta)
        : keyEvidence(reader, method === 'bracket' ? method : 'hold');
    // Counting the tail is most of a query. A window that has none keeps its bytes, and so does one with weights,
    // whose evidence is a row for each key.
    if (sampler.tailLimit > 0 && !evidence.weighted) this.cache = { state, evidence };
    return metric(evidence, view.confidence);
  }
}
