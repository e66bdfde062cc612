/** Each cause that a program can tell apart, and whose fault it is. */
const FAULTS = {
  data: 'data',
  options: 'options',
  empty: 'empty',
  'no-column': 'options',
  'no-time-column': 'options',
  'late-row': 'data',
  'slow-pattern': 'data',
} as const;

/** Input that cannot be read. The message names the place, the cause and the remedy. Costs O(1). */
export class InputError extends Error {
  override readonly name = 'InputError';

  /** `options` when the request is at fault, as with an unknown column; `empty` for no rows; else `data`. */
  readonly fault: 'data' | 'options' | 'empty';

  /** `code` is the cause. Where nothing finer is known, it is the same as `fault`. */
  constructor(
    message: string,
    readonly code: keyof typeof FAULTS = 'data',
  ) {
    super(message);
    this.fault = FAULTS[code];
  }
}
