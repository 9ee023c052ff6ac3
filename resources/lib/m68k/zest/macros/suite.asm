; Describes, tests, hooks and failing outright.

; A boundary is a describe or a test. The CPU runs from one into the next, except after zest.end.
zest.boundaryCount set 0
zest.lastBoundary set 0
zest.isInTests set FALSE
zest.runCount set 0

zest.inline.resume macro
    zest.inline.requireNoHandler
    if      ~~zest.isInTests
    org     ROMEND
    endif
    align   2, 0
    if      ~~zest.isInTests
zest.resume.{zest.decimal(zest.runCount)} equ *
zest.runCount set zest.runCount+1
zest.isInTests set TRUE
    endif
    endm

zest.inline.boundary macro argKind, argName, argExtra
    ifquoted argName
    zest.inline.refuse argExtra, "A describe or a test takes only its name."
    zest.inline.resume
    if      (*<zest.lastBoundary) || (*>=zest.ROM_END)
    fatal   "The test above runs into an org. Put zest.end after it."
    endif
zest.lastBoundary set *
zest.id set zest.decimal(zest.boundaryCount)
zest.boundaryCount set zest.boundaryCount+1
zest.boundary.{zest.id} set *
zest.{argKind}.{zest.id} label *
    zest.inline.call zest.run.{argKind}
    zest.inline.text argName
    else
    error   "A describe or a test takes a name in double quotes."
    endif
    endm

describe macro argName, argExtra
    zest.inline.refuse ATTRIBUTE, "There is no describe.ATTRIBUTE."
    zest.inline.boundary "describe", argName, argExtra
    endm

it macro argName, argExtra
    zest.inline.refuse ATTRIBUTE, "There is no it.ATTRIBUTE, only it.skip and it.only."
    zest.inline.boundary "it", argName, argExtra
    endm

test macro argName, argExtra
    zest.inline.refuse ATTRIBUTE, "There is no test.ATTRIBUTE. Use it.skip or it.only."
    zest.inline.boundary "it", argName, argExtra
    endm

it.skip macro argName, argExtra
    zest.inline.boundary "it", argName, argExtra
    zest.inline.labelLater "zest.skip."+zest.decimal(zest.boundaryCount)
    zest.inline.call zest.skipTest
    endm

it.only macro argName, argExtra
    zest.inline.boundary "it", argName, argExtra
    zest.inline.labelLater "zest.only."+zest.decimal(zest.boundaryCount)
    endm

zest.end macro
    zest.inline.requireNoHandler
    if      zest.isInTests
    zest.inline.call zest.run.jump
    zest.inline.labelLater "zest.tests."+zest.decimal(zest.runCount)+".end", *-zest.CALL_SIZE
    dc.l    zest.resume.{zest.decimal(zest.runCount)}
zest.isInTests set FALSE
    endif
    endm

zest.fail macro argMessage, argExtra
    zest.inline.call zest.run.fail
    zest.inline.message argMessage, argExtra
    endm

    irp     argHook, preSuite, preTest, postTest
zest.argHook.count set 0

zest.argHook.start macro
    zest.inline.call zest.run.jump
    zest.inline.openHandler "zest."+zest.argHook.kind
zest.argHook.{zest.decimal(zest.argHook.count)} label *
zest.argHook.count set zest.argHook.count+1
    endm

zest.argHook.end macro
    zest.inline.closeHandler "zest."+zest.argHook.kind
    endm
    endm
zest.preSuite.kind set "preSuite"
zest.preTest.kind set "preTest"
zest.postTest.kind set "postTest"
