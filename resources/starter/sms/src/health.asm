.section "health.damage" free
    ; Takes B points from the health in A, stopping at zero.
    ; Out: A is what is left; Z is set when nothing is.
    health.damage:
        sub b
        ret nc
        xor a
        ret
.ends
