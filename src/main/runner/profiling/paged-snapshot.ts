import type { Snapshot } from '../../emulator/machine.ts';

type Part = Snapshot['parts'][number];

/** This is in bytes. Smaller pages share more, but each costs about 200 bytes of its own. */
const PAGE_SIZE = 4096;

/**
 * A snapshot that shares its unchanged pages with an earlier one. A Neo Geo's state is over 200 KB, and little of it
 * changes in a second of play.
 */
export class PagedSnapshot {
  private readonly cycles: number;
  private readonly parts: { type: new (buffer: ArrayBuffer) => Part; pages: Uint8Array[] }[];

  constructor({ cycles, parts }: Snapshot, earlier?: PagedSnapshot) {
    this.cycles = cycles;
    this.parts = parts.map((part, index) => {
      const bytes = new Uint8Array(part.buffer, part.byteOffset, part.byteLength);
      const pages = Array.from({ length: Math.ceil(bytes.length / PAGE_SIZE) }, (_, number) => {
        const page = bytes.subarray(number * PAGE_SIZE, (number + 1) * PAGE_SIZE);
        const before = earlier?.parts[index]?.pages[number];
        return before && Buffer.compare(before, page) === 0 ? before : page.slice();
      });
      return { type: part.constructor as new (buffer: ArrayBuffer) => Part, pages };
    });
  }

  toSnapshot(): Snapshot {
    const parts = this.parts.map(({ type, pages }) => {
      const bytes = new Uint8Array(pages.reduce((size, { length }) => size + length, 0));
      pages.forEach((page, number) => bytes.set(page, number * PAGE_SIZE));
      return new type(bytes.buffer);
    });
    return { cycles: this.cycles, parts };
  }
}
