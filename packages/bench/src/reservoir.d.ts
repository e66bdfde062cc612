declare module 'reservoir' {
  export default function Reservoir(size: number): unknown[] & { pushSome(...items: unknown[]): number };
}
