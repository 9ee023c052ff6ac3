; These helpers build the macros. A macro is a call followed by data, so that it needs no register and sets no flag.
;
; AS replaces a parameter wherever its name stands, even inside a string or a dotted name. Hence the `arg`.

; Formats a number in decimal, for a label's name. "\{n}" would follow the user's outradix.
zest.digit function n, power, substr("0123456789", (n/power)#10, 1)
zest.decimal function n, substr(zest.digit(n,100000)+zest.digit(n,10000)+zest.digit(n,1000)+zest.digit(n,100)+ \
    zest.digit(n,10)+zest.digit(n,1), (n<100000)+(n<10000)+(n<1000)+(n<100)+(n<10), 0)

zest.inline.call macro argRoutine
    align   2, 0
    jsr     (argRoutine).l
    endm

; Emits a zero-terminated text as it was written, whatever `charset` the game has set.
zest.inline.text macro
    save
    charset
    dc.b    ALLARGS, 0
    restore
    align   2, 0
    endm

; Ends an assertion with a byte that says whether the test has a custom message, followed by that message.
zest.inline.message macro argMessage, argExtra
    ifnb    argExtra
    error   "There are too many arguments. A message is the last one."
    endif
    ifb     argMessage
    dc.w    0
    else
    ifquoted argMessage
    zest.inline.text 1, argMessage
    else
    error   "There are too many arguments, or this message lacks its quotes."
    endif
    endif
    endm

zest.inline.require macro argLast, argUsage
    ifb     argLast
    error   argUsage
    endif
    endm

zest.inline.refuse macro argUnwanted, argUsage
    ifnb    argUnwanted
    error   argUsage
    endif
    endm

; Checks a number's range, and sets zest.value to it.
zest.inline.within macro argValue, argLowest, argHighest, argWhat
zest.value set argValue
    if      ((argValue)<(argLowest)) || ((argValue)>(argHighest))
    error   argWhat+" must be from "+zest.decimal(argLowest)+" to "+zest.decimal(argHighest)+"."
    endif
    endm

; Sets zest.size to the bytes that a macro's .b, .w or .l stands for.
zest.inline.size macro argAttribute, argDefault
    switch  lowstring(argAttribute)
    case    ""
zest.size set argDefault
    case    "b"
zest.size set 1
    case    "w"
zest.size set 2
    case    "l"
zest.size set 4
    elsecase
zest.size set 4
    error   "The size must be .b, .w or .l."
    endcase
    endm

; Emits values of zest.size bytes each. A value that does not fit is an error.
zest.inline.sized macro
    switch  zest.size
    case    1
    dc.b    ALLARGS
    case    2
    dc.w    ALLARGS
    elsecase
    dc.l    ALLARGS
    endcase
    endm

; Emits one value of zest.size bytes, zero-extended to a long.
zest.inline.long macro argValue
    if      zest.size<4
    dc.b    [4-zest.size]0
    endif
    zest.inline.sized argValue
    endm

; Emits a list of such values, and then the optional message. Sets zest.listEnd to the address after the values.
zest.inline.list macro
zest.itemsLeft set ARGCOUNT
    irp     argItem, ALLARGS
zest.itemsLeft set zest.itemsLeft-1
    ifquoted argItem
    if      (zest.itemsLeft>0) || (ARGCOUNT==1)
    error   "Only the message, which follows the values, goes in double quotes."
    endif
    align   2, 0
    zest.inline.message argItem
    else
    zest.inline.sized argItem
zest.listEnd set *
    if      zest.itemsLeft==0
    align   2, 0
    zest.inline.message
    endif
    endif
    endm
    endm
zest.listEnd set 0

; Emits the address of the list's end, and then the list.
zest.inline.counted macro
    zest.inline.newLabel "zest.list."
    dc.l    {zest.label}
    zest.inline.list ALLARGS
{zest.label} equ zest.listEnd
    endm

; The runner's labels would end the scope of the user's .local names, so they are defined later, with the routines.
; Until then their addresses wait in zest.address.N, under the names in zest.name.N.
zest.laterLabels set 0
zest.inline.labelLater macro argName, argAddress=*
zest.id set zest.decimal(zest.laterLabels)
zest.name.{zest.id} set argName
zest.address.{zest.id} set argAddress
zest.laterLabels set zest.laterLabels+1
    endm

; Sets zest.label to a name that starts with the stem and has not been used.
zest.labelCount set 0
zest.inline.newLabel macro argStem
zest.labelCount set zest.labelCount+1
zest.label set argStem+zest.decimal(zest.labelCount)
    endm

; Starts a handler, which is user code that the test jumps over and the library calls later.
zest.openHandler set ""
zest.openHandlerEnd set ""
zest.inline.beginHandler macro argKind
    pushv   zest.handlers, zest.openHandler, zest.openHandlerEnd
    zest.inline.newLabel "zest.handler."
zest.openHandler set argKind
zest.openHandlerEnd set zest.label+".end"
    endm

; Starts a handler, and first emits the address of its end.
zest.inline.openHandler macro argKind
    zest.inline.beginHandler argKind
    dc.l    {zest.openHandlerEnd}
    endm

zest.inline.closeHandler macro argKind
    if      zest.openHandler==argKind
    align   2, 0
    rts
    zest.inline.labelLater zest.openHandlerEnd
    popv    zest.handlers, zest.openHandlerEnd, zest.openHandler
    else
    error   "This "+argKind+".end has no "+argKind+".start."
    endif
    endm

zest.inline.requireNoHandler macro
    if      zest.openHandler<>""
    fatal   "A "+zest.openHandler+".start above has no "+zest.openHandler+".end."
    endif
    endm
