import type { Type } from "@eventwright/kit/shapes/shape";
import { allowsNull, basicType, embeds, type GoType, nilKind } from "./classify.ts";

/** How one package refers to the types that have names. */
export type Lookup = (type: Type) => Use | undefined;

export interface Use extends GoType {
  /** Set for the root, whose type has room for null in itself. */
  holdsNull?: boolean;
}

/** A struct's field: its type, and the `codec` function that moves it with the help of `code`. */
export interface MemberUse extends GoType {
  mover: string;
}

/** Writes the Go for each way of using a type. */
export class Uses {
  readonly #lookup: Lookup;

  constructor(lookup: Lookup) {
    this.#lookup = lookup;
  }

  /** Apart from null. */
  value(type: Type): Use {
    return this.#lookup(type) ?? this.underlying(type);
  }

  /** What a type that is no struct is made of, whatever its name. */
  underlying(type: Type): Use {
    const { shape } = type;
    if (shape.kind === "reference") return this.value(shape.target);
    if (shape.kind === "array") {
      const item = this.orNull(shape.items);
      return { type: `[]${item.type}`, code: `codec.Slice(${item.code})` };
    }
    if (shape.kind === "map") {
      const value = this.orNull(shape.values);
      return { type: `map[string]${value.type}`, code: `codec.Map(${value.code})` };
    }
    return basicType(shape) as GoType;
  }

  /** With room for null, if the type allows it. */
  orNull(type: Type, value: Use = this.value(type)): GoType {
    if (value.holdsNull || !allowsNull(type)) return value;
    const kind = nilKind(type);
    if (kind) return { type: value.type, code: `codec.${kind}OrNull(${value.code})` };
    return { type: `*${value.type}`, code: `codec.OrNull(${value.code})` };
  }

  required(type: Type, owner: Type): MemberUse {
    const value = this.value(type);
    if (embeds(type, owner)) return { type: `*${value.type}`, code: `codec.OrNull(${value.code})`, mover: "Required" };
    const { type: goType, code } = this.orNull(type, value);
    return { type: goType, code, mover: "Required" };
  }

  optional(type: Type): MemberUse {
    const { type: goType, code, holdsNull } = this.value(type);
    if (!holdsNull && allowsNull(type)) return { type: `payload.Nullable[${goType}]`, code, mover: "OptionalOrNull" };
    const kind = holdsNull ? undefined : nilKind(type);
    return kind ? { type: goType, code, mover: `Optional${kind}` } : { type: `*${goType}`, code, mover: "Optional" };
  }

  /** As the field of a union, which is nil unless it is the variant that is set. */
  variant(type: Type): GoType & { isNilable: boolean } {
    const { type: goType, code, holdsNull } = this.value(type);
    const isNilable = !holdsNull && nilKind(type) !== undefined;
    return { type: isNilable ? goType : `*${goType}`, code, isNilable };
  }
}
