.define boulder.FLOOR 176
.define boulder.PIXELS_PER_FRAME 2

.section "boulder.drop" free
    ; Works out the fall of a boulder from Y = A, above the floor, so that its thud can be timed.
    ; Returns the Y where it lands in A, and the frames that it takes in B.
    boulder.drop:
        ld b, 0
    @fall:
        inc b
        add a, boulder.PIXELS_PER_FRAME
        cp boulder.FLOOR
        jr nz, @fall
        ret
.ends
