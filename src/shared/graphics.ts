export interface Picture {
  width: number;
  height: number;
  /** The pixels are stored row by row, with four bytes each. */
  rgba: Uint8Array;
}

export interface PaletteEntry {
  /** This is the colour as the hardware stores it. */
  raw: number;
  /** This is the colour as 0xRRGGBB. */
  rgb: number;
}

export interface TilemapCell {
  /** This is the cell's address in video memory. */
  address: number;
  tile: number;
  /** Names the attributes that are set, such as `flip x`, `palette 1` or `priority`. */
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

/** Holds video memory decoded for display, in the same shape for every machine. */
export interface VideoInspection {
  tiles: { picture: Picture; tileSize: number; count: number };
  tilemap: { picture: Picture; columns: number; rows: number; cells: TilemapCell[] };
  sprites: Sprite[];
  palette: PaletteEntry[];
  registers: { name: string; value: number; meaning: string }[];
}
