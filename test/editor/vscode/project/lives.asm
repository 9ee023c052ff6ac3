.section "lives" free
addLife:
    cp 9
    ret nc
    add a, 2
    ret

saveLives:
    ld ($1000), a
    ret

loseLife:
    dec a
    ret
.ends
