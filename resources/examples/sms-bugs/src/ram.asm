.define sprites.MAX 64

.define map.COLUMNS 16
.define map.ROWS 12
.define map.SIZE map.COLUMNS * map.ROWS

.ramsection "game" slot RAM_SLOT
    score: dsb 3
    sprites.count: db
    sprites.ys: dsb sprites.MAX
    sprites.xsAndTiles: dsb sprites.MAX * 2
    map.tiles: dsb map.SIZE
.ends
