// Checks one set of settings, whether it is a config file, the flags or a program's options, and makes a layer of it.
import { dirname, extname, resolve, sep } from 'node:path';
import type { CheckedOptions } from '../options/for-engine.js';
import type { LanguageNeed } from './deprecations.js';
import {
  adviceOnPattern,
  intoFolder,
  isFolder,
  mappingOf,
  namesFolder,
  splitMapping,
  withoutBlanks,
  type Mapping,
} from './mapping.js';
import { isGlob, withSlashes } from './glob.js';
import { ALIASES, BUILD_OPTIONS, TARGET_OPTIONS, type BuildSettings } from '../options/table.js';
import type { Option } from '../options/option.js';
import { didYouMean, SettingProblem, shown, type Place } from '../options/problem.js';
import { checkList } from '../options/check.js';
import { readPathText, readValue } from './values.js';

export interface LayerTarget extends Mapping {
  readonly options: CheckedOptions;
}

export interface Layer {
  readonly options: CheckedOptions;
  readonly build: BuildSettings;
  readonly targets: readonly LayerTarget[] | undefined;
  readonly projects: readonly string[];
  readonly needs: readonly LanguageNeed[];
}

type Table = Readonly<Record<string, Option>>;
type Fields = Readonly<Record<string, unknown>>;

/** What other Sass tools call things, where spelling alone would not find our key. */
const KNOWN_ELSEWHERE: Readonly<Record<string, string>> = {
  includePaths: 'loadPaths',
  outputStyle: 'style',
  additionalData: 'prelude',
  sourceMapEmbed: 'embedSourceMap',
  sourceMapContents: 'sourceMapIncludeSources',
  color: 'alertColor',
  unicode: 'alertAscii',
  entries: 'targets',
  workspaces: 'projects',
  input: 'in',
  src: 'in',
  output: 'out',
  outDir: 'out',
  dest: 'out',
};

function fieldsOf(value: unknown, place: Place, wanted: string): Fields {
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return value as Fields;
  throw new SettingProblem(place, `must ${wanted}, not ${shown(value)}.`);
}

function unknownKey(key: string, place: Place, known: readonly string[]): SettingProblem {
  const refuse = (message: string): SettingProblem => new SettingProblem([...place, key], message, 'key');
  if (Object.hasOwn(BUILD_OPTIONS, key)) return refuse(`"${key}" is for the whole build. Move it to the top level.`);
  if (key === 'watch' || key === 'update') return refuse(`"${key}" is no setting. Give the command --${key}.`);
  if (key === 'in' || key === 'out') return refuse(`"${key}" belongs to a target. Move it into "targets": [{ ... }].`);
  const camelCase = key.replace(/^-+/, '').replace(/[-_](.)/g, (_, letter: string) => letter.toUpperCase());
  const meant = Object.hasOwn(KNOWN_ELSEWHERE, camelCase) ? KNOWN_ELSEWHERE[camelCase] : camelCase;
  const hint = known.includes(meant) ? ` Did you mean "${meant}"?` : didYouMean(camelCase, known);
  return refuse(`There is no setting ${shown(key)}.${hint}`);
}

/** Gives the values for each of `tables`. Keys in `others` are the caller's. */
function readOptions(
  fields: Fields,
  place: Place,
  base: string,
  tables: Table[],
  others: string[],
  needs: LanguageNeed[],
): Fields[] {
  const results = tables.map((): Record<string, unknown> => ({}));
  for (const [written, value] of Object.entries(fields)) {
    if (value === undefined || others.includes(written)) continue;
    const key = Object.hasOwn(ALIASES, written) ? ALIASES[written] : written;
    const index = tables.findIndex((table) => Object.hasOwn(table, key));
    if (index < 0) throw unknownKey(written, place, [...tables.flatMap(Object.keys), ...others]);
    results[index][key] = readValue(tables[index][key].type, value, [...place, written], base, needs);
  }
  return results;
}

/** One source may be given a folder, or nothing, for its output, as a folder of sources may. */
function mappingIn(place: Place, writtenInput: string, writtenOutput: string | undefined, base: string): Mapping {
  const input = withSlashes(withoutBlanks(writtenInput, base), base);
  if (sep === '/' && /^[a-z]:\\/i.test(writtenOutput ?? '')) {
    throw new SettingProblem(
      place,
      `has the output ${shown(writtenOutput)}, on a drive of Windows. Write a relative path.`,
    );
  }
  const output = writtenOutput?.replaceAll('\\', sep);
  const advice = adviceOnPattern(input, output, base);
  if (advice) throw new SettingProblem(place, `has a pattern as an output. ${advice}`);
  const path = resolve(base, input);
  const isOneSource = /\.s[ac]ss$/.test(input) && !isGlob(input, base) && !isFolder(path);
  if (!isOneSource || (output !== undefined && extname(output) !== '' && !namesFolder(output))) {
    return mappingOf(input, output, base);
  }
  return intoFolder({ kind: 'file', path }, output === undefined ? dirname(path) : resolve(base, output));
}

function readTarget(value: unknown, place: Place, base: string, needs: LanguageNeed[]): LayerTarget {
  if (typeof value === 'string') {
    const parts = splitMapping(readPathText(value, place));
    if (parts.length > 2 || parts.includes('')) {
      throw new SettingProblem(place, `must hold mappings such as "src:dist", not ${shown(value)}.`);
    }
    return { ...mappingIn(place, parts[0], parts[1], base), options: {} };
  }
  const fields = fieldsOf(value, place, 'hold mappings such as "src:dist" or { "in": "src", "out": "dist" }');
  const [options] = readOptions(fields, place, base, [TARGET_OPTIONS], ['in', 'out'], needs);
  if (fields.in === undefined || fields.in === '') {
    throw new SettingProblem(place, 'has a target without "in", which names its file, folder or glob.');
  }
  const output = fields.out === undefined ? undefined : readPathText(fields.out, [...place, 'out']);
  return { ...mappingIn(place, readPathText(fields.in, [...place, 'in']), output, base), options };
}

/** Throws a `SettingProblem`. Paths are relative to `base`. Only a config file may have `projects`. */
export function readLayer(settings: unknown, base: string, isFile = false): Layer {
  const fields = fieldsOf(settings, [], 'be an object');
  const others = isFile ? ['targets', 'projects', '$schema'] : ['targets'];
  const needs: LanguageNeed[] = [];
  const [options, build] = readOptions(fields, [], base, [TARGET_OPTIONS, BUILD_OPTIONS], others, needs);
  const { targets, projects = [] } = fields;
  return {
    options,
    build,
    targets:
      targets === undefined
        ? undefined
        : checkList(targets, ['targets'], (item, place) => readTarget(item, place, base, needs)),
    projects: checkList(projects, ['projects'], readPathText),
    needs,
  };
}
