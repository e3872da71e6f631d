// These replace functions of `fs` while they run, and so are synchronous.
import fs from 'node:fs';
import test from 'ava';
import { errorWithCode } from '#src/files/errors.js';
import { destinationOf, overwrite } from '#src/files/overwrite.js';
import { Site } from '../helpers/site.js';

const asRoot = process.getuid?.() === 0 ? test : test.skip;

/** `failures` give, for a function of `fs`, the code with which a call fails. Gives whether the file was replaced. */
function overwriteWhile(site, failures = {}) {
  const path = site.path('a.css');
  const { ino } = fs.statSync(path);
  const originals = { ...fs };
  for (const [name, codeFor] of Object.entries(failures)) {
    fs[name] = (...args) => {
      if (codeFor(...args)) throw errorWithCode(codeFor(...args));
      return originals[name](...args);
    };
  }
  try {
    overwrite(destinationOf(path), Buffer.from('new'), Date.now(), true);
  } finally {
    for (const name of Object.keys(failures)) fs[name] = originals[name];
  }
  return fs.statSync(path).ino !== ino;
}

const writesInPlace = test.macro((t, failures) => {
  const site = Site.for(t, { 'a.css': 'old and long' });
  t.false(overwriteWhile(site, failures));
  t.deepEqual(site.contents('.'), { 'a.css': 'new' });
});

test('a file that is mounted by itself is written in place', writesInPlace, { renameSync: () => 'EBUSY' });
test('a file in a read-only folder is written in place', writesInPlace, {
  openSync: (_, flags) => flags === 'wx' && 'EROFS',
});

test('a full disk leaves the old content', (t) => {
  const site = Site.for(t, { 'a.css': 'old' });
  t.throws(() => overwriteWhile(site, { writeSync: () => 'ENOSPC' }), { code: 'ENOSPC' });
  t.deepEqual(site.contents('.'), { 'a.css': 'old' });
});

const ownerAfter = test.macro((t, failures, expected) => {
  const site = Site.for(t, { 'a.css': 'old' });
  fs.chownSync(site.path('a.css'), 1234, 33);
  const isReplaced = overwriteWhile(site, failures);
  t.like({ isReplaced, ...fs.statSync(site.path('a.css')) }, expected);
  t.deepEqual(site.contents('.'), { 'a.css': 'new' });
});

asRoot('a file that is replaced keeps its owner', ownerAfter, {}, { isReplaced: true, uid: 1234, gid: 33 });
asRoot(
  'where a new file cannot be given the owner, the old one is written in place',
  ownerAfter,
  { fchownSync: () => 'EINVAL' },
  { isReplaced: false, uid: 1234, gid: 33 },
);
asRoot(
  'a file of another user that we may not write is replaced by our own',
  ownerAfter,
  { fchownSync: () => 'EPERM', openSync: (_, flags) => flags === fs.constants.O_WRONLY && 'EACCES' },
  { isReplaced: true, uid: 0 },
);
