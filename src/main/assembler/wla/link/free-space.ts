interface Range {
  start: number;
  end: number;
}

/** Tracks the unused bytes of one bank. */
export class FreeSpace {
  readonly size: number;
  /** The ranges are in ascending order, and none touches the next. */
  readonly ranges: Range[];

  constructor(size: number) {
    this.size = size;
    this.ranges = [{ start: 0, end: size }];
  }

  get free(): number {
    return this.ranges.reduce((sum, { start, end }) => sum + end - start, 0);
  }

  get largest(): number {
    return this.ranges.reduce((most, { start, end }) => Math.max(most, end - start), 0);
  }

  isFree(offset: number, size: number): boolean {
    if (size === 0) return offset <= this.size;
    return this.ranges.some(({ start, end }) => start <= offset && offset + size <= end);
  }

  /** Returns the first unused offset from this one on, or the size of the bank. */
  nextFree(offset: number): number {
    return Math.max(offset, this.ranges.find(({ end }) => end > offset)?.start ?? this.size);
  }

  /** Marks a range as used. Some of its bytes may be used already. */
  take(offset: number, size: number): void {
    const { ranges } = this;
    const limit = offset + size;
    const first = ranges.findIndex(({ end }) => end > offset);
    if (size === 0 || first < 0) return;
    let after = first;
    while (after < ranges.length && ranges[after].start < limit) after++;
    if (after === first) return;
    const remains = [
      { start: ranges[first].start, end: offset },
      { start: limit, end: ranges[after - 1].end },
    ];
    ranges.splice(first, after - first, ...remains.filter(({ start, end }) => start < end));
  }
}
