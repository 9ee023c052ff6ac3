const OTHER_MACHINES: Record<string, string> = {
  'the Game Boy':
    'cartridgetype computechecksum computecomplementcheck computegbchecksum computegbcomplementcheck countrycode ' +
    'destinationcode endgb gbheader licenseecodenew licenseecodeold name nintendologo ramsize romdmg romgbc ' +
    'romgbconly romsgb romsize version',
  'the 6502 family':
    '8bit 16bit 24bit accu computesneschecksum endemuvector endines endlynx endnativevector endsnes exhirom ' +
    'fastrom hirom index inesheader lorom lynxheader nowdc slowrom smc snesemuvector snesexpandedheader ' +
    'snesheader snesnativevector wdc',
  'the 68000':
    'computesmdchecksum endmcdheader endmcdspheader endmdvectors endng endngsoftdip endngvectors endsmd ' +
    'mcdheader mcdspheader mdvectors ngheader ngsoftdip ngvectors smdheader',
  'the eZ80': 'adl',
};

/** Maps each directive that belongs inside a block to the directive that opens the block. */
const OPENERS: Partial<Record<string, string>> = {
  '.enda': '.asciitable',
  '.ende': '.enum',
  '.endhex': '.hex block',
  '.endme': '.memorymap',
  '.endro': '.rombankmap',
  '.endsms': '.smsheader',
  '.endst': '.struct or .dstruct',
  '.endu': '.union',
  '.nextu': '.union',
  '.union': '.enum, .struct or .ramsection',
};

/** Says why a directive of WLA DX's manual cannot be used here. It returns undefined for any other word. */
export function whyUnsupported(directive: string): string | undefined {
  if (directive === '.input') return '.input is not supported: a build asks no questions. Use -D NAME=VALUE.';
  if (directive === '.e') return '.e is reserved by WLA DX, where it ends the source early. Remove it.';
  if (OPENERS[directive]) return `This ${directive} has no ${OPENERS[directive]} before it.`;
  const machine = Object.keys(OTHER_MACHINES).find((key) =>
    OTHER_MACHINES[key].split(' ').includes(directive.slice(1)),
  );
  return machine && `${directive} is a directive for ${machine}, not for the Z80.`;
}
