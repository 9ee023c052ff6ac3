; What a console does with a request, and where the runner sends the CPU once it has answered one.

zest.requests:
    dc.b    zest.REQUESTS_VERSION
    ; This counts the ports that a controller mock answers. Each port has a byte of RAM to AND its reads with.
    dc.b    3
    dc.l    zest.P1CNT, zest.scratch.stick1
    dc.l    zest.P2CNT, zest.scratch.stick2
    dc.l    zest.STATUS_B, zest.scratch.status

zest.check.request:
    zest.inline.check PLAIN, 0, "", "An assertion that needs the emulator failed"

; Outside a test there is nothing to skip but the request.
zest.request.skipTest:
    zest.inline.enter
    tst.b   zest.state.running
    bne.w   zest.skipTest
    bra.s   zest.request.countSkipped

zest.request.skipCheck:
    zest.inline.enter
zest.request.countSkipped:
    addq.w  #1,zest.state.skippedChecks
    movea.l (a6),a6
    bra.w   zest.pass

zest.request.served:
    zest.inline.enter
    movea.l (a6),a6
    bra.w   zest.pass

zest.request.refused:
    zest.inline.enter
    movea.l (a6),a6
    lea     zest.check.request(pc),a5
    bra.w   zest.failCheck

; The inline data is the player from 0, and the buttons. Pressed reads as 0. Start and select take two bits a player.
zest.run.mockController:
    zest.inline.enter
    move.w  (a6)+,d1
    move.w  (a6)+,d0
    lea     zest.scratch.stick1,a0
    move.b  d0,d2
    not.b   d2
    move.b  d2,(a0,d1.w)
    add.w   d1,d1
    lsr.w   #8,d0
    moveq   #3,d2
    and.b   d2,d0
    lsl.b   d1,d0
    lsl.b   d1,d2
    or.b    d2,zest.scratch.status
    eor.b   d0,zest.scratch.status
    bra.w   zest.leave
