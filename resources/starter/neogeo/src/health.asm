; Takes d1.w points from the health in d0.w, stopping at zero.
; Out: d0.w is what is left; Z is set when nothing is.
TakeDamage:
    sub.w   d1,d0
    bcc     .done
    clr.w   d0
.done:
    rts
