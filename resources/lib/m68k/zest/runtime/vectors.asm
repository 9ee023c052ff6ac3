; The cartridge's vectors and header. They are assembled last, to take the place of any that a game has.

    org     0
zest.code.vectors:
    dc.l    zest.STACK_TOP, zest.SYS_RESET
    dc.l    zest.on.exception, zest.on.addressError, zest.on.illegal, zest.on.division
    dc.l    [4]zest.on.exception        ; chk, trapv, privilege violation, trace
    dc.l    [2]zest.on.illegal          ; line A, line F
    dc.l    [13]zest.on.exception
    dc.l    zest.on.vblank, zest.on.timer, zest.on.resetInterrupt
    dc.l    [4]zest.on.exception
    dc.l    [15]zest.on.trap, zest.on.lastTrap
    dc.l    [16]zest.on.exception

    dc.b    "NEO-GEO", 0
    dc.w    $0052                       ; the cartridge's number
    dc.l    zest.ROM_END
    dc.l    $100000                     ; the block that an arcade board keeps, and its size
    dc.w    0
    dc.b    2, 0                        ; no eye-catcher
    dc.l    [3]zest.code.settings
    jmp     (zest.boot).l               ; $122: USER
    rept    3                           ; start, the demo's end, a coin
    jmp     (zest.return).l
    endm
zest.code.vectors.end:
