import type { Pass } from './pass.ts';

export interface StructType {
  /** Each field's name starts with its separator, as in `_x`. */
  fields: { name: string; offset: number }[];
  size: number;
}

export interface OpenStruct extends StructType {
  name: string;
  separator: string;
  isUnion: boolean;
  offset: number;
  frame: number;
}

/** Defines a label or, inside a struct, a field. */
export function placeLabel(pass: Pass, name: string): void {
  const struct = pass.structs.at(-1);
  if (struct) struct.fields.push({ name: struct.separator + name, offset: struct.offset });
  else pass.defineLabel(name);
}

/** Reserves an instance of a struct, and defines a label for each field. */
export function placeStruct(pass: Pass, label: string, type: StructType): void {
  const outer = pass.structs.at(-1);
  if (label) placeLabel(pass, label);
  for (const field of type.fields) {
    const offset = pass.address + field.offset;
    if (outer) outer.fields.push({ name: (label && outer.separator + label) + field.name, offset });
    else if (label) pass.define(label + field.name, 'label', BigInt(offset));
  }
  pass.skip(type.size);
}
