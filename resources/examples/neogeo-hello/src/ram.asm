; The game's variables.

    org     RAMSTART
Variables:
Frames:     ds.w    1                   ; VBlanks since the game began
            ds.b    254                 ; room for more
VariablesEnd:
