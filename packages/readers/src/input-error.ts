/** Input that cannot be read. The message names the place, the cause and the remedy. Costs O(1). */
export class InputError extends Error {
  override readonly name = 'InputError';

  /** `options` when the request is at fault, as with an unknown column; otherwise `data`. */
  readonly fault: 'data' | 'options';

  constructor(message: string, fault: 'data' | 'options' = 'data') {
    super(message);
    this.fault = fault;
  }
}
