/** Reads WLA DX's symbol files, versions 1 to 3, and the no$gmb form, which is labels with no heading. */
import { UserError } from '../../../shared/diagnostics.ts';
import { decodeText } from '../encoding.ts';
import type { NamedBytes } from '../zip.ts';
import { emptySymbolFile, type SymbolFile, type SymbolFormat } from './symbol-file.ts';

/** The first line that is not a comment must be a heading or a label. */
const FIRST_ROW = /^\s*(\[[^\]]*\]|[0-9a-f]+:[0-9a-f]+\s)/i;
/** Comments at the top of a file end within this many bytes. */
const PREAMBLE_BYTES = 4096;

type Row = { pattern: RegExp; add(file: SymbolFile, fields: string[]): void };

const hex = (digits: string): number => parseInt(digits, 16);
/** `#` stands for a hex number and `*` for the rest of the line. */
const row = (layout: string, add: Row['add']): Row => ({
  pattern: new RegExp(
    `^${layout.replace('*', '(\\S.*)').replaceAll('#', '([0-9a-f]{1,16})').replaceAll(' ', '\\s+')}$`,
    'i',
  ),
  add,
});

const ROWS = new Map<string, Row>(
  Object.entries({
    labels: row('#:# *', (file, [bank, address, name]) =>
      file.labels.push({ name, bank: hex(bank), address: hex(address) }),
    ),
    definitions: row('# *', (file, [value, name]) => file.definitions.set(name, hex(value))),
    sections: row('# #:# # # *', (file, [romOffset, bank, bankOffset, address, size, name]) =>
      file.sections.push({
        name,
        romOffset: hex(romOffset),
        bankOffset: hex(bankOffset),
        bank: hex(bank),
        address: hex(address),
        size: hex(size),
      }),
    ),
    ramsections: row('#:# # # *', (file, [bank, , address, size, name]) =>
      file.ramSections.push({ name, bank: hex(bank), address: hex(address), size: hex(size) }),
    ),
    'source files': row('# # *', (file, [index, crc, path]) =>
      file.sources.set(`${hex(index)}`, { path, crc: hex(crc) }),
    ),
    'source files v2': row('#:# # *', (file, [object, index, crc, path]) =>
      file.sources.set(`${hex(object)}:${hex(index)}`, { path, crc: hex(crc) }),
    ),
    'addr-to-line mapping': row('#:# #:#', (file, [bank, address, index, line]) =>
      file.lines.push({ bank: hex(bank), address: hex(address), source: `${hex(index)}`, line: hex(line) }),
    ),
    'addr-to-line mapping v2': row(
      '# #:# # #:#:#',
      (file, [romOffset, bank, bankOffset, address, object, index, line]) =>
        file.lines.push({
          romOffset: hex(romOffset),
          bankOffset: hex(bankOffset),
          bank: hex(bank),
          address: hex(address),
          source: `${hex(object)}:${hex(index)}`,
          line: hex(line),
        }),
    ),
    'rom checksum': row('#', (file, [crc]) => (file.romChecksum = hex(crc))),
  }),
);

function parse({ name: path, bytes }: NamedBytes): SymbolFile {
  const file = emptySymbolFile();
  let heading = 'labels';
  for (const [index, wholeLine] of decodeText(bytes).split('\n').entries()) {
    const line = wholeLine.split(';', 1)[0].trim();
    if (line.startsWith('[') && line.endsWith(']')) {
      heading = line.slice(1, -1).trim().toLowerCase();
      continue;
    }
    // Unknown headings are skipped, as the format's documentation asks.
    const expected = ROWS.get(heading);
    if (!line || !expected) continue;
    const fields = expected.pattern.exec(line);
    const problem = (): string =>
      `${path}:${index + 1}: this is not a line of a symbol file's [${heading}]. Link the ROM again with wlalink -S.`;
    if (fields) expected.add(file, fields.slice(1));
    else if (heading.startsWith('addr-to-line')) file.warnings.push(problem());
    // Tests are found by their labels, so a label that is left out could hide a test.
    else throw new UserError(problem());
  }
  if (file.labels.length === 0)
    throw new UserError(`${path} has no labels. Link the ROM again with wlalink -S.`);
  return file;
}

export const wlaSym: SymbolFormat = {
  extensions: ['.sym'],
  recognises: (bytes) => FIRST_ROW.test(decodeText(bytes.subarray(0, PREAMBLE_BYTES)).replace(/;.*/g, '')),
  parse,
};
