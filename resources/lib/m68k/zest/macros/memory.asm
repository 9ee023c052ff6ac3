; Assertions on memory and the stack.

expect.address.toContain macro argAddress, argFirst
    zest.inline.require argFirst, "expect.address.toContain takes an address and values."
    zest.inline.size "ATTRIBUTE", 1
    zest.inline.call zest.run.memory
    dc.l    argAddress
    dc.w    zest.size
    shift
    zest.inline.counted ALLARGS
    endm

expect.address.toMatch macro argAddress, argSource, argBytes, argMessage, argExtra
    zest.inline.require argBytes, "expect.address.toMatch takes an address, a source and a number of bytes."
    zest.inline.within argBytes, 1, 16384, "The number of bytes"
    zest.inline.call zest.run.memoryCopy
    dc.l    argAddress, argSource, zest.value
    zest.inline.message argMessage, argExtra
    endm

zest.inline.pointer macro argNumber, argAttribute, argValue, argMessage, argExtra
    zest.inline.require argValue, "This assertion takes the value to expect."
    zest.inline.size argAttribute, 1
    zest.inline.call zest.run.pointer
    dc.w    argNumber, zest.size
    dc.l    0
    zest.inline.long argValue
    zest.inline.message argMessage, argExtra
    endm

    irp     argNumber, 0, 1, 2, 3, 4, 5, 6
expect.a\argNumber\.toPointTo macro
    zest.inline.pointer argNumber, "ATTRIBUTE", ALLARGS
    endm
    endm

expect.stack.toContain macro argValue, argOffset=0, argMessage, argExtra
    zest.inline.require argValue, "expect.stack.toContain takes the value to expect."
    ifquoted argOffset
    error   "A message needs an offset before it."
    endif
    zest.inline.size "ATTRIBUTE", 4
    zest.inline.call zest.run.pointer
    dc.w    7, zest.size
    dc.l    argOffset
    zest.inline.long argValue
    zest.inline.message argMessage, argExtra
    endm

expect.stack.size.toBe macro argBytes, argMessage, argExtra
    zest.inline.require argBytes, "expect.stack.size.toBe takes a number of bytes."
    zest.inline.call zest.run.stackSize
    dc.l    argBytes
    zest.inline.message argMessage, argExtra
    endm
