/** A request is a call from a test to the emulator. resources/lib/z80/zester/requests.asm describes the ROM's side. */
import type { LabelIndex } from '../../program/label-index.ts';
import type { Label, Program, Site } from '../../program/program.ts';
import type { ByteReader } from '../libraries/bundled/byte-reader.ts';
import { CPU_LAYOUTS } from '../libraries/bundled/cpu-layouts.ts';
import { LibraryImage, requireVersion } from '../libraries/bundled/library-image.ts';

const REQUESTS_VERSION = 1;

/** Reads one request in the ROM. Its arguments are read in order. */
export class Request {
  /** This is the site of the call instruction that makes the request. */
  readonly site: Site;
  readonly name: string;
  /** This is the test's custom failure message, or '' if it has none. */
  readonly message: string;
  private readonly image: LibraryImage;
  private readonly reader: ByteReader;
  /** Adding this to a site in the request's bank gives the site's CPU address. */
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

  /** Returns the CPU address of the next byte to be read. */
  get address(): number {
    return this.reader.position + this.addressOffset;
  }

  /** Returns one more than the highest number that an argument can hold. */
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

  /** Reads all the remaining arguments as numbers. */
  values(): number[] {
    const values: number[] = [];
    while (this.reader.position < this.end) values.push(this.value());
    return values;
  }
}

interface RequestTable {
  image: LibraryImage;
  requests: Request[];
  /** Maps each port that a controller mock answers to the address of the byte that its reads are ANDed with. */
  mockedPorts: Map<number, number>;
}

/** Returns null for a Program that was built without zester.asm. */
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
