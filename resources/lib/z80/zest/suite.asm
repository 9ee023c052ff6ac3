; The life of a suite: start-up, its banks, describes and tests, and the hooks around them.

.macro "describe"
    .if NARGS != 1
        .fail "describe takes a name in double quotes"
    .elif \?1 != ARG_STRING
        .fail "describe takes a name in double quotes"
    .endif
    zest.describe.\@:
    call zest.run.describe
    .db \1, 0
.endm

.macro "it"
    .if NARGS != 1
        .fail "A test takes a name in double quotes"
    .elif \?1 != ARG_STRING
        .fail "A test takes a name in double quotes"
    .endif
    zest.it.\@:
    call zest.run.it
    .db \1, 0
.endm

.macro "test"
    .if NARGS != 1
        .fail "A test takes a name in double quotes"
    .endif
    it \1
.endm

; Users append to these sections, each of which is called at its start.
.section "zest.preSuite" free keep
    zest.entry.preSuite:
.ends

.section "zest.preSuite.end" appendto zest.preSuite priority zest.LAST_PRIORITY
    zest.code.preSuite:
        ret
    zest.code.preSuite.end:
.ends

.section "zest.preTest" free keep
    zest.entry.preTest:
.ends

.section "zest.preTest.end" appendto zest.preTest priority zest.LAST_PRIORITY
    zest.code.preTest:
        ret
    zest.code.preTest.end:
.ends

.section "zest.postTest" free keep
    zest.entry.postTest:
.ends

.section "zest.postTest.end" appendto zest.postTest priority zest.LAST_PRIORITY
    zest.code.postTest:
        ret
    zest.code.postTest.end:
.ends

.repeat zest.LAST_BANK index zest.bankIndex
    .redefine zest.bankNumber zest.bankIndex + 1
    .if zest.bankNumber == 1
        .redefine zest.bankSuffix "suite"
    .else
        .redefine zest.bankSuffix {"suiteBank{zest.bankNumber}"}
    .endif

    zest.setBank zest.bankNumber
    .section "zest.{zest.bankSuffix}" free keep
        zest.entry.bank{zest.bankNumber}:
    .ends

    .section "zest.{zest.bankSuffix}.end" appendto zest.{zest.bankSuffix} priority zest.LAST_PRIORITY
        zest.code.bank{zest.bankNumber}:
            jp zest.leaveBank
        zest.code.bank{zest.bankNumber}.end:
    .ends
.endr

zest.setBank 0

; This code is short enough to leave every restart address to the user.
.orga $0000
.section "zest.resetVector" force keep
    zest.code.reset:
        di
        jp zest.boot
    zest.code.reset.end:
.ends

.section "zest.lifecycle" appendto zest.code
    zest.bankEntries:
        .repeat zest.LAST_BANK index zest.bankIndex
            .dw zest.entry.bank{zest.bankIndex + 1}
        .endr

    zest.boot:
        ld sp, zest.STACK_TOP
        ld hl, zest.mapper.CONTROL
        ld (hl), 0
        xor a
    -:  inc l
        ld (hl), a
        inc a
        cp 3
        jr nz, -

        ; Every final screen clears the backup, so an intact one means that a test has jumped here.
        call zest.position.readBackup
        jp z, zest.screen.restarted

        call zest.vdp.reset
        call zest.position.clear
        call zest.position.seal
        xor a
        ld (zest.state.running), a
        ld (zest.scratch.frames), a
        call zest.skipped.reset
        call zest.resetFakes
        call zest.entry.preSuite

    zest.nextBank:
        call zest.closeTest
        ld a, (zest.state.bank)
        cp zest.LAST_BANK
        jr z, zest.event.suiteEnds
        inc a
        ld (zest.state.bank), a
        ld (zest.mapper.SLOT_1), a
        call zest.position.seal

        ld hl, (zest.state.bank)
        ld h, 0
        add hl, hl
        ld de, zest.bankEntries - 2
        add hl, de
        ld e, (hl)
        inc hl
        ld d, (hl)
        ex de, hl
        call zest.enableInterrupts
        call zest.callHL
    zest.bankReturn:
        jr zest.nextBank

    ; The last test may have left anything on the stack.
    zest.leaveBank:
        ld sp, zest.STACK_TOP
        ld hl, zest.bankReturn
        push hl
        ret

    zest.event.suiteEnds:
        jp zest.screen.finished

    zest.run.describe:
        di
        pop hl
        ld sp, zest.TEST_STACK
        push hl
        call zest.closeTest
        pop hl
        ld (zest.state.describe), hl
        ld a, (zest.state.bank)
        ld (zest.state.describeBank), a
        push hl
        call zest.position.seal
        jr zest.runAfterName

    zest.run.it:
        di
        pop hl
        ld sp, zest.TEST_STACK
        push hl
        call zest.closeTest
    zest.event.testOpens:
        pop hl
        ld (zest.state.test), hl
        push hl
        call zest.position.seal
        call zest.resetFakes
        ld a, 1
        ld (zest.state.running), a
        call zest.entry.preTest
        di

    ; Continues with the user's code, which follows the name whose address is on the stack.
    zest.runAfterName:
        ld hl, zest.bankReturn
        ld (zest.TEST_STACK), hl
        pop hl
        xor a
        ld b, a
        ld c, a
        cpir
        push hl
    ; A VBlank that came while interrupts were off is dropped, so that it does not count against the next test.
    zest.enableInterrupts:
        im 1
        in a, (zest.vdp.CONTROL)
        ei
        ret

    ; Checks the state, and passes the test that was running, if any. Leaves interrupts off and the display blank.
    zest.closeTest:
        di
        call zest.checkState
        ld a, (zest.state.running)
        or a
        jr z, +
        call zest.entry.postTest
        di
        call zest.checkState
        xor a
        ld (zest.state.running), a
        ld hl, (zest.state.passed)
        inc hl
        ld (zest.state.passed), hl
    +:  ld hl, 0
        ld (zest.state.test), hl
        ld hl, zest.vdp.WRITE_REGISTER | $100 | zest.vdp.BLANK_WITH_INTERRUPTS
        jp zest.vdp.command

    zest.checkState:
        ld hl, (zest.state.framesLeft)
        ld a, h
        cpl
        cp l
        call z, zest.position.verify
        ret z
        jp zest.event.overwrite

    ; Forgets all that the last test set up.
    zest.resetFakes:
        ld a, zest.TIMEOUT_FRAMES
        call zest.timeout.set
        ld hl, 0
        ld (zest.state.vblankHandler), hl
        call zest.ports.reset
        jp zest.mocks.reset
.ends
