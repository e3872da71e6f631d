// Modules and their exports. A framework has hundreds of modules and thousands of members, of which the rest of an
// entry uses a few, so each part is decoded when it is first asked for.
import type { CssNode } from '../css/nodes.js';
import type { Callable } from '../evaluate/calls/callable.js';
import { linksOf, type ModuleChain, NO_MODULES } from '../evaluate/modules/chain.js';
import type { Exports } from '../evaluate/modules/exports.js';
import type { Forward, Module } from '../evaluate/modules/module.js';
import type { Cell } from '../evaluate/reuse/cell.js';
import type { Value } from '../values/value.js';
import { readBuiltInModule } from './built-ins.js';
import { readCallable, writeCallable } from './callables.js';
import { type Decoder, once } from './codec.js';
import { type CssEncoder, readCss } from './css.js';
import { bit, Cursor, type Data, required } from './items.js';
import { readSites, writeSites } from './sites.js';

/** A module or its exports: the name of a `sass:` module, or else an item. */
type Reference = string | number;

export function writeModule(encoder: CssEncoder, module: Module): Reference {
  return encoder.builtInModuleOf(module) ?? encoder.object(module, fieldsOfModule);
}

function fieldsOfModule(encoder: CssEncoder, module: Module): Data[] {
  // The rules of the CSS refer to the sites.
  const sites = writeSites(encoder, module.sites);
  return [
    module.url === undefined ? null : encoder.files.idOf({ url: module.url }),
    bit(module.hasCss),
    bit(module.hasExtends),
    writeExports(encoder, module.exports),
    sites,
    encoder.writeCss(module.css, false),
    module.upstream.map((upstream) => writeModule(encoder, upstream)),
    writeComments(encoder, module.comments ?? []),
    encoder.items.add([writeForwards(encoder, module.forwards), module.defaults ?? null]),
  ];
}

export function readModule(decoder: Decoder, fields: Cursor): Module {
  const builtIn = fields.textIfAny();
  return builtIn === undefined ? decoder.object(fields.count(), moduleOf) : readBuiltInModule(decoder.vm, builtIn);
}

function moduleOf(decoder: Decoder, fields: Cursor): Module {
  return new StoredModule(decoder, fields);
}

class StoredModule implements Module {
  readonly url: string | undefined;
  readonly hasCss: boolean;
  readonly hasExtends: boolean;
  readonly exports: Exports;
  private readonly decoder: Decoder;
  private readonly fields: Cursor;
  private output: Pick<Module, 'sites' | 'css' | 'upstream' | 'comments'> | undefined = undefined;
  private configurable: Pick<Module, 'forwards' | 'defaults'> | undefined = undefined;

  constructor(decoder: Decoder, fields: Cursor) {
    this.url = fields.skipsNull() ? undefined : decoder.files.urlOf(fields.count());
    this.hasCss = fields.flag();
    this.hasExtends = fields.flag();
    this.exports = readExports(decoder, fields);
    this.decoder = decoder;
    this.fields = fields;
  }

  get sites(): Module['sites'] {
    return this.readOutput().sites;
  }

  get css(): Module['css'] {
    return this.readOutput().css;
  }

  get upstream(): Module['upstream'] {
    return this.readOutput().upstream;
  }

  get comments(): Module['comments'] {
    return this.readOutput().comments;
  }

  get forwards(): Module['forwards'] {
    return this.readConfigurable().forwards;
  }

  get defaults(): Module['defaults'] {
    return this.readConfigurable().defaults;
  }

  private readOutput(): NonNullable<StoredModule['output']> {
    const { decoder, fields } = this;
    return (this.output ??= {
      sites: readSites(decoder, fields),
      css: readCss(decoder, fields),
      upstream: fields.list((modules) => readModule(decoder, modules)),
      comments: readComments(decoder, fields),
    });
  }

  private readConfigurable(): NonNullable<StoredModule['configurable']> {
    if (this.configurable !== undefined) return this.configurable;
    // Its item is named after the fields of the output.
    this.readOutput();
    const fields = this.decoder.items.open(this.fields.count());
    const forwards = readForwards(this.decoder, fields);
    return (this.configurable = { forwards, defaults: fields.skipsNull() ? undefined : fields.texts() });
  }
}

export function writeComments(encoder: CssEncoder, comments: Iterable<readonly [Module, readonly CssNode[]]>): Data {
  return [...comments].flatMap(([module, nodes]) => [writeModule(encoder, module), encoder.writeCss(nodes, false)]);
}

export function readComments(decoder: Decoder, fields: Cursor): Map<Module, readonly CssNode[]> | undefined {
  const pairs = fields.list((pair) => [readModule(decoder, pair), readCss(decoder, pair)] as const);
  return pairs.length === 0 ? undefined : new Map(pairs);
}

export function writeForwards(encoder: CssEncoder, forwards: readonly Forward[]): Data {
  return forwards.flatMap(({ module, rule: { prefix, filter } }) => [
    writeModule(encoder, module),
    prefix ?? null,
    filter === undefined ? null : [filter.mode, [...filter.variables], [...filter.callables]],
  ]);
}

