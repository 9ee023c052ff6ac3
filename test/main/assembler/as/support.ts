/** `¦` stands for a new line. */
export const lines = (source) => source.replaceAll('¦', '\n');
export const atOrigin = (source) => ` cpu 68000\n supmode on\n org $1000\n${lines(source)}\n`;
