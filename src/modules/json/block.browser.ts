// As block.node.ts, for hosts without a Buffer.
import { unitAt } from '../../runtime/index.ts';

export class Block {
  readonly units: Uint16Array;

  constructor(size: number) {
    this.units = new Uint16Array(size);
  }

  load(text: string): void {
    for (let i = 0, end = text.length; i < end; i++) this.units[i] = unitAt(text, i);
  }

  text(count: number): string {
    return Reflect.apply(String.fromCharCode, null, this.units.subarray(0, count));
  }
}
