// A trace from a server may only ask what the sources explain.
import test from 'ava';
import { Reach } from '#src/builder/remote/reach.js';
import { plainWorkspace } from '#src/builder/shared/workspace.js';
import { Ask } from '#src/graph/asks.js';
import { Site } from '../../helpers/site.js';

const FILES = {
  'a.scss': '@use "used";\n// @use "other";\na {b: "other"}',
  '_used.scss': '',
  '_other.scss': '',
  '.env': '',
};

const allows = test.macro((t, isAllowed, ask, path, name = '') => {
  const site = Site.for(t, FILES);
  const { observer } = plainWorkspace(site.root);
  const reach = new Reach(observer, { input: site.path('a.scss'), options: {} });
  t.true(reach.allows(observer.table.question(Ask.Read, site.path('a.scss'), '')));
  t.true(reach.allows(observer.table.question(Ask.FindSass, site.root, 'used')));
  t.is(reach.allows(observer.table.question(ask, site.path(path), name)), isAllowed);
  if (name === '') t.is(observer.disk.files.has(site.path(path)), isAllowed);
});

test('a file that a load found may be read', allows, true, Ask.Read, '_used.scss');
test('a stylesheet that nothing loads may not', allows, false, Ask.Read, '_other.scss');
test('nor any other file', allows, false, Ask.Read, '.env');
test('a name that no load has is not looked for', allows, false, Ask.FindSass, '.', 'other');
test('a folder is not listed', allows, false, Ask.List, '..');
test('a folder is not examined', allows, false, Ask.IsFolder, '../private');
test('a link is not followed', allows, false, Ask.RealPath, '../private');
test('a variable is not read', allows, false, Ask.Setting, '', 'env:HOME');
