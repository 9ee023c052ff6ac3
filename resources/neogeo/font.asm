; Zester's S ROM: ASCII in colour 1 on colour 2. A character's tile is its code, and the top and bottom of its 8x16
; form are its code plus $100 and plus $200. Every other tile is clear.

    cpu     68000

TILE_BYTES  equ 32
BANK_BYTES  equ $100*TILE_BYTES
ROM_BYTES   equ $20000
FIRST_CODE  equ $20
EACH_ROW    equ $0101010101010101
PAPER       equ $22*EACH_ROW

; A tile is four strips, each two pixels wide, with a byte to a row and the left pixel in the low half of it.
; `right` is the bit number, in a row of the drawing, of the strip's right pixel. Ink is one less than paper.
strip   function rows, right, PAPER-(rows>>(right+1)&EACH_ROW)-(rows>>right&EACH_ROW)*$10

; Four rows become eight, each twice.
apart   function rows, (rows|rows<<16)&$0000FFFF0000FFFF
doubled function rows, ((apart(rows)|apart(rows)<<8)&$00FF00FF00FF00FF)*$101

; The ROM has the right half of a tile first.
tile macro part, drawing
    org     part*BANK_BYTES+code*TILE_BYTES
bits set drawing
    dc.q    strip(bits,2), strip(bits,0), strip(bits,6), strip(bits,4)
    endm

; The next character: a byte to a row, from the top, with the left pixel in bit 7.
glyph macro rows
    tile    0, rows
    tile    1, doubled(rows>>32)
    tile    2, doubled(rows&$FFFFFFFF)
code set code+1
    endm

code set FIRST_CODE
    glyph   $0000000000000000   ; space
    glyph   $1818181810001800   ; !
    glyph   $6C6C240000000000   ; "
    glyph   $00347E34347E3400   ; #
    glyph   $083E683C0A7C0800   ; $
    glyph   $6264080810264600   ; %
    glyph   $3864683A6A643A00   ; &
    glyph   $1818080000000000   ; '
    glyph   $0C10303030100C00   ; (
    glyph   $30080C0C0C083000   ; )
    glyph   $005A3C183C5A0000   ; *
    glyph   $0018187E18180000   ; +
    glyph   $0000000000181820   ; ,
    glyph   $0000003E00000000   ; -
    glyph   $0000000000181800   ; .
    glyph   $02060C1830604000   ; /
    glyph   $3C62666A72623C00   ; 0
    glyph   $1838581818187E00   ; 1
    glyph   $3C42023C60607E00   ; 2
    glyph   $7C02023C02027C00   ; 3
    glyph   $646464647E040400   ; 4
    glyph   $7E60607C02423C00   ; 5
    glyph   $1C20607C62623C00   ; 6
    glyph   $7E02040818181800   ; 7
    glyph   $3C62623C62623C00   ; 8
    glyph   $3C62623E02043800   ; 9
    glyph   $0018180000181800   ; :
    glyph   $0018180000181820   ; ;
    glyph   $0006186018060000   ; <
    glyph   $00007E00007E0000   ; =
    glyph   $0060180618600000   ; >
    glyph   $3C42020C18001800   ; ?
    glyph   $3C626E6A6E603E00   ; @
    glyph   $3C6262627E626200   ; A
    glyph   $7C62627C62627C00   ; B
    glyph   $3C62606060623C00   ; C
    glyph   $7864626262647800   ; D
    glyph   $7E60607860607E00   ; E
    glyph   $7E60607860606000   ; F
    glyph   $3C62606E62623E00   ; G
    glyph   $6262627E62626200   ; H
    glyph   $3C18181818183C00   ; I
    glyph   $1E06060606463C00   ; J
    glyph   $6264687068646200   ; K
    glyph   $6060606060627E00   ; L
    glyph   $62766A6A62626200   ; M
    glyph   $6272726A6A666200   ; N
    glyph   $3C62626262623C00   ; O
    glyph   $7C6262627C606000   ; P
    glyph   $3C6262626A643A00   ; Q
    glyph   $7C6262627C646200   ; R
    glyph   $3C62703C0E463C00   ; S
    glyph   $7E5A181818181800   ; T
    glyph   $6262626262623C00   ; U
    glyph   $6262626234341800   ; V
    glyph   $6262626A6A766200   ; W
    glyph   $6262341834626200   ; X
    glyph   $6262623418181800   ; Y
    glyph   $7E460C1830627E00   ; Z
    glyph   $3C30303030303C00   ; [
    glyph   $406030180C060200   ; backslash
    glyph   $3C0C0C0C0C0C3C00   ; ]
    glyph   $1834620000000000   ; ^
    glyph   $000000000000007F   ; _
    glyph   $3018080000000000   ; `
    glyph   $00003C023E623E00   ; a
    glyph   $60606C7262627C00   ; b
    glyph   $00003C6260623C00   ; c
    glyph   $02023A6662623E00   ; d
    glyph   $00003C627E603C00   ; e
    glyph   $1C32307C30303000   ; f
    glyph   $00003E62623E023C   ; g
    glyph   $60606C7262626200   ; h
    glyph   $1800381818181C00   ; i
    glyph   $0C001C0C0C0C4C38   ; j
    glyph   $6060626478646200   ; k
    glyph   $3818181818180E00   ; l
    glyph   $0000746A6A6A6A00   ; m
    glyph   $00006C7262626200   ; n
    glyph   $00003C6262623C00   ; o
    glyph   $00007C62627C6060   ; p
    glyph   $00003E62623E0202   ; q
    glyph   $00006C7260606000   ; r
    glyph   $00003E703C0E7C00   ; s
    glyph   $30307C3030321C00   ; t
    glyph   $0000626262663A00   ; u
    glyph   $0000626234341800   ; v
    glyph   $0000626A6A6A3400   ; w
    glyph   $0000623418346200   ; x
    glyph   $00006262623E023C   ; y
    glyph   $00007E0418207E00   ; z
    glyph   $0E18186018180E00   ; {
    glyph   $1818181818181818   ; |
    glyph   $7018180618187000   ; }
    glyph   $0000325A4C000000   ; ~

; A gap would be filled with $FF, which is solid colour 15.
clear macro from, to
    org     from
    dc.q    [(to-(from))/8]0
    endm

    clear   0, FIRST_CODE*TILE_BYTES
    clear   code*TILE_BYTES, BANK_BYTES+FIRST_CODE*TILE_BYTES
    clear   BANK_BYTES+code*TILE_BYTES, 2*BANK_BYTES+FIRST_CODE*TILE_BYTES
    clear   2*BANK_BYTES+code*TILE_BYTES, ROM_BYTES
