/** Where an operand lives. A register's place is its index in `Z80.registers`; a pair's is that of its high half. */
export type Place = number;

export const B = 0;
export const C = 1;
export const D = 2;
export const E = 3;
export const H = 4;
export const L = 5;
export const IXH = 6;
export const IXL = 7;
export const IYH = 8;
export const IYL = 9;
export const A = 10;
export const REGISTER_COUNT = 11;

export const AT_HL = 11;
/** `(ix+d)` or `(iy+d)`, whose address is in WZ by the time it is used. */
export const AT_INDEX = 12;
export const IMMEDIATE = 13;

export const BC = B;
export const DE = D;
export const HL = H;
export const IX = IXH;
export const IY = IYH;
export const SP = 14;
