/** One named Go type, with all that is generated for it. Its texts are Go source, apart from the lines of `doc`. */
export interface Declaration {
  name: string;
  doc: string[];
  /** What follows the name, such as `string` or `= Money`. A struct has `fields` instead. */
  underlying?: string;
  fields?: StructField[];
  constants: Constant[];
  /** Undefined for an alias. */
  coder?: Coder;
}

export interface StructField {
  name: string;
  type: string;
  tag?: string;
  doc: string[];
}

export interface Constant {
  name: string;
  value: string;
}

/** The type's `codec.Func`. */
export interface Coder {
  name: string;
  statements: string[];
  /** Whether the type needs `MarshalJSON` and `UnmarshalJSON` to lose nothing. */
  hasMethods: boolean;
  /** A union's table of `codec.Variant`s. */
  variants?: { name: string; entries: string[] };
  /** The expressions in all of these that may name another package. */
  mentions: string[];
}

/** The part of a declaration that a struct's shape decides. */
export interface StructBody extends Pick<Coder, "statements" | "variants" | "mentions"> {
  fields: StructField[];
}
