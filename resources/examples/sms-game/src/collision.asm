; Boxes are in screen pixels, and do not wrap around the edges.

.struct "Box"
    left: db
    top: db
    width: db
    height: db
.endst

.section "collision.overlaps" free
    ; Sets carry if the boxes at IX and IY share a pixel.
    ; Changes AF.
    collision.overlaps:
        ld a, (iy + Box.left)
        sub (ix + Box.left)
        jr c, @secondIsLeft
        cp (ix + Box.width)
        ret nc
        jr @vertical
    @secondIsLeft:
        neg
        cp (iy + Box.width)
        ret nc

    @vertical:
        ld a, (iy + Box.top)
        sub (ix + Box.top)
        jr c, @secondIsAbove
        cp (ix + Box.height)
        ret
    @secondIsAbove:
        neg
        cp (iy + Box.height)
        ret
.ends
