.define player.SPEED 2
.define player.MAX_LEFT 256 - 16

.define joypad.PORT $dc
.define joypad.LEFT_BIT 2
.define joypad.RIGHT_BIT 3

.define coin.POINTS $0150
.define sound.COIN 3

.ramsection "player" slot RAM_SLOT
    player instanceof Box
.ends

.section "player.walk" free
    ; Moves the player as the joypad says, but not off the screen.
    ; Changes AF and B.
    player.walk:
        readPort joypad.PORT
        ld b, a ; a pressed button reads as 0
        ld a, (player.left)
        bit joypad.LEFT_BIT, b
        jr z, @left
        bit joypad.RIGHT_BIT, b
        ret nz

        add a, player.SPEED
        cp player.MAX_LEFT
        jr c, @store
        ld a, player.MAX_LEFT
        jr @store

    @left:
        sub player.SPEED
        jr nc, @store
        xor a
    @store:
        ld (player.left), a
        ret
.ends

.section "player.collectCoin" free
    ; Scores the coin whose box is at IY if the player touches it, and then sets carry.
    ; Changes AF, DE and IX.
    player.collectCoin:
        ld ix, player
        call collision.overlaps
        ret nc
        ld de, coin.POINTS
        call score.add
        ld a, sound.COIN
        call sound.play
        scf
        ret
.ends
