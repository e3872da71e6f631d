// Sass values as the protocol carries them. Values hold values, so their types are written out.
import {
  bool,
  choice,
  type Decoded,
  double,
  enumOf,
  later,
  message,
  type Message,
  optional,
  plain,
  repeated,
  string,
  uint32,
} from './schema.js';

const Separator = enumOf('comma', 'space', 'slash', 'undecided');
const InnerValue = later(() => Value);
const InnerCalculation = later(() => Calculation);
const InnerPart = later(() => CalculationPart);

const SassString = message({ text: plain(1, string), quoted: plain(2, bool) });

const SassNumber = message({
  value: plain(1, double),
  numerators: repeated(2, string),
  denominators: repeated(3, string),
});
export type SassNumber = Decoded<typeof SassNumber>;

/** A channel that is not set is missing. */
const Color = message({
  space: plain(1, string),
  channel1: optional(2, double),
  channel2: optional(3, double),
  channel3: optional(4, double),
  alpha: optional(5, double),
});
export type Color = Decoded<typeof Color>;

/** Something that stays in the compiler, and that the host can only pass back. */
const Opaque = message({ id: plain(1, uint32) });

const HostFunction = message({ id: plain(1, uint32), signature: plain(2, string) });
export type HostFunction = Decoded<typeof HostFunction>;

export interface CalculationPart {
  readonly number?: SassNumber;
  readonly string?: string;
  readonly interpolation?: string;
  readonly operation?: {
    readonly operator: '+' | '-' | '*' | '/';
    readonly left?: CalculationPart;
    readonly right?: CalculationPart;
  };
  readonly calculation?: Calculation;
}

const CalculationPart: Message<CalculationPart> = message({
  number: choice(1, SassNumber),
  string: choice(2, string),
  interpolation: choice(3, string),
  operation: choice(
    4,
    message({
      operator: plain(1, enumOf('+', '-', '*', '/')),
      left: optional(2, InnerPart),
      right: optional(3, InnerPart),
    }),
  ),
  calculation: choice(5, InnerCalculation),
});

export interface Calculation {
  readonly name: string;
  readonly arguments: readonly CalculationPart[];
}

const Calculation: Message<Calculation> = message({ name: plain(1, string), arguments: repeated(2, InnerPart) });

export interface List {
  readonly separator: typeof Separator.zero;
  readonly hasBrackets: boolean;
  readonly contents: readonly Value[];
}

export interface ArgumentList extends Omit<List, 'hasBrackets'> {
  /** From 1 for those of the compiler, within one call. 0 for one that the host made. */
  readonly id: number;
  readonly keywords: readonly { readonly key: string; readonly value?: Value }[];
}

export interface Value {
  readonly string?: Decoded<typeof SassString>;
  readonly number?: SassNumber;
  readonly list?: List;
  readonly map?: { readonly entries: readonly { readonly key?: Value; readonly value?: Value }[] };
  readonly singleton?: 'true' | 'false' | 'null';
  readonly compilerFunction?: Decoded<typeof Opaque>;
  readonly hostFunction?: HostFunction;
  readonly argumentList?: ArgumentList;
  readonly calculation?: Calculation;
  readonly compilerMixin?: Decoded<typeof Opaque>;
  readonly compilerModule?: Decoded<typeof Opaque>;
  readonly color?: Color;
}

const List = message({
  separator: plain(1, Separator),
  hasBrackets: plain(2, bool),
  contents: repeated(3, InnerValue),
});

const MapEntry = message({ key: optional(1, InnerValue), value: optional(2, InnerValue) });

const ArgumentList = message({
  id: plain(1, uint32),
  separator: plain(2, Separator),
  contents: repeated(3, InnerValue),
  // A proto3 map is a repeated pair.
  keywords: repeated(4, message({ key: plain(1, string), value: optional(2, InnerValue) })),
});

export const Value: Message<Value> = message({
  string: choice(1, SassString),
  number: choice(2, SassNumber),
  list: choice(5, List),
  map: choice(6, message({ entries: repeated(1, MapEntry) })),
  singleton: choice(7, enumOf('true', 'false', 'null')),
  compilerFunction: choice(8, Opaque),
  hostFunction: choice(9, HostFunction),
  argumentList: choice(10, ArgumentList),
  calculation: choice(12, Calculation),
  compilerMixin: choice(13, Opaque),
  compilerModule: choice(15, Opaque),
  color: choice(14, Color),
});
