/** What a test asks of the emulator. resources/lib/z80/zester/requests.asm describes the ROM's side. */
import type { LabelIndex } from '../../program/label-index.ts';
import type { Label, Program, Site } from '../../program/program.ts';
import type { ByteReader } from '../libraries/bundled/byte-reader.ts';
import { CPU_LAYOUTS } from '../libraries/bundled/cpu-layouts.ts';
import { LibraryImage, requireVersion } from '../libraries/bundled/library-image.ts';

const REQUESTS_VERSION = 1;

/** One request in the ROM. Its values are read in turn. */
export class Request {
  /** Of its call. */
  readonly site: Site;
  readonly name: string;
  /** The test's own message, or ''. */
  readonly message: string;
  private readonly image: LibraryImage;
  private readonly reader: ByteReader;
  /** A CPU address in the request's bank, less its site. */
  private readonly addressOffset: number;
  private readonly end: Site;

  constructor(image: LibraryImage, { site, address }: Label) {
    this.site = site;
    this.image = image;
    this.addressOffset = address - site;
    this.reader = image.readRom(site + image.layout.callSize);
    this.end = this.value() - this.addressOffset;
    this.name = this.text();
    const message = image.readRom(this.end);
    this.message = message.number(1) === 0 ? '' : message.text();
  }

  /** The CPU address of what would be read next. */
  get address(): number {
    return this.reader.position + this.addressOffset;
  }

  /** One more than the highest value. */
  get valueLimit(): number {
    return 256 ** this.image.layout.pointerSize;
  }

  value(size = this.image.layout.pointerSize): number {
    return this.reader.number(size);
  }

  text(): string {
    const text = this.reader.text();
    this.reader.align(this.image.layout.alignment);
    return text;
  }

  /** All that are left. */
  values(): number[] {
    const values: number[] = [];
    while (this.reader.position < this.end) values.push(this.value());
    return values;
  }
}

interface RequestTable {
  image: LibraryImage;
  requests: Request[];
  /** For each port that a controller mock answers, the address of the byte to AND its reads with. */
  mockedPorts: Map<number, number>;
}

/** Null for a Program built without zester.asm. */
export function readRequests(program: Program, labels: LabelIndex): RequestTable | null {
  const table = labels.named('zest.requests');
  const layout = CPU_LAYOUTS[program.system];
  if (!table) return null;
  const image = new LibraryImage(program, labels, layout);
  const header = image.readRom(table.site);
  requireVersion(header.number(1), REQUESTS_VERSION);
  const pointer = (): number => header.number(layout.pointerSize);
  const mockedPorts = new Map(Array.from({ length: header.number(1) }, () => [pointer(), pointer()]));
  const requests = image.matching(/^zest\.request\.\d+$/).map((label) => new Request(image, label));
  return { image, requests, mockedPorts };
}
