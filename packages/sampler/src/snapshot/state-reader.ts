import { damaged, decodeSnapshot, versionOf } from './decode';
import { VERSION } from './format';

/** Plain data for a snapshot. Its field names are part of the stored format. */
export type State = Record<string, unknown>;

/** Reads the fields of a stored state, and refuses one that is missing or has the wrong shape. */
export class StateReader {
  private readonly fields: Record<string, unknown>;

  constructor(
    fields: unknown,
    /** The format version that wrote the fields. A class whose fields have changed reads both kinds by it. */
    readonly version = VERSION,
    private readonly path = '',
  ) {
    if (typeof fields !== 'object' || fields === null) damaged(`${path || 'its content'} is not a record`);
    this.fields = fields as Record<string, unknown>;
  }

  /** Refuses the snapshot, naming a field, unless the condition holds. */
  expect(condition: boolean, name: string): void {
    if (!condition) damaged(`the field ${this.pathOf(name)} is missing or wrong`);
  }

  /** A field, unchecked. */
  value(name: string): unknown {
    return this.fields[name];
  }

  number(name: string): number {
    return this.checked(name, (value) => typeof value === 'number') as number;
  }

  whole(name: string, max = Number.MAX_SAFE_INTEGER): number {
    const value = this.number(name);
    this.expect(Number.isInteger(value) && value >= 0 && value <= max, name);
    return value;
  }

  list(name: string): unknown[] {
    return this.checked(name, Array.isArray) as unknown[];
  }

  /** Of any length, if none is given. */
  doubles(name: string, length?: number): Float64Array {
    return this.checked(
      name,
      (value) => value instanceof Float64Array && value.length === (length ?? value.length),
    ) as Float64Array;
  }

  /** Doubles that are finite and not negative. */
  weights(name: string, length?: number): Float64Array {
    const weights = this.doubles(name, length);
    this.expect(
      weights.every((weight) => weight >= 0 && weight < Infinity),
      name,
    );
    return weights;
  }

  integers(name: string, length?: number): Int32Array {
    return this.checked(
      name,
      (value) => value instanceof Int32Array && value.length === (length ?? value.length),
    ) as Int32Array;
  }

  part(name: string): StateReader {
    return new StateReader(this.fields[name], this.version, this.pathOf(name));
  }

  parts(name: string): StateReader[] {
    return this.list(name).map(
      (fields, at) => new StateReader(fields, this.version, `${this.pathOf(name)}[${at}]`),
    );
  }

  private checked(name: string, accepts: (value: unknown) => boolean): unknown {
    this.expect(accepts(this.fields[name]), name);
    return this.fields[name];
  }

  private pathOf(name: string): string {
    return this.path ? `${this.path}.${name}` : name;
  }
}

/** Checks a snapshot's frame, and gives its outermost fields with their version. */
export function openSnapshot(bytes: Uint8Array): StateReader {
  return new StateReader(decodeSnapshot(bytes), versionOf(bytes));
}
