<!-- @component Time since the start of the target, the VBlanks by name, and where the view is in the whole. -->
<script lang="ts">
  import type { Brush } from './brush.ts';
  import { visibleVblanks } from './paint.ts';
  import { cyclesIn, shareOf, ticks, type Unit } from './scale.ts';
  import TimeCanvas from './TimeCanvas.svelte';
  import type { Viewport } from './viewport.svelte.ts';

  /** In pixels: room for `10,000,000`. */
  const TICK_ROOM = 88;

  const { viewport, unit, height }: { viewport: Viewport; unit: Unit; height: number } = $props();

  function paint(brush: Brush): void {
    const { view, whole, session } = viewport;
    const { timing } = session.overview;
    const labels = ticks(view, whole.from, cyclesIn(unit, timing), brush.width / TICK_ROOM).map(
      ({ moment, label }) => {
        const left = brush.x(moment);
        return { label, left, right: left + 4 + brush.context.measureText(label).width };
      },
    );
    for (const { from, to } of visibleVblanks(brush, timing)) {
      brush.ink('--text-muted', 0.08).box(brush.x(from), brush.x(to), 0, height);
      const [left, right] = [Math.max(0, brush.x(from)), Math.min(brush.width, brush.x(to))];
      const needed = brush.context.measureText('VBlank').width + 8;
      const start = [left, ...labels.map((label) => label.right + 4)].find(
        (x) =>
          x >= left &&
          x + needed <= right &&
          !labels.some((label) => label.left < x + needed && label.right > x),
      );
      if (start !== undefined) brush.ink('--text-muted', 0.8).label('VBlank', start, right, height / 2);
    }
    for (const { label, left, right } of labels) {
      brush.ink('--border-strong').box(left, left, 4, height - 4);
      if (right < brush.width)
        brush.ink('--text-muted').label(label, left, brush.width + TICK_ROOM, height / 2);
    }
    brush.ink('--border').box(0, brush.width, height - 1, 1);
    if (viewport.isZoomed)
      brush
        .ink('--accent', 0.7)
        .box(shareOf(view.from, whole) * brush.width, shareOf(view.to, whole) * brush.width, 0, 2, 6);
  }
</script>

<TimeCanvas view={viewport.view} {height} {paint} />
