/** These describe a compiled program's functions and variables, whichever compiler made it. */

/** Every `size` is in bytes. Typedefs and qualifiers are resolved, and an enum or a `_Bool` is an integer. */
export type CType =
  | { kind: 'integer'; size: number; signed: boolean }
  | { kind: 'float'; size: number }
  | { kind: 'pointer'; size: number; target?: CType }
  | { kind: 'array'; size: number; element: CType; count: number }
  /** This is a struct or a union. Its members are kept apart, under `key`, because a struct may point to itself. */
  | { kind: 'struct'; size: number; key: string }
  | { kind: 'unknown'; size: number };

export interface StructMember {
  name: string;
  /** This counts bytes from the start of the struct. */
  offset: number;
  /** A bit field has the type `unknown`, with the size 0. */
  type: CType;
}

export type VariableLocation =
  /**
   * The registers have their debugger names, and the least significant comes first. With `isPartial`, they hold the
   * variable in only a part of its scope, and the debug data does not say which.
   */
  | { kind: 'registers'; names: string[]; isPartial?: boolean }
  /** The offset is from the stack pointer at the function's first instruction, which points at the return address. */
  | { kind: 'stack'; offset: number }
  /** The offset is from the address in a register, such as a frame pointer. */
  | { kind: 'relative'; register: string; offset: number }
  /** A static local has a CPU address. */
  | { kind: 'static'; address: number }
  /** The compiler optimised the variable away, or gave it a place that Zester cannot follow. */
  | { kind: 'unknown' };

export interface LocalVariable {
  name: string;
  type: CType;
  isParameter?: boolean;
  location: VariableLocation;
  /** The variable exists only in these bytes, counted from the function's start. Without them it exists throughout. */
  scope?: { offset: number; size: number };
}
