// Removes a cache, and nothing else that its folder may hold.
import fs from 'node:fs';
import { GITIGNORE, isFormatFolder } from './layout.js';

/** Throws Node's error if something of ours cannot be removed. */
export function cleanCache(folder: string): void {
  if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return;
  const names = fs.readdirSync(folder);
  const isOurs = (name: string): boolean =>
    name === '.gitignore' ? fs.readFileSync(`${folder}/${name}`, 'utf8') === GITIGNORE : isFormatFolder(name);
  const ours = names.filter(isOurs);
  for (const name of ours) fs.rmSync(`${folder}/${name}`, { recursive: true, force: true });
  if (ours.length > 0 && ours.length === names.length && !fs.lstatSync(folder).isSymbolicLink()) fs.rmdirSync(folder);
}
