export interface Picture {
  width: number;
  height: number;
  /** Four bytes a pixel, row by row. */
  rgba: Uint8Array;
}

export interface PaletteEntry {
  /** The value as the hardware stores it. */
  raw: number;
  /** 0xRRGGBB. */
  rgb: number;
}

export interface TilemapCell {
  /** Where the cell is stored in video memory. */
  address: number;
  tile: number;
  /** Set attributes in words: `flip x`, `palette 1`, `priority`. */
  attributes: string[];
}

export interface Sprite {
  index: number;
  x: number;
  y: number;
  tile: number;
  attributes: string[];
  picture: Picture;
}

/** Video memory decoded for people, in the same shape for every machine. */
export interface VideoInspection {
  tiles: { picture: Picture; tileSize: number; count: number };
  tilemap: { picture: Picture; columns: number; rows: number; cells: TilemapCell[] };
  sprites: Sprite[];
  palette: PaletteEntry[];
  registers: { name: string; value: number; meaning: string }[];
}
