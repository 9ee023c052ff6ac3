<!-- @component Shows the time since the start of the target, the VBlanks, and where the view is in the whole. -->
<script lang="ts">
  import type { Painter } from './painter.ts';
  import { visibleVblanks } from './paint.ts';
  import { cyclesIn, fractionOf, ticks, type Unit } from './scale.ts';
  import TimeCanvas from './TimeCanvas.svelte';
  import type { Viewport } from './viewport.svelte.ts';

  /** Ticks are at least this many pixels apart, which leaves room for `10,000,000`. */
  const TICK_ROOM = 88;

  const { viewport, unit, height }: { viewport: Viewport; unit: Unit; height: number } = $props();

  function paint(painter: Painter): void {
    const { view, whole, session } = viewport;
    const { timing } = session.overview;
    const labels = ticks(view, whole.from, cyclesIn(unit, timing), painter.width / TICK_ROOM).map(
      ({ moment, label }) => {
        const left = painter.x(moment);
        return { label, left, right: left + 4 + painter.context.measureText(label).width };
      },
    );
    for (const { from, to } of visibleVblanks(painter, timing)) {
      painter.ink('--text-muted', 0.08).box(painter.x(from), painter.x(to), 0, height);
      const [left, right] = [Math.max(0, painter.x(from)), Math.min(painter.width, painter.x(to))];
      const needed = painter.context.measureText('VBlank').width + 8;
      const start = [left, ...labels.map((label) => label.right + 4)].find(
        (x) =>
          x >= left &&
          x + needed <= right &&
          !labels.some((label) => label.left < x + needed && label.right > x),
      );
      if (start !== undefined) painter.ink('--text-muted', 0.8).label('VBlank', start, right, height / 2);
    }
    for (const { label, left, right } of labels) {
      painter.ink('--border-strong').box(left, left, 4, height - 4);
      if (right < painter.width)
        painter.ink('--text-muted').label(label, left, painter.width + TICK_ROOM, height / 2);
    }
    painter.ink('--border').box(0, painter.width, height - 1, 1);
    if (viewport.isZoomed)
      painter
        .ink('--accent', 0.7)
        .box(
          fractionOf(view.from, whole) * painter.width,
          fractionOf(view.to, whole) * painter.width,
          0,
          2,
          6,
        );
  }
</script>

<TimeCanvas view={viewport.view} {height} {paint} />
