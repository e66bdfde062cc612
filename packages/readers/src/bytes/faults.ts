import { InputError } from '../input-error';

/** Thrown after the last good byte of packed data that ends too soon. */
export class CutOff extends Error {
  constructor(format: string) {
    super(`the ${format} data is cut off here`);
  }
}

export function damaged(name: string, format: string, cause: string): InputError {
  return new InputError(`${name}: the ${format} data is damaged (${cause})`);
}
