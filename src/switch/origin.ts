// Works out where this package was installed from, so that the switch names that source and no other. A name in a
// registry that the user did not choose could be anybody's package.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { BuildError } from '../config/build-error.js';
import { OWN_NAME, readPackage, resolvePackage } from './installed.js';
import { isRecord } from './json-file.js';
import { DEPENDENCY_SECTIONS, manifestIn, upFrom, type Project } from './project.js';

/** A specifier that installs this package under any name, when it stands in the project's root. */
export interface Origin {
  readonly specifier: string;
  /** It holds an absolute path. */
  readonly isOfThisMachine: boolean;
}

interface Declaration {
  /** The folder of the package.json. */
  readonly folder: string;
  readonly name: string;
  readonly specifier: string;
}

/** `ownFolder` is the folder of the package that is running. */
export function findOrigin(project: Project, ownFolder: string): Origin {
  // npx and its like install into a folder of their own, whose package.json says what they fetched.
  const installedIn = [...upFrom(ownFolder)].filter((folder) => path.basename(folder) === 'node_modules').at(-1);
  const folders = installedIn === undefined ? project.members : [...project.members, path.dirname(installedIn)];
  for (const folder of folders) {
    const declaration = declarationIn(folder);
    if (declaration !== undefined) return originOf(declaration, project);
  }
  const isCheckout = installedIn === undefined && fs.existsSync(path.join(ownFolder, 'package.json'));
  if (isCheckout) return atPath(project.manager === 'npm' ? 'file:' : 'link:', ownFolder, project);
  throw new BuildError(
    'usage',
    `No package.json of this project says where ${OWN_NAME} comes from. Add it as a development dependency first.`,
  );
}

function declarationIn(folder: string): Declaration | undefined {
  const manifest = manifestIn(folder);
  const all = DEPENDENCY_SECTIONS.flatMap((section) => {
    const dependencies = manifest.get(section);
    return isRecord(dependencies) ? Object.entries(dependencies) : [];
  }).map(([name, specifier]) => ({ folder, name, specifier: String(specifier) }));
  const isAlias = ({ name, specifier }: Declaration): boolean => {
    const installed = resolvePackage(name, folder);
    // A range under another name means the registry's package of that name, whatever is installed there now.
    return !isRange(specifier) && installed !== undefined && readPackage(installed)?.name === OWN_NAME;
  };
  return all.find(({ name }) => name === OWN_NAME) ?? all.find(isAlias);
}

/** A version, a range or a tag. */
function isRange(specifier: string): boolean {
  return !/[:/\\]|^\.|\.(?:tgz|tar|tar\.gz)$/.test(specifier);
}

function originOf({ folder, name, specifier }: Declaration, project: Project): Origin {
  const portable = (text: string): Origin => ({ specifier: text, isOfThisMachine: false });
  if (specifier.startsWith('catalog:')) {
    const catalog = specifier.slice('catalog:'.length) || 'default';
    const { pnpmSettings } = project;
    const listed = pnpmSettings.get('catalogs', catalog, name) ?? pnpmSettings.get('catalog', name);
    if (typeof listed === 'string' && !listed.startsWith('catalog:')) {
      return originOf({ folder: project.root, name, specifier: listed }, project);
    }
    throw new BuildError(
      'usage',
      `${name} comes from a catalog that --switch cannot read. Name its source in package.json.`,
    );
  }
  if (isRange(specifier)) return portable(`npm:${name}@${specifier || '*'}`);
  // Yarn may write a plain range with a protocol.
  if (/^npm:(?:[\d^~<>=*]|latest$)/.test(specifier)) return portable(`npm:${name}@${specifier.slice('npm:'.length)}`);
  if (/^workspace:[\d^~*]/.test(specifier)) {
    const member = project.members.find((each) => readPackage(each)?.name === OWN_NAME);
    if (member !== undefined) return atPath('link:', member, project);
  }
  const local =
    /^(file:|link:|portal:)(.*)$/.exec(specifier) ??
    /^()((?:[./]|~\/|[a-z]:[\\/]).*|[^:]*\.t(?:gz|ar|ar\.gz))$/i.exec(specifier);
  if (local === null) return portable(specifier);
  const written = local[2].replace(/^~(?=\/)/, os.homedir()).replace(/^\/\/(?=\/)/, '');
  return atPath(local[1] || 'file:', path.resolve(folder, written), project);
}

function atPath(protocol: string, target: string, { root, manager }: Project): Origin {
  // npm reads a relative path in an override from the folder of each package that the override reaches.
  const written = manager === 'npm' ? target : path.relative(root, target);
  const isAbsolute = path.isAbsolute(written);
  const prefix = isAbsolute || written.startsWith('..') ? '' : './';
  return { specifier: protocol + prefix + written.replaceAll(path.sep, '/'), isOfThisMachine: isAbsolute };
}
