export interface Member {
  /** The name includes the instances that the member is in, as in `enemies.1.x`. It is empty for unnamed bytes. */
  name: string;
  offset: number;
  size: number;
  /** This is the size in bytes of each of its values, or 0 for a member that only groups or overlays others. */
  valueSize: number;
  /** `SIZE` added this many bytes at its end. */
  padding: number;
  /** This is true for one of several numbered instances. */
  isNumbered: boolean;
  frame: number;
}

export interface Struct {
  name: string;
  size: number;
  padding: number;
  /** The list includes nested members, each after its parent. */
  members: Member[];
  hasUnion: boolean;
}
