; Assertions on registers, flags and clobbering.

zest.inline.register macro argRegister, argAttribute, argValue, argMessage, argExtra
    zest.inline.require argValue, "This assertion takes the value to expect."
    zest.inline.size argAttribute, 4
    zest.inline.call zest.run.register
    dc.l    zest.check.argRegister.{zest.decimal(zest.size)}
    zest.inline.long argValue
    zest.inline.message argMessage, argExtra
    endm

    irp     argRegister, d0, d1, d2, d3, d4, d5, d6, d7, a0, a1, a2, a3, a4, a5, a6, a7
expect.argRegister.toBe macro
    zest.inline.register argRegister, "ATTRIBUTE", ALLARGS
    endm
    endm

expect.sp.toBe macro
    zest.inline.register a7, "ATTRIBUTE", ALLARGS
    endm

    irp     argFlag, carry, overflow, zeroFlag, negative, extend
expect.argFlag.toBe macro argValue, argMessage, argExtra
    zest.inline.require argValue, "This assertion takes 0 or 1."
    zest.inline.within argValue, 0, 1, "A flag"
    zest.inline.call zest.run.flag
    dc.l    zest.check.argFlag, zest.value
    zest.inline.message argMessage, argExtra
    endm
    endm

zest.initRegisters macro
    zest.inline.call zest.run.initRegisters
    endm

expect.all.toBeUnclobbered macro argMessage, argExtra
    zest.inline.call zest.run.clobbers
    dc.l    0
    zest.inline.message argMessage, argExtra
    endm

; The movem is never run. Its second word has a bit for each register of the list.
expect.all.toBeUnclobberedExcept macro argList, argMessage, argExtra
    zest.inline.require argList, "This assertion takes registers as movem does, such as d0-d1/a0."
    zest.inline.call zest.run.clobbers
    movem.l argList,(a0)
    zest.inline.message argMessage, argExtra
    endm
