import { MAX_LINE } from '../text/lines';

/**
 * Cuts a JSON array, or objects that follow one another, into the text of each element. It follows only
 * brackets and strings, and leaves the rest to `JSON.parse`.
 */
export class ArrayElements {
  line = 1;
  /** The line on which the current element starts. */
  startLine = 1;

  private inArray = false;
  private inElement = false;
  private inString = false;
  private inRemark = false;
  private escaped = false;
  private depth = 0;
  private partial = '';

  constructor(private readonly take: (text: string, line: number) => void) {}

  /** Whether the text so far stops inside the array or an element. */
  get unfinished(): boolean {
    return this.inArray || this.inElement;
  }

  /** Returns false if an element is past the limit. */
  push(text: string): boolean {
    let start = 0;
    for (let at = 0; at < text.length; at++) {
      const char = text[at];
      if (char === '\n') {
        this.line++;
        this.inRemark = false;
      }
      if (this.inString) {
        if (this.escaped) this.escaped = false;
        else if (char === '\\') this.escaped = true;
        else if (char === '"') this.inString = false;
        continue;
      }
      if (!this.inElement) {
        if (!this.begins(char)) continue;
        this.inElement = true;
        this.startLine = this.line;
        start = at;
      }
      let end = -1;
      if (char === '"') this.inString = true;
      else if (char === '{' || char === '[') this.depth++;
      else if (this.depth > 0) {
        if ((char === '}' || char === ']') && --this.depth === 0) end = at + 1;
      } else if (char === ',' || char === ']' || char === '\n') {
        end = at;
        if (char === ']') this.inArray = false;
      }
      if (end < 0) continue;
      if (this.partial.length + end - start > MAX_LINE) return false;
      this.take((this.partial + text.slice(start, end)).trim(), this.startLine);
      this.partial = '';
      this.inElement = false;
    }
    if (this.inElement) this.partial += text.slice(start);
    return this.partial.length <= MAX_LINE;
  }

  /** Deals with a character between elements, and says whether it starts one. */
  private begins(char: string): boolean {
    if (this.inRemark || char <= ' ' || char === ',') return false;
    if (char === '/' || char === '`') this.inRemark = true;
    else if (char === (this.inArray ? ']' : '[')) this.inArray = !this.inArray;
    else return true;
    return false;
  }
}
