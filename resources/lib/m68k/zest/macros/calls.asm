; Mocks and stubs.

; A mock is a call, followed by the address of its slot in RAM: the handler, and the number of calls.
zest.SLOT_SIZE  equ 6
zest.MAX_MOCKS  equ 256
zest.mockCount set 0

zest.mock macro argMock, argExtra
    zest.inline.refuse ATTRIBUTE, "There is no zest.mock.ATTRIBUTE."
    zest.inline.require argMock, "zest.mock takes the name of the routine that it stands in for."
    zest.inline.refuse argExtra, "zest.mock takes one name."
    if      zest.mockCount==zest.MAX_MOCKS
    fatal   "A suite has room for "+zest.decimal(zest.MAX_MOCKS)+" mocks."
    endif
    zest.inline.call zest.run.jump
    dc.l    *+4+zest.MOCK_SIZE
    zest.inline.labelLater "zest.mock."+zest.decimal(zest.mockCount)
argMock label *
    zest.inline.call zest.run.mock
    dc.l    zest.state.mocks+zest.mockCount*zest.SLOT_SIZE
zest.mockCount set zest.mockCount+1
    endm

zest.inline.onMock macro argRoutine, argMock
    zest.inline.require argMock, "This takes the name of a mock."
    zest.inline.call argRoutine
    dc.l    argMock
    endm

zest.mock.start macro argMock
    zest.inline.onMock zest.run.startMock, argMock
    zest.inline.openHandler "zest.mock"
    endm

zest.mock.end macro
    zest.inline.closeHandler "zest.mock"
    endm

zest.mock.getTimesCalled macro argMock
    zest.inline.onMock zest.run.getTimesCalled, argMock
    endm

expect.mock.toHaveBeenCalled macro argMock, argMessage, argExtra
    zest.inline.onMock zest.run.wasCalled, argMock
    zest.inline.message argMessage, argExtra
    endm

expect.mock.toHaveBeenCalledTimes macro argMock, argTimes, argMessage, argExtra
    zest.inline.require argTimes, "This assertion takes a mock and a number."
    zest.inline.onMock zest.run.timesCalled, argMock
    dc.l    argTimes
    zest.inline.message argMessage, argExtra
    endm

; The 0 after a routine's address is its bank number.
zest.inline.calledWith macro argAttribute, argRoutine, argNth, argRegister, argValue, argMessage, argExtra
    zest.inline.require argValue, "This assertion takes a routine, the call's number, a register and a value."
    zest.inline.size argAttribute, 4
    zest.inline.request zest.request.skipCheck, "callRegister"
    dc.l    argRoutine, 0, argNth
    zest.inline.long argValue
    ifquoted argRegister
    zest.inline.text lowstring(argRegister)
    else
    zest.inline.text lowstring("argRegister")
    endif
    dc.l    zest.size*8
    zest.inline.endRequest argMessage, argExtra
    endm

expect.mock.toHaveBeenCalledWith macro
    zest.inline.calledWith "ATTRIBUTE", ALLARGS
    endm

expect.stub.toHaveBeenCalledWith macro
    zest.inline.calledWith "ATTRIBUTE", ALLARGS
    endm

expect.stub.toHaveBeenCalledTimes macro argRoutine, argTimes, argMessage, argExtra
    zest.inline.require argTimes, "This assertion takes a routine and a number."
    zest.inline.request zest.request.skipCheck, "callCount"
    dc.l    argRoutine, 0, argTimes
    zest.inline.endRequest argMessage, argExtra
    endm

; The handler lies inside the request, where the runner expects it.
zest.requestEnd set ""
zest.stub.start macro argRoutine
    zest.inline.require argRoutine, "A stub takes the name of a routine."
    zest.inline.request zest.request.skipTest, "stub"
    dc.l    argRoutine, 0
    pushv   zest.stubs, zest.requestEnd
    zest.inline.beginHandler "zest.stub"
    endm

zest.stub.end macro
    if      zest.openHandler=="zest.stub"
    zest.inline.closeHandler "zest.stub"
    popv    zest.stubs, zest.requestEnd
    zest.inline.endRequest
    else
    error   "This zest.stub.end has no zest.stub.start."
    endif
    endm

zest.stub macro argRoutine
    zest.inline.refuse ATTRIBUTE, "There is no zest.stub.ATTRIBUTE."
    zest.stub.start argRoutine
    zest.stub.end
    endm
