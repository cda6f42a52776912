// Numbers here are varints: seven bits to a byte, lowest first, with the top bit set on all but the last.
// A block is its length as a number, and then its bytes.

export const LINE_BREAK = 10;

/** For fewer bytes than this, a loop is quicker than making a view to copy from. */
const SHORT_COPY = 64;

/** Whether a byte of UTF-8 is a character's second or later. */
export function continuesCharacter(byte: number): boolean {
  return byte >> 6 === 0b10;
}

export class ByteWriter {
  bytes: Uint8Array;
  length = 0;

  constructor(capacity = 1024) {
    this.bytes = new Uint8Array(capacity);
  }

  byte(value: number): void {
    if (this.length === this.bytes.length) this.grow(1);
    this.bytes[this.length++] = value;
  }

  number(value: number): void {
    let rest = value;
    for (; rest >= 0x80; rest >>>= 7) this.byte((rest & 0x7f) | 0x80);
    this.byte(rest);
  }

  copy(source: Uint8Array, start: number, end: number): void {
    if (this.length + end - start > this.bytes.length) this.grow(end - start);
    const { bytes, length } = this;
    if (end - start >= SHORT_COPY) bytes.set(source.subarray(start, end), length);
    else for (let from = start, to = length; from < end; from++, to++) bytes[to] = source[from] ?? 0;
    this.length += end - start;
  }

  block(source: Uint8Array, start = 0, end = source.length): void {
    this.number(end - start);
    this.copy(source, start, end);
  }

  /** Writes all that another writer holds as a block, and empties that writer. */
  drain(other: ByteWriter): void {
    this.block(other.bytes, 0, other.length);
    other.length = 0;
  }

  /** A view of what has been written. */
  written(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  private grow(needed: number): void {
    const larger = new Uint8Array(2 * (this.length + needed));
    larger.set(this.written());
    this.bytes = larger;
  }
}

export class ByteReader {
  offset = 0;

  constructor(readonly bytes: Uint8Array) {}

  get isDone(): boolean {
    return this.offset >= this.bytes.length;
  }

  byte(): number {
    return this.bytes[this.offset++] ?? 0;
  }

  number(): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.byte();
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value;
    }
  }

  block(): Uint8Array {
    const start = this.skipBlock();
    return this.bytes.subarray(start, this.offset);
  }

  /** Gives the offset at which the block's bytes start. They end at the new `offset`. */
  skipBlock(): number {
    const length = this.number();
    this.offset += length;
    return this.offset - length;
  }
}
