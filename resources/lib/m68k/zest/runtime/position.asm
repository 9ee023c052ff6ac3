; The position (the current describe and test) has a checksum and a backup in VRAM. The system ROM clears its RAM after
; a reset but leaves VRAM, so the ROM can name a test that starved the watchdog, or that wiped RAM.

; The backup lies past the fix map, where the video chip never reads.
zest.BACKUP_ADDRESS equ $7FF0

; Sums the position into d0.w, and leaves a0 at its checksum. The seed is such that no fill of RAM with one byte
; passes. Changes d1.
zest.position.sum:
    lea     zest.state.describe,a0
    move.w  #$5AA4,d0
    moveq   #zest.POSITION_WORDS-1,d1
.word:
    add.w   (a0)+,d0
    dbra    d1,.word
    addq.w  #1,d0
    rts

; Sets Z if the position is intact.
zest.position.verify:
    bsr.s   zest.position.sum
    cmp.w   (a0),d0
    rts

; Call after changing the position. Each word gets its address, so that REG_VRAMMOD stays as the tests left it.
zest.position.seal:
    bsr.s   zest.position.sum
    move.w  d0,(a0)
zest.position.writeBackup:
    lea     zest.state.describe,a0
    move.w  #zest.BACKUP_ADDRESS,d0
    moveq   #zest.POSITION_WORDS,d1
.word:
    move.w  d0,zest.VRAMADDR
    addq.w  #1,d0
    move.w  (a0)+,zest.VRAMRW
    dbra    d1,.word
    rts

; Takes the position from the backup, and sets Z if it is intact.
zest.position.readBackup:
    lea     zest.state.describe,a0
    move.w  #zest.BACKUP_ADDRESS,d2
    moveq   #zest.POSITION_WORDS,d1
.word:
    bsr.w   zest.readVram
    move.w  d0,(a0)+
    addq.w  #1,d2
    dbra    d1,.word
    bra.s   zest.position.verify

; Repairs a damaged position from the backup. If that is damaged too, the position names no describe and no test.
zest.position.recover:
    bsr.s   zest.position.verify
    beq.s   zest.return
    bsr.s   zest.position.readBackup
    beq.s   zest.return
zest.position.clear:
    clr.l   zest.state.describe
    clr.l   zest.state.test
    clr.w   zest.state.passed
zest.return:
    rts

; Invalidates the backup, so that the next start is a fresh one.
zest.position.forget:
    bsr.w   zest.position.sum
    not.w   d0
    move.w  d0,(a0)
    bra.s   zest.position.writeBackup
