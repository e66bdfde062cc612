import { clockText } from './numbers';

const DAY = 86_400_000;

/** Labels for times along one axis, with as much of the date and the clock as its length calls for. */
export function timeLabel(time: number, span: number): string {
  const text = clockText(time);
  if (span >= 10 * DAY) return text.slice(0, 10);
  return span > DAY ? text.slice(5, 16) : text.slice(11, span >= 600_000 ? 16 : span >= 5000 ? 19 : 23);
}

/**
 * A terminal chart's axis, of this many characters, and below it as many labels as fit without crowding.
 * They fall on multiples of `stride`.
 */
export function axisLines(
  width: number,
  labelAt: (position: number) => string,
  stride = 1,
): [string, string] {
  const length = Math.max(labelAt(0).length, labelAt(width - 1).length);
  const step = stride * Math.ceil((length + 4) / stride);
  let [rule, labels] = ['', ''];
  for (let at = 0; at === 0 || at + length <= width; at += step) {
    rule = `${rule.padEnd(at, '─')}┬`;
    labels = labels.padEnd(at) + labelAt(at);
  }
  return [rule.padEnd(width, '─'), labels];
}
