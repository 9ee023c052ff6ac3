/** Formats a value as upper-case hex, padded to the width of `bits`, such as `$0F`. */
export function hex(value: number, bits = 8): string {
  return `$${value
    .toString(16)
    .toUpperCase()
    .padStart(Math.ceil(bits / 4), '0')}`;
}

/** Formats a value as binary, padded to `bits` digits, such as `%00001111`. */
export function binary(value: number, bits = 8): string {
  return `%${value.toString(2).padStart(bits, '0')}`;
}

/** Reads an unsigned value as two's complement. */
export function signed(value: number, bits = 8): number {
  return value >= 2 ** (bits - 1) ? value - 2 ** bits : value;
}

/** Groups digits in thousands, such as `3,284,201`, in the same way in every locale. */
export function grouped(value: number): string {
  const [whole, fraction] = String(value).split('.');
  return whole.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction ? `.${fraction}` : '');
}

/** Formats a count with its noun, such as `1 test` or `2 tests`. */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
}

export function hundredths(value: number): number {
  // `|| 0` turns a negative zero into zero.
  return Math.round(value * 100) / 100 || 0;
}

export function toScanlines(cycles: number, cyclesPerLine: number): number {
  return hundredths(cycles / cyclesPerLine);
}

/** Escapes control and text-direction characters, so that users' text cannot control a terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (character) => {
    const code = character.charCodeAt(0);
    if (character === '\t') return character;
    return code > 0xff ? `\\u${code.toString(16)}` : `\\x${code.toString(16).padStart(2, '0')}`;
  });
}