export function readForwards(decoder: Decoder, fields: Cursor): Forward[] {
  return fields.list((forward) => {
    const module = readModule(decoder, forward);
    const prefix = forward.optionalText();
    const names = forward.skipsNull() ? undefined : forward.nested();
    const filter = names && {
      mode: names.oneOf(['show', 'hide']),
      variables: new Set(names.texts()),
      callables: new Set(names.texts()),
    };
    return { module, rule: { prefix, filter } };
  });
}

/** Writes the links that `chain` has beyond `start`. */
export function writeChain(encoder: CssEncoder, chain: ModuleChain, start = NO_MODULES): Data {
  const links = linksOf(chain).reverse().slice(linksOf(start).length);
  return links.map((exports) => writeExports(encoder, exports));
}

export function readChain(decoder: Decoder, links: Cursor, start = NO_MODULES): ModuleChain {
  return links.rest(() => readExports(decoder, links)).reduce((chain, exports) => chain.plus(exports), start);
}

function writeExports(encoder: CssEncoder, exports: Exports): Reference {
  return encoder.builtInModuleOf(exports) ?? encoder.object(exports, fieldsOfExports);
}

/** Each kind of member is an item of its own: the names, and then a reference for each. */
function fieldsOfExports(encoder: CssEncoder, { variables, functions, mixins, shadowed }: Exports): Data[] {
  const write = <T>(members: ReadonlyMap<string, T>, refer: (member: T, name: string) => Data): Data =>
    members.size === 0
      ? null
      : encoder.items.add([[...members.keys()], [...members].map(([name, member]) => refer(member, name))]);
  const toCell = (cell: Cell<Value>, name: string): Data => {
    const owner = encoder.builtInModuleOf(cell) ?? required(encoder.addressOfCell(cell)).state;
    return name === cell.name ? owner : [owner, cell.name];
  };
  const toCallable = (callable: Callable): Data => writeCallable(encoder, callable);
  return [
    write(variables, toCell),
    write(functions, toCallable),
    write(mixins, toCallable),
    shadowed === undefined ? null : write(shadowed, toCell),
  ];
}

function readExports(decoder: Decoder, fields: Cursor): Exports {
  const builtIn = fields.textIfAny();
  if (builtIn === undefined) return decoder.object(fields.count(), exportsOf);
  return readBuiltInModule(decoder.vm, builtIn).exports;
}

function exportsOf(decoder: Decoder, fields: Cursor): Exports {
  const read = <T>(find: (reference: Data, name: string) => T): ReadonlyMap<string, T> => {
    if (fields.skipsNull()) return new Map();
    const id = fields.count();
    return new StoredMembers(() => decoder.items.open(id), find);
  };
  const toCell = (reference: Data, name: string): Cell<Value> => {
    const place = new Cursor(Array.isArray(reference) ? reference : [reference, name]);
    const builtIn = place.textIfAny();
    if (builtIn === undefined) return decoder.stateOf(place.count()).members.variables.cell(place.text());
    return required(readBuiltInModule(decoder.vm, builtIn).exports.variables.get(place.text()));
  };
  const toCallable = (reference: Data): Callable => readCallable(decoder, new Cursor([reference]).count());
  return {
    variables: read(toCell),
    functions: read(toCallable),
    mixins: read(toCallable),
    shadowed: fields.skipsNull() ? undefined : read(toCell),
  };
}

/** Finds a member when it is asked for by name, and all of them only when they are listed. */
class StoredMembers<T> implements ReadonlyMap<string, T> {
  private readonly references: () => ReadonlyMap<string, Data>;
  private readonly all: () => ReadonlyMap<string, T>;
  private readonly find: (reference: Data, name: string) => T;

  constructor(open: () => Cursor, find: (reference: Data, name: string) => T) {
    this.find = find;
    this.references = once(() => {
      const fields = open();
      const [names, references] = [fields.nested(), fields.nested()];
      const byName = new Map<string, Data>();
      while (!names.isDone) byName.set(names.text(), references.data());
      return byName;
    });
    this.all = once(() => new Map([...this.references()].map(([name, reference]) => [name, find(reference, name)])));
  }

  get size(): number {
    return this.references().size;
  }

  has(name: string): boolean {
    return this.references().has(name);
  }

  get(name: string): T | undefined {
    const reference = this.references().get(name);
    return reference === undefined ? undefined : this.find(reference, name);
  }

  keys(): MapIterator<string> {
    return this.references().keys();
  }

  values(): MapIterator<T> {
    return this.all().values();
  }

  entries(): MapIterator<[string, T]> {
    return this.all().entries();
  }

  forEach(visit: (member: T, name: string, map: ReadonlyMap<string, T>) => void): void {
    this.all().forEach(visit);
  }

  [Symbol.iterator](): MapIterator<[string, T]> {
    return this.entries();
  }
}
