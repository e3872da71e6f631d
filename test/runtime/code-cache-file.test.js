// The file of the code cache, read directly. code-cache.test.js runs the command on it.
import fs from 'node:fs';
import test from 'ava';
import { CodeCache } from '#src/runtime/code-cache.js';
import { Site } from '../helpers/site.js';

/** Stores code for the source `old`. */
function setUp(t) {
  const site = Site.for(t);
  process.env.SASSBUILD_CODE_CACHE = site.path('code');
  new CodeCache('release').write('a', () => ({ runs: [], source: Buffer.from('old'), code: Buffer.from('code') }));
  const read = (source) => new CodeCache('release').read('a', Buffer.from(source))?.code.toString();
  t.is(read('old'), 'code');
  return { site, file: site.path(`code/${site.list('code')[0]}`), read };
}

test('code is not given for another source of the same length', (t) => {
  t.is(setUp(t).read('new'), undefined);
});

test('damaged code is not given', (t) => {
  const { file, read } = setUp(t);
  fs.writeFileSync(file, fs.readFileSync(file, 'latin1').replace('code', 'cold'), 'latin1');
  t.is(read('old'), undefined);
});

test('code is not taken from a folder that others can write', (t) => {
  const { site, read } = setUp(t);
  fs.chmodSync(site.path('code'), 0o777);
  t.is(read('old'), undefined);
});
