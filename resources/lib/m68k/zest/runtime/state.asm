; The library's RAM.

zest.POSITION_WORDS equ 5               ; from zest.state.describe up to the checksum
zest.TEXT_SIZE      equ 160

    org     zest.RAM_START
zest.state.describe:    ds.l 1          ; its name, or 0
zest.state.test:        ds.l 1          ; its name, or 0 between tests
zest.state.passed:      ds.w 1
zest.state.checksum:    ds.w 1

; The frame interrupt checks this pair, which one instruction writes so that it never sees half a change.
zest.state.framesLeft:  ds.b 1
zest.state.framesLeftInverted: ds.b 1
zest.state.running:     ds.b 1
zest.state.feedsWatchdog: ds.b 1
zest.state.vblankHandler: ds.l 1        ; these three may be 0
zest.state.gameVblank:  ds.l 1
zest.state.gameTimer:   ds.l 1
zest.state.skippedTests: ds.w 1
zest.state.skippedChecks: ds.w 1
zest.state.mocks:       ds.b zest.mockCount*zest.SLOT_SIZE+2

zest.scratch.frames:    ds.w 1          ; counts VBlanks
; These bytes hold what the mocked controllers read as.
zest.scratch.stick1:    ds.b 1
zest.scratch.stick2:    ds.b 1
zest.scratch.status:    ds.w 1
zest.scratch.clobbers:  ds.l 15*2+2
zest.scratch.word:      ds.w 1
zest.scratch.text:      ds.b zest.TEXT_SIZE

zest.report.check:      ds.l 1
zest.report.message:    ds.l 1
zest.report.address:    ds.l 1
zest.report.expected:   ds.l 1
zest.report.actual:     ds.l 1
zest.report.bytes:      ds.l 1
zest.report.count:      ds.l 1
