// Code units that are copied to and from strings in bulk. Reading an array is three times as fast as reading a string.

export class Block {
  readonly units: Uint16Array;
  private readonly buffer: Buffer;

  constructor(size: number) {
    this.units = new Uint16Array(size);
    this.buffer = Buffer.from(this.units.buffer);
  }

  /** The text must fit. */
  load(text: string): void {
    this.buffer.write(text, 'utf16le');
  }

  text(count: number): string {
    return this.buffer.toString('utf16le', 0, 2 * count);
  }
}
