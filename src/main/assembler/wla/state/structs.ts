export interface Member {
  /** With the names of the instances that it is in: `enemies.1.x`. Empty for bytes without a name. */
  name: string;
  offset: number;
  size: number;
  /** Bytes of each of its values; 0 for a member that only groups or overlays others. */
  valueSize: number;
  /** Bytes that SIZE added at its end. */
  padding: number;
  /** One of several instances. */
  isNumbered: boolean;
  frame: number;
}

export interface Struct {
  name: string;
  size: number;
  padding: number;
  /** Nested ones too, each after its parent. */
  members: Member[];
  hasUnion: boolean;
}
