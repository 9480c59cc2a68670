import { unsigned } from '../../../keys/der';
import { CUT, StoreDamage } from './damage';

/** Reads what Java's `DataOutputStream` wrote. */
export class JavaInput {
  position = 0;

  constructor(private readonly data: Uint8Array) {}

  bytes(count: number): Uint8Array {
    if (count > this.data.length - this.position) throw new StoreDamage(CUT);
    return this.data.subarray(this.position, (this.position += count));
  }

  unsigned(size: 1 | 2 | 4): number {
    return unsigned(this.bytes(size));
  }

  /** Bytes after their count. */
  block(): Uint8Array {
    return this.bytes(this.unsigned(4));
  }

  /** Modified UTF-8, which writes each UTF-16 unit by itself. */
  text(): string {
    const units: number[] = [];
    for (const byte of this.bytes(this.unsigned(2))) {
      if (byte >> 6 === 0b10) units.push(((units.pop() ?? 0) << 6) | (byte & 0x3f));
      else units.push(byte < 0x80 ? byte : byte & (byte < 0xe0 ? 0x1f : 0x0f));
    }
    return units.map((unit) => String.fromCharCode(unit)).join('');
  }
}
