/** Input that cannot be read. The message names the place, the cause and the remedy. Costs O(1). */
export class InputError extends Error {
  override readonly name = 'InputError';

  /** `options` when the request is at fault, as with an unknown column; `empty` for no rows; else `data`. */
  readonly fault: 'data' | 'options' | 'empty';

  constructor(message: string, fault: 'data' | 'options' | 'empty' = 'data') {
    super(message);
    this.fault = fault;
  }
}
