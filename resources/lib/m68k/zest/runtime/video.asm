; The routines behind macros/video.asm.

; Reads the word at d2.w into d0. Interrupts are held off, where the mode allows, since a handler may move the address.
zest.readVram:
    move.w  sr,-(sp)
    btst    #zest.SUPERVISOR_BIT-8,(sp)
    beq.s   .read
    move.w  #zest.INTERRUPTS_OFF,sr
.read:
    move.w  d2,zest.VRAMADDR
    moveq   #0,d0                       ; the chip needs 16 cycles to fetch the word
    nop
    move.w  zest.VRAMRW,d0
    btst    #zest.SUPERVISOR_BIT-8,(sp)
    beq.s   .done
    move.w  (sp),sr
.done:
    addq.l  #2,sp
    rts

zest.check.vram:
    zest.inline.check VIDEO, 16, "", "Unexpected word in VRAM"
zest.check.fixTile:
    zest.inline.check VIDEO, 16, "", "Unexpected tile in the fix layer"
zest.check.fixText:
    zest.inline.check VIDEO, 8, "", "Unexpected text in the fix layer"

zest.run.vram:
    zest.inline.enter
    move.w  (a6)+,d2
    bsr.w   zest.takeList
    lea     zest.check.vram(pc),a5
    bra.s   zest.compareVram

zest.run.vramCopy:
    zest.inline.enter
    move.w  (a6)+,d2
    bsr.w   zest.takeSource
    lea     zest.check.vram(pc),a5
    bra.s   zest.compareVram

zest.run.fixTile:
    zest.inline.enter
    move.w  (a6)+,d2
    movea.l a6,a1
    addq.l  #2,a6
    movea.l a6,a2
    lea     zest.check.fixTile(pc),a5

; Compares the words from a1 up to a2 with VRAM from d2.w on.
zest.compareVram:
    bsr.w   zest.readVram
    moveq   #0,d1
    move.b  (a1),d1
    lsl.w   #8,d1
    move.b  1(a1),d1
    cmp.w   d0,d1
    bne.s   zest.failVram
    addq.w  #1,d2
    addq.l  #2,a1
    cmpa.l  a2,a1
    blo.s   zest.compareVram
    bra.w   zest.pass

; Records for the report that the bytes from a1 up to a2 were expected in VRAM from d2.w on.
zest.failVram:
    move.l  a1,zest.report.bytes
    suba.l  a1,a2
    move.l  a2,zest.report.count
    andi.l  #$FFFF,d2
    movea.l d2,a4
    bra.w   zest.failCheck

; The inline data is the address, the length and the text. Only a tile's low byte is compared, not its bank or palette.
zest.run.fixText:
    zest.inline.enter
    move.w  (a6)+,d5
    move.w  (a6)+,d6
    movea.l a6,a3
    move.w  d6,d0
    addq.w  #1,d0
    bclr    #0,d0
    adda.w  d0,a6
    subq.w  #1,d6

    move.w  d5,d2
    move.w  d6,d3
    movea.l a3,a1
.character:
    bsr.w   zest.readVram
    cmp.b   (a1)+,d0
    bne.s   .wrong
    addi.w  #zest.FIX_ROWS,d2
    dbra    d3,.character
    bra.w   zest.pass

.wrong:
    move.w  d0,zest.scratch.word
    move.b  -(a1),zest.scratch.word+1
    movem.l d0/d2,-(sp)
    tst.b   (a6)
    bne.s   .fail
    ; The message is built in the same format as a test's custom message.
    lea     zest.scratch.text,a2
    movea.l a2,a6
    st      (a2)+
    lea     .expected(pc),a0
    bsr.w   zest.text.append
    move.w  d6,d3
.expectedCharacter:
    move.b  (a3)+,d0
    bsr.w   zest.text.appendPrintable
    dbra    d3,.expectedCharacter
    lea     .found(pc),a0
    bsr.w   zest.text.append
    move.w  d5,d2
.foundCharacter:
    bsr.w   zest.readVram
    bsr.w   zest.text.appendPrintable
    addi.w  #zest.FIX_ROWS,d2
    dbra    d6,.foundCharacter
    move.b  #'"',(a2)+
    clr.b   (a2)
.fail:
    movem.l (sp)+,d0/d2
    andi.w  #$FF,d0
    lea     zest.scratch.word,a1
    lea     2(a1),a2
    moveq   #0,d1
    move.b  1(a1),d1
    lea     zest.check.fixText(pc),a5
    bra.w   zest.failVram
.expected:
    zest.inline.text "Expected \""
.found:
    zest.inline.text "\" in the fix layer, but found \""

zest.check.palette:
    zest.inline.check MEMORY, 16, "", "Unexpected colour in the palette"

; The inline data is the request "palette", whose values are the first entry and the colours.
zest.run.palette:
    zest.inline.enter
    lea     4+strlen("palette")+1(a6),a1
    movea.l (a6),a6
    lea     zest.PALETTES,a4
    adda.l  (a1),a4
    adda.l  (a1)+,a4
    lea     zest.check.palette(pc),a5
    moveq   #0,d0
.colour:
    move.l  (a1)+,d1
    move.w  (a4),d0
    cmp.w   d0,d1
    bne.w   zest.failCheck
    addq.l  #2,a4
    cmpa.l  a6,a1
    blo.s   .colour
    bra.w   zest.pass
