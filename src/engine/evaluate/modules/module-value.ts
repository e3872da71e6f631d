// Between a module and the value that a stylesheet holds for it.
import { defaultNamespace } from '../../parser/module-rules.js';
import { type ModuleReference, SassModule } from '../../values/module.js';
import type { Module } from './module.js';

interface Reference extends ModuleReference {
  readonly module: Module;
}

const values = new WeakMap<Module, SassModule>();

export function moduleAsValue(module: Module): SassModule {
  let value = values.get(module);
  if (value === undefined) {
    const reference: Reference = { name: defaultNamespace(module.url ?? '') ?? '', module };
    values.set(module, (value = new SassModule(reference)));
  }
  return value;
}

export function moduleOfValue(value: SassModule): Module {
  return (value.reference as Reference).module;
}
