// Node's recursive `mkdir` never returns where a folder exists but refuses a new name with ENOENT, as `/proc` does.
import fs from 'node:fs';
import path from 'node:path';
import { codeOf } from './errors.js';

function isFolder(folder: string): boolean {
  return fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory() ?? false;
}

function makeOne(folder: string): boolean {
  try {
    fs.mkdirSync(folder);
    return true;
  } catch (error) {
    // Another thread or build has just made it.
    if (codeOf(error) === 'EEXIST' && isFolder(folder)) return false;
    throw error;
  }
}

/** Makes a folder and any that are missing above it. Gives false if it was there already. */
export function makeFolder(folder: string): boolean {
  if (isFolder(folder)) return false;
  const above = path.dirname(folder);
  if (above !== folder) makeFolder(above);
  return makeOne(folder);
}
