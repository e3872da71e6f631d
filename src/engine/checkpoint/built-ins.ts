// How a checkpoint names what is built in. Which members there are depends on the level of the file that asks.
import type { Machine } from '../evaluate/machine.js';
import type { Module } from '../evaluate/modules/module.js';
import { LANGUAGES, type Level, levelOf } from '../source/language.js';
import { required } from './items.js';

/** The level of the compile is in the key, so that of the file is enough. */
export function readLevel({ loader }: Machine, fileLanguage: string): Level {
  return levelOf(loader.levels.main.compileLanguage, required(LANGUAGES.find((known) => known === fileLanguage)));
}

export function builtInModuleName(name: string, level: Level): string {
  return `${name} ${level.fileLanguage}`;
}

export function readBuiltInModule(vm: Machine, written: string): Module {
  const [name, fileLanguage] = written.split(' ');
  return required(vm.library.module(name, readLevel(vm, fileLanguage)));
}
