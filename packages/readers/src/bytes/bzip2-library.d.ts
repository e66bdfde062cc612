declare module 'unbzip2-stream/lib/bzip2.js' {
  type ReadBits = (count: number | null) => number;

  const bzip2: {
    header(bits: ReadBits): number;
    /** Decodes one block. Returns the stream's checksum so far, or null at the stream's end. */
    decompress(
      bits: ReadBits,
      put: (byte: number) => void,
      symbols: Int32Array,
      most: number,
      checksum: number,
    ): number | null;
  };
  export default bzip2;
}
