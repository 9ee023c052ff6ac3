.define STARS 40

; These are the bits of `held` and `pressed`.
.define UP 0
.define DOWN 1
.define LEFT 2
.define RIGHT 3
.define BOOST 4
.define JUMP 5

.ramsection "game" slot RAM_SLOT
    vblankSeen db
    held db
    pressed db
    seed dw
    saucerX db
    saucerY db
    podX db
    podY db
    fuel dw                     ; This counts the frames that the saucer can still fly.
    score dw                    ; This is four decimal digits, in BCD.
    starX ds STARS
    starY ds STARS
    starSpeed ds STARS
.ends
