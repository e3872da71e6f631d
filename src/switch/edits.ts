// The edits of a project's settings after which both names of Dart Sass install from another source.
import { isRecord, type Keys, type SettingsFile } from './json-file.js';
import { DEPENDENCY_SECTIONS, SASS_NAMES, type Project } from './project.js';

export interface Edit {
  readonly file: string;
  readonly keys: Keys;
  /** Undefined if the setting is new. */
  readonly before: unknown;
}

/** The last version of pnpm that reads its settings from package.json. */
const LAST_PNPM_WITH_MANIFEST_SETTINGS = 10;

/** pnpm ends a parent with `>`, and Yarn with a `/` that is not the one after a scope. */
const PARENT = /.*>|.*(?<!(?:^|[/>])@[^/]*)\//.source;
/** A `>` in it starts a comparison. Any other would make Sass the parent. */
const RANGE = /@(?:[^/>]|(?<=[@ |])>)*/.source;
/** The key of an override for Sass, such as `sass@1`, `vite>sass` or `vite/sass`, but not `@scope/sass`. */
const OVERRIDE_OF_SASS = new RegExp(`^(?:${PARENT})?sass(?:-embedded)?(?:${RANGE})?$`);

/** Changes the files in memory, and lists what it changed. */
export function editSettings(project: Project, specifier: string): Edit[] {
  const edits: Edit[] = [];
  const set = (file: SettingsFile, keys: Keys): void => {
    const before = file.get(...keys);
    if (before === specifier) return;
    file.set(keys, specifier);
    edits.push({ file: file.path, keys, before });
  };

  // An override alone does not reach the root's own dependencies under Yarn 1, nor a workspace's under npm.
  const { manifest } = project;
  for (const name of SASS_NAMES) {
    const sections = DEPENDENCY_SECTIONS.filter((section) => manifest.get(section, name) !== undefined);
    for (const section of sections.length > 0 ? sections : ['devDependencies']) set(manifest, [section, name]);
  }
  for (const [file, keys] of overrideTables(project)) {
    // One that is more specific would win over the two that are added.
    for (const specific of overridesOfSass(file.get(...keys), keys)) set(file, specific);
    for (const name of SASS_NAMES) set(file, [...keys, name]);
  }
  return edits;
}

function overrideTables({ manager, major, manifest, pnpmSettings }: Project): [SettingsFile, Keys][] {
  if (manager !== 'pnpm') return [[manifest, [manager === 'npm' ? 'overrides' : 'resolutions']]];
  const inManifest: [SettingsFile, Keys] = [manifest, ['pnpm', 'overrides']];
  const inSettings: [SettingsFile, Keys] = [pnpmSettings, ['overrides']];
  if (major === undefined) return pnpmSettings.exists ? [inManifest, inSettings] : [inManifest];
  if (major > LAST_PNPM_WITH_MANIFEST_SETTINGS) return [inSettings];
  // pnpm 10 reads both, but takes its overrides from one alone.
  const usesSettings = major === LAST_PNPM_WITH_MANIFEST_SETTINGS && pnpmSettings.get('overrides') !== undefined;
  return [usesSettings ? inSettings : inManifest];
}

/** npm's overrides nest. */
function overridesOfSass(table: unknown, keys: Keys): Keys[] {
  return Object.entries(isRecord(table) ? table : {}).flatMap(([key, value]) =>
    OVERRIDE_OF_SASS.test(key) ? [[...keys, key]] : overridesOfSass(value, [...keys, key]),
  );
}
