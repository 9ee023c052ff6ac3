; Assertions on VRAM, the fix layer, sprites, the palette and the picture. VRAM addresses count words.

expect.vram.toContain macro argAddress, argFirst
    zest.inline.require argFirst, "expect.vram.toContain takes an address and words."
    zest.inline.call zest.run.vram
    dc.w    argAddress
zest.size set 2
    shift
    zest.inline.counted ALLARGS
    endm

expect.vram.toMatch macro argAddress, argSource, argWords, argMessage, argExtra
    zest.inline.require argWords, "expect.vram.toMatch takes an address, a source and a number of words."
    zest.inline.within argWords, 1, 4096, "The number of words"
    zest.inline.call zest.run.vramCopy
    dc.w    argAddress
    dc.l    argSource, zest.value*2
    zest.inline.message argMessage, argExtra
    endm

zest.inline.fixAddress macro argColumn, argRow
    zest.inline.within argColumn, 0, zest.FIX_COLUMNS-1, "The column"
    zest.inline.within argRow, 0, zest.FIX_ROWS-1, "The row"
zest.fixAddress set zest.FIXMAP+(argColumn)*zest.FIX_ROWS+(argRow)
    endm

expect.fix.toHaveTile macro argColumn, argRow, argEntry, argMessage, argExtra
    zest.inline.require argEntry, "expect.fix.toHaveTile takes a column, a row and a word."
    zest.inline.fixAddress argColumn, argRow
    zest.inline.call zest.run.fixTile
    dc.w    zest.fixAddress, argEntry
    zest.inline.message argMessage, argExtra
    endm

; The text follows the game's charset, as the game's own strings do.
expect.fix.toHaveText macro argColumn, argRow, argText, argMessage, argExtra
    ifquoted argText
    zest.inline.fixAddress argColumn, argRow
    zest.inline.within strlen(argText), 1, zest.FIX_COLUMNS-(argColumn), "From this column, the text's length"
    zest.inline.call zest.run.fixText
    dc.w    zest.fixAddress, strlen(argText)
    dc.b    argText
    align   2, 0
    zest.inline.message argMessage, argExtra
    else
    error   "expect.fix.toHaveText takes a column, a row and a text in double quotes."
    endif
    endm

; Checks one property of a sprite, which the routine at zest.sprite.NAME reads.
zest.inline.sprite macro argProperty, argSprite, argRow, argValue, argMessage, argExtra
    zest.inline.require argValue, "This assertion takes a sprite's number, and what to expect of it."
    zest.inline.within argSprite, 0, zest.SPRITES-1, "The sprite's number"
    zest.inline.within argRow, 0, 31, "The row"
    zest.inline.call zest.run.sprite
    dc.l    zest.sprite.argProperty, zest.check.sprite.argProperty
    dc.w    argSprite, argRow
    dc.l    argValue
    zest.inline.message argMessage, argExtra
    endm

expect.sprite.toBeAt macro argSprite, argX, argY, argMessage, argExtra
    zest.inline.require argY, "expect.sprite.toBeAt takes a sprite's number, x and y."
    zest.inline.sprite x, argSprite, 0, (argX)&511, argMessage, argExtra
    zest.inline.sprite y, argSprite, 0, (argY)&511, argMessage, argExtra
    endm

expect.sprite.toHaveHeight macro argSprite, argValue, argMessage, argExtra
    zest.inline.sprite height, argSprite, 0, argValue, argMessage, argExtra
    endm

expect.sprite.toHaveShrink macro argSprite, argValue, argMessage, argExtra
    zest.inline.sprite shrink, argSprite, 0, argValue, argMessage, argExtra
    endm

expect.sprite.toBeChained macro argSprite, argValue, argMessage, argExtra
    zest.inline.sprite chained, argSprite, 0, argValue, argMessage, argExtra
    endm

expect.sprite.toHaveTile macro
    zest.inline.sprite tile, ALLARGS
    endm

expect.sprite.toHavePalette macro
    zest.inline.sprite palette, ALLARGS
    endm

expect.sprites.count.toBe macro argValue, argMessage, argExtra
    zest.inline.require argValue, "expect.sprites.count.toBe takes a number."
    zest.inline.sprite count, 0, 0, argValue, argMessage, argExtra
    endm

; This is a request, so that Zester can draw the colours. On a console, the ROM compares them itself.
expect.palette.toContain macro argIndex, argFirst
    zest.inline.require argFirst, "expect.palette.toContain takes an index and colours."
    zest.inline.within argIndex, 0, 4095, "The index"
    zest.inline.request zest.run.palette, "palette"
    zest.inline.endRequestWithList ALLARGS
    endm

expect.screen.toMatchSnapshot macro argName, argMessage, argExtra
    ifquoted argName
    zest.inline.request zest.request.skipCheck, "screen"
    zest.inline.text argName
    zest.inline.endRequest argMessage, argExtra
    else
    error   "expect.screen.toMatchSnapshot takes a name in double quotes."
    endif
    endm
