; SYS_MESS_OUT: writes VRAM as lists of commands say. A command is a word: its number in the low byte, and an
; argument in the high one.
;
; a0: the list. a1: the data. a2: the buffer of lists. d1.w: the argument. d2.w: the address that commands 3 and 5 set.

; Command 1 sets these variables, which last from one call to the next.
DATA_FORMAT     equ $10FDE0             ; a byte of these bits:
IS_COUNTED      equ 0
IS_WORDS        equ 1
DATA_LIMIT      equ $10FDE2             ; the count or the end code; for bytes, under each word's high byte

TEXT_END        equ $FF
NEXT_FIX_BANK   equ $100

MessOut:
    tst.b   BIOS_MESS_BUSY
    bne     .busy
    movem.l d0-d3/a0-a3,-(sp)
    lea     BIOS_MESS_BUFFER,a2
    cmpa.l  BIOS_MESS_POINT,a2
    bhs     .empty                      ; and the video registers stay as the program had them
    move.w  #FIX_ROWS,REG_VRAMMOD
.next:
    move.l  (a2)+,d0
    beq     .inBuffer
    movea.l d0,a0
    bsr     RunList
    bra     .ran
.inBuffer:
    movea.l a2,a0
    bsr     RunList
    movea.l a0,a2
    addq.l  #2,a0                       ; programs also close such a list with a long 0, which leaves a word over
    cmpa.l  BIOS_MESS_POINT,a0
    bhs     .empty
.ran:
    cmpa.l  BIOS_MESS_POINT,a2
    blo     .next
.empty:
    move.l  #BIOS_MESS_BUFFER,BIOS_MESS_POINT
    movem.l (sp)+,d0-d3/a0-a3
.busy:
    rts

; Each command goes back to RunList, but for the two that end a list.
RunList:
    moveq   #0,d1
    move.b  (a0),d1
    move.w  (a0)+,d0
    andi.w  #$FF,d0
    cmpi.w  #(.end-.commands)/4,d0
    bhs     .end
    lsl.w   #2,d0
    movea.l .commands(pc,d0.w),a3
    jmp     (a3)
.commands:
    dc.l    EndList, SetFormat, SetStep, SetAddress, WriteFrom, MoveAddress, WriteOn, WriteInline
    dc.l    WriteTall, WriteTall, CallList, EndList, WriteRepeated, WriteRising
.end:
    stopWith "A list for SYS_MESS_OUT has a command above 13. Does it lack its closing 0?"

EndList:
    rts

SetFormat:
    move.b  d1,DATA_FORMAT
    move.w  (a0)+,DATA_LIMIT
    bra     RunList

SetStep:
    ext.w   d1
    move.w  d1,REG_VRAMMOD
    bra     RunList

SetAddress:
    moveq   #0,d2
MoveAddress:
    add.w   (a0)+,d2
    move.w  d2,REG_VRAMADDR
    bra     RunList

WriteFrom:
    movea.l (a0)+,a1
WriteOn:
    bsr     WriteData
    bra     RunList

WriteInline:
    move.l  a1,-(sp)
    movea.l a0,a1
    bsr     WriteData
    movea.l a1,a0
    movea.l (sp)+,a1
AlignList:
    move.l  a0,d0
    andi.w  #1,d0
    adda.w  d0,a0
    bra     RunList

; The top halves come from the argument's bank, and the bottom ones, a row down, from the next.
WriteTall:
    move.w  #FIX_ROWS,REG_VRAMMOD
    lsl.w   #8,d1
    movea.l a0,a3
    move.w  d2,d0
    bsr     .row
    movea.l a3,a0
    addi.w  #NEXT_FIX_BANK,d1
    addq.w  #1,d0
    bsr     .row
    bra     AlignList
.row:
    move.w  d0,REG_VRAMADDR
.next:
    move.b  (a0)+,d1
    cmpi.b  #TEXT_END,d1
    beq     .done
    move.w  d1,REG_VRAMRW
    bra     .next
.done:
    rts

CallList:
    pea     4(a0)
    movea.l (a0),a0
    bsr     RunList
    movea.l (sp)+,a0
    bra     RunList

WriteRepeated:
    moveq   #0,d3
    bra     WriteSeries
WriteRising:
    moveq   #1,d3
; d3.b holds the amount by which the low byte increases.
WriteSeries:
    move.w  (a0)+,d0
    bra     .count
.next:
    move.w  d0,REG_VRAMRW
    add.b   d3,d0
.count:
    dbra    d1,.next
    bra     RunList

; Writes the data at a1 in the format that is set, and leaves a1 past it and its end code.
WriteData:
    move.b  DATA_FORMAT,d3
    move.w  DATA_LIMIT,d0
    move.w  d0,d1
    btst    #IS_WORDS,d3
    bne     .limit
    andi.w  #$FF,d1
.limit:
    btst    #IS_COUNTED,d3
    bne     .count
.untilEnd:
    bsr     .read
    cmp.w   DATA_LIMIT,d0
    beq     .done
    move.w  d0,REG_VRAMRW
    bra     .untilEnd
.counted:
    bsr     .read
    move.w  d0,REG_VRAMRW
.count:
    dbra    d1,.counted
.done:
    rts
.read:
    btst    #IS_WORDS,d3
    bne     .word
    move.b  (a1)+,d0
    rts
.word:
    move.w  (a1)+,d0
    rts
