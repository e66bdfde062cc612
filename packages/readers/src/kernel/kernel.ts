/** The one instance of the kernel. All readers share it, so none may count on its memory across an `await`. */
import { KERNEL } from '../../dist/kernel';
import { NEWLINE } from '../ascii';
import type { PackedKeys } from '../packed-keys';
import type { Row } from '../row';
import { BOUNDS, BYTES, CELL, ENDS, GATHERED, GATHERED_BYTES, LONGEST_CELL } from './layout';
import { NEXT, PLANS, PLANS_END, ROWS, STARTS } from './layout';
import type { Clock, Gathering, Plan } from './plans';

export interface RowPlan extends Plan {
  /** Sets a cell whose text the kernel has found, but not decoded. */
  decode?(row: Row, column: number, start: number, end: number): void;
}

interface Exports {
  memory: { buffer: ArrayBuffer };
  run(plan: number, gathering: number, start: number, end: number): number;
  decimal(start: number, end: number, mark: number, shift: number): number;
  timeOf(clock: number, start: number, end: number): number;
}

declare const WebAssembly: Record<'Module' | 'Instance', new (from: object) => { exports: Exports }>;

export class Kernel {
  readonly bytes: Buffer;
  readonly ints: Int32Array;
  private readonly view: DataView;
  /** The objects that have been laid out in the kernel's memory, and the plans that have no room there. */
  private readonly addresses = new Map<object, number>();
  private readonly tooLarge = new WeakSet<Plan>();
  private free = PLANS;

  constructor(private readonly exports: Exports) {
    const { buffer } = exports.memory;
    [this.bytes, this.ints, this.view] = [Buffer.from(buffer), new Int32Array(buffer), new DataView(buffer)];
  }

  /** Runs `assembly/index.ts` on a stretch of the kernel's memory. Undefined if there is no room for the plan. */
  run(plan: Plan, gathering: Gathering | undefined, start: number, end: number): number | undefined {
    if (this.tooLarge.has(plan)) return undefined;
    this.makeRoom();
    const planAt = this.addressOf(plan);
    const gatheringAt = gathering ? this.addressOf(gathering) : 0;
    if (this.free <= PLANS_END) return this.exports.run(planAt, gatheringAt, start, end);
    this.tooLarge.add(plan);
    return undefined;
  }

  /** Gives `row` the cells of the row that was cut last, whose bytes lie `shift` further on there. */
  setCells(plan: RowPlan, row: Row, shift: number): void {
    for (const column of plan.columns) {
      const start = this.ints[STARTS / 4 + column];
      const end = this.ints[ENDS / 4 + column];
      if (end < 0) plan.decode?.(row, column, start + shift, ~end + shift);
      else row.set(column, start < 0 ? start : start + shift, end + shift);
    }
  }

  /** Cuts a record that is no line of a block, such as the message of another. Says whether it could. */
  cut(plan: Plan, row: Row, start: number, end: number): boolean {
    const copyEnd = this.copy(row, start, end);
    this.bytes[copyEnd] = NEWLINE;
    if (this.run(plan, undefined, CELL, copyEnd + 1) === undefined || this.ints[NEXT / 4] !== copyEnd + 1)
      return false;
    this.setCells(plan, row, start - CELL);
    return true;
  }

  /** Reads one cell's digits, with at most one decimal `mark`. Like `timeOf`, it gives NaN if it cannot. */
  decimal(row: Row, start: number, end: number, mark: number): number {
    return this.exports.decimal(CELL, this.copy(row, start, end), mark, 0);
  }

  timeOf(row: Row, start: number, end: number, clock: Clock): number {
    this.makeRoom();
    return this.exports.timeOf(this.addressOf(clock), CELL, this.copy(row, start, end));
  }

  /** A column of what `run` has gathered: 0 for the times, 1 for the rows' lines, and then keys and numbers. */
  numbers(index: number): Float64Array {
    return new Float64Array(this.bytes.buffer, GATHERED + index * GATHERED_BYTES, this.ints[ROWS / 4]);
  }

  keys(index: number): PackedKeys {
    const words = this.numbers(index);
    const bounds = new Uint32Array(words.buffer, words.byteOffset + BOUNDS, words.length + 1);
    return {
      words,
      bounds,
      bytes: new Uint8Array(words.buffer, words.byteOffset + BYTES, bounds[words.length]),
    };
  }

  /** Forgets all plans once they fill half their room, so that any of less than that size will fit. */
  private makeRoom(): void {
    if (this.free < (PLANS + PLANS_END) / 2) return;
    this.addresses.clear();
    this.free = PLANS;
  }

  /**
   * Lays an object out as AssemblyScript does. Each field or element is 32 bits: a number, or the address of its own
   * object. Before that address stands the object's size.
   */
  private addressOf(value: object): number {
    const known = this.addresses.get(value);
    if (known !== undefined) return known;
    const fields = value instanceof Uint8Array ? undefined : Object.values(value);
    const size = fields ? 4 * fields.length : (value as Uint8Array).length;
    const address = this.free + 4;
    if ((this.free = (address + size + 3) & ~3) > PLANS_END) return 0;
    this.addresses.set(value, address);
    this.ints[address / 4 - 1] = size;
    if (!fields) this.bytes.set(value as Uint8Array, address);
    for (const [at, field] of fields?.entries() ?? [])
      this.ints[address / 4 + at] = typeof field === 'object' ? this.addressOf(field) : field;
    return address;
  }

  /** Copies bytes to CELL, and returns their end. A stretch that is too long comes out empty. */
  private copy({ view }: Row, start: number, end: number): number {
    const length = end - start > LONGEST_CELL ? 0 : end - start;
    for (let at = 0; at < length; at += 4)
      this.view.setInt32(CELL + at, view.getInt32(start + at, true), true);
    return CELL + length;
  }
}

function start(): Kernel | undefined {
  try {
    const module = new WebAssembly.Module(Buffer.from(KERNEL, 'base64'));
    return new Kernel(new WebAssembly.Instance(module).exports);
  } catch {
    // WebAssembly is off, as under --jitless, or the processor has no vectors, or `ulimit -v` leaves no room.
    return undefined;
  }
}

/** Without a kernel, every row takes the careful path. Tests take it away to compare the two. */
export const engine = { kernel: start() };
