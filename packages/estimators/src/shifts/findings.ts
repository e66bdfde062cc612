import type { StateReader } from '@scubed/sampler/internal';
import { checkKey } from '../keys';
import type { Finding } from './figures';

/** The most keys that an incident names in one column. */
const NAMED_KEYS = 5;

const KINDS = ['surge', 'spread', 'volume'];

const height = (finding: Finding): number => (finding.kind === 'spread' ? finding.keys : finding.value);

const keyOf = (finding: Finding): unknown => finding.kind === 'surge' && finding.key;

/** Each finding once, at its height: surges first, and the greatest first. Volume stands only alone. */
export function joined(findings: Finding[]): Finding[] {
  const ranked = findings.toSorted(
    (a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || height(b) - height(a),
  );
  const kept: Finding[] = [];
  for (const finding of ranked) {
    const peers = kept.filter(({ column, kind }) => column === finding.column && kind === finding.kind);
    const isNew = !peers.some((peer) => Object.is(keyOf(peer), keyOf(finding)));
    if (finding.kind === 'volume' ? kept.length === 0 : isNew && peers.length < NAMED_KEYS)
      kept.push(finding);
  }
  return kept;
}

export function loadFinding(state: StateReader): Finding {
  const [column, kind] = [state.value('column') as string, state.value('kind')];
  state.expect(typeof column === 'string', 'column');
  const levels = { value: state.number('value'), usual: state.number('usual') };
  if (kind === 'surge') return { column, kind, key: checkKey(state.value('key'), 'a stored key'), ...levels };
  if (kind === 'spread') {
    return { column, kind, ...levels, keys: state.number('keys'), usualKeys: state.number('usualKeys') };
  }
  state.expect(kind === 'volume', 'kind');
  return { column, kind: 'volume', ...levels };
}
