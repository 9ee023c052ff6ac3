import { clamp } from '../../../shared/clamp.ts';
import {
  RAM_ROWS,
  type CallSpan,
  type Moment,
  type RamRow,
  type Timeline,
  type TimelineMark,
} from '../../../shared/debug.ts';

/**
 * Builds a `Timeline`. Whatever is narrower than a column is merged, so the size depends on the number of columns
 * alone.
 */
export class Lanes {
  readonly timeline: Timeline;
  private readonly columnsPerCycle: number;
  private readonly lastSpans: CallSpan[] = [];
  private readonly lastMarks = new Map<TimelineMark['kind'], TimelineMark>();

  constructor(from: Moment, to: Moment, columns: number, hasTimeout: boolean, ramRows: RamRow[]) {
    this.columnsPerCycle = columns / Math.max(1, to - from);
    this.timeline = {
      from,
      to,
      columns,
      calls: [],
      marks: [],
      ports: [],
      interruptsOff: new Uint8Array(columns),
      ramRows,
      ramWrites: new Uint8Array(columns * RAM_ROWS),
      videoWrites: new Uint32Array(columns),
      stackDepth: new Uint32Array(columns),
      framesLeft: hasTimeout ? new Uint16Array(columns) : null,
    };
  }

  columnOf(moment: Moment): number {
    const { from, columns } = this.timeline;
    return clamp(Math.floor((moment - from) * this.columnsPerCycle), 0, columns - 1);
  }

  /** Returns the first whole cycle in a column. */
  startOf(column: number): Moment {
    return Math.ceil(this.timeline.from + column / this.columnsPerCycle);
  }

  port(name: string): Uint32Array {
    const { ports, columns } = this.timeline;
    let port = ports.find((each) => each.name === name);
    if (!port) ports.push((port = { name, accesses: new Uint32Array(columns) }));
    return port.accesses;
  }

  /** Spans of one depth must come in order. */
  addSpan(span: CallSpan): void {
    if (span.to < this.timeline.from || span.from > this.timeline.to) return;
    const last = this.lastSpans[span.depth] as CallSpan | undefined;
    if (
      last &&
      (span.from - last.to) * this.columnsPerCycle < 1 &&
      this.isNarrow(last) &&
      this.isNarrow(span)
    ) {
      last.to = span.to;
      last.count += span.count;
      if (last.name !== span.name) last.name = '';
      if (last.kind !== span.kind) last.kind = 'routine';
    } else this.timeline.calls.push((this.lastSpans[span.depth] = { ...span }));
  }

  /** Marks of one kind must come in order. */
  addMark(mark: TimelineMark): void {
    if (mark.moment < this.timeline.from || mark.moment > this.timeline.to) return;
    const last = this.lastMarks.get(mark.kind);
    if (last && this.columnOf(last.moment) === this.columnOf(mark.moment)) last.count += mark.count;
    else {
      this.timeline.marks.push({ ...mark });
      this.lastMarks.set(mark.kind, this.timeline.marks.at(-1)!);
    }
  }

  /** Fills these lanes from finer ones. */
  condense(fine: Lanes): void {
    const [target, source] = [this.timeline, fine.timeline];
    for (const span of source.calls) this.addSpan(span);
    for (const mark of source.marks) this.addMark(mark);
    for (let index = fine.columnOf(target.from); index <= fine.columnOf(target.to); index++) {
      const column = this.columnOf(source.from + (index + 0.5) / fine.columnsPerCycle);
      target.interruptsOff[column] |= source.interruptsOff[index];
      target.videoWrites[column] += source.videoWrites[index];
      target.stackDepth[column] = Math.max(target.stackDepth[column], source.stackDepth[index]);
      if (target.framesLeft) target.framesLeft[column] = source.framesLeft![index];
      for (let row = 0; row < target.ramRows.length; row++)
        target.ramWrites[column * RAM_ROWS + row] |= source.ramWrites[index * RAM_ROWS + row];
      for (const { name, accesses } of source.ports)
        if (accesses[index] > 0) this.port(name)[column] += accesses[index];
    }
  }

  /** Returns lanes with the same content, which can be added to without changing these. */
  copy(): Lanes {
    const { from, to, columns, framesLeft, ramRows } = this.timeline;
    const copy = new Lanes(from, to, columns, framesLeft !== null, ramRows);
    Object.assign(copy.timeline, structuredClone({ ...this.timeline, calls: [], marks: [], ramRows: [] }), {
      ramRows,
    });
    for (const span of this.timeline.calls)
      copy.timeline.calls.push((copy.lastSpans[span.depth] = { ...span }));
    for (const mark of this.timeline.marks) copy.addMark(mark);
    return copy;
  }

  private isNarrow({ from, to, count }: CallSpan): boolean {
    return (to - from) * this.columnsPerCycle < count;
  }
}
