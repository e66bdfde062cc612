/** What the types of AssemblyScript in `plans.ts` stand for on this side. */
type i32 = number;
type u8 = 'byte';
type usize = object | undefined;
type StaticArray<T> = [T] extends [u8] ? Buffer : T[];
