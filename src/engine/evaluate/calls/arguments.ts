// The arguments of a call. Most calls are bound straight from `codes`; `evaluate` serves the rest.
import { SassError } from '../../source/errors.js';
import type { Span } from '../../source/file.js';
import type { Arguments as ArgumentsNode, Expression } from '../../ast/expressions.js';
import { SassArgumentList, type Separator } from '../../values/list.js';
import type { SassMap } from '../../values/map.js';
import { inspect } from '../../values/serialize.js';
import { type Value, ValueKind } from '../../values/value.js';
import { compileStored, withoutSlash } from '../expressions/slash.js';
import type { Code, Frame, OriginCode } from '../scope/frame.js';
import type { Scope } from '../scope/scope.js';
import { compileOrigin } from '../scope/variables.js';
import { CallSite } from './call-site.js';
import { nameFromString } from './member-names.js';

export interface Arguments {
  positional: Value[];
  named: Map<string, Value> | undefined;
  separator: Separator;
  /** By position, where the callee keeps origins. */
  origins: Span[] | undefined;
  namedOrigins: Map<string, Span> | undefined;
}

export const NO_NAMES: readonly string[] = [];
export const NO_KEYWORDS: ReadonlyMap<string, Value> = new Map();

export class CompiledArguments {
  readonly scope: Scope;
  readonly node: ArgumentsNode;
  /** Those given by position, then those given by name. */
  readonly codes: readonly Code[];
  readonly positionalCount: number;
  readonly names: readonly string[];
  readonly spreads: boolean;
  private readonly rest: Code | undefined;
  private readonly keywordRest: Code | undefined;
  private originCodes: readonly OriginCode[] | undefined = undefined;

  constructor(scope: Scope, node: ArgumentsNode) {
    const { positional, named } = node;
    const codes = new Array<Code>(positional.length + named.length);
    for (let at = 0; at < positional.length; at++) codes[at] = compileStored(scope, positional[at]);
    for (let at = 0; at < named.length; at++) codes[positional.length + at] = compileStored(scope, named[at].value);
    this.scope = scope;
    this.node = node;
    this.codes = codes;
    this.positionalCount = positional.length;
    this.names = named.length === 0 ? NO_NAMES : named.map((argument) => argument.name);
    this.spreads = node.rest !== undefined;
    this.rest = node.rest && scope.compile(node.rest);
    this.keywordRest = node.keywordRest && scope.compile(node.keywordRest);
  }

  /** One for each of `codes`, then one for each spread argument. */
  get origins(): readonly OriginCode[] {
    if (this.originCodes === undefined) {
      const { positional, named, rest, keywordRest } = this.node;
      const nodes = positional.concat(named.map((argument) => argument.value));
      if (rest !== undefined) nodes.push(rest);
      if (keywordRest !== undefined) nodes.push(keywordRest);
      this.originCodes = nodes.map((node) => compileOrigin(this.scope, node));
    }
    return this.originCodes;
  }

  evaluate(frame: Frame, withOrigins: boolean): Arguments {
    const { codes, positionalCount } = this;
    const args = noArguments(withOrigins);
    for (let at = 0; at < codes.length; at++) {
      const value = codes[at](frame);
      const origin = withOrigins ? this.origins[at](frame) : this.node;
      if (at < positionalCount) addPositional(args, value, origin);
      else addNamed(args, this.names[at - positionalCount], value, origin);
    }
    return this.spreads ? this.spread(frame, args) : args;
  }

  /** Adds the arguments that are written with `...`. */
  spread(frame: Frame, args: Arguments = noArguments(false)): Arguments {
    const { scope, node } = this;
    if (this.rest === undefined) return args;
    const rest = this.rest(frame);
    const origin = this.origins[this.codes.length](frame);
    if (rest.kind === ValueKind.Map) {
      this.addMap(args, rest, node.rest!, origin);
    } else if (rest.kind === ValueKind.List) {
      for (let at = 0; at < rest.length; at++) addPositional(args, withoutSlash(scope, rest.at(at), origin), origin);
      args.separator = rest.separator;
      if (rest instanceof SassArgumentList) rest.keywords.forEach((value, name) => addNamed(args, name, value, origin));
    } else {
      addPositional(args, withoutSlash(scope, rest, origin), origin);
    }

    if (this.keywordRest === undefined) return args;
    const keywords = this.keywordRest(frame);
    if (keywords.kind !== ValueKind.Map) {
      throw new SassError(
        `A second "..." argument must be a map of keywords, not ${inspect(keywords)}.`,
        node.keywordRest!,
      );
    }
    this.addMap(args, keywords, node.keywordRest!, this.origins[this.codes.length + 1](frame));
    return args;
  }

  private addMap(args: Arguments, map: SassMap, node: Expression, origin: Span): void {
    for (let at = 0; at < map.size; at++) {
      const key = map.keyAt(at);
      if (key.kind !== ValueKind.String) {
        throw new SassError(`A map spread with "..." needs strings as keys, and ${inspect(key)} is not one.`, node);
      }
      const name = node.file.level.cssEscapes
        ? nameFromString(key, 'A key of this map', new CallSite(this.scope, node))
        : key.text;
      addNamed(args, name, withoutSlash(this.scope, map.valueAt(at), origin), origin);
    }
  }
}

function noArguments(withOrigins: boolean): Arguments {
  const origins = withOrigins ? [] : undefined;
  return { positional: [], named: undefined, separator: 'undecided', origins, namedOrigins: undefined };
}

function addPositional(args: Arguments, value: Value, origin: Span): void {
  args.positional.push(value);
  args.origins?.push(origin);
}

function addNamed(args: Arguments, name: string, value: Value, origin: Span): void {
  (args.named ??= new Map()).set(name, value);
  if (args.origins !== undefined) (args.namedOrigins ??= new Map()).set(name, origin);
}

/** The arguments that a rest parameter gathered, to be passed on. */
export function argumentsOf(list: SassArgumentList): Arguments {
  const { keywords, separator } = list;
  const named = keywords.size === 0 ? undefined : new Map(keywords);
  return { positional: list.items.slice(), named, separator, origins: undefined, namedOrigins: undefined };
}

export function namesOf({ named }: Arguments): readonly string[] {
  return named === undefined ? NO_NAMES : [...named.keys()];
}

/** What a rest parameter gets, once the first `count` positions and the declared names are taken. */
export function restOf({ positional, named, separator }: Arguments, count: number): SassArgumentList {
  return new SassArgumentList(
    positional.slice(count),
    separator === 'undecided' ? 'comma' : separator,
    named ?? NO_KEYWORDS,
  );
}

/** The keywords in a rest parameter, if nothing has asked for them. */
export function unreadKeywords(list: SassArgumentList): string[] | undefined {
  return list.keywordsRead || list.peekKeywords().size === 0 ? undefined : [...list.peekKeywords().keys()];
}
