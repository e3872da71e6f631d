import fs from 'node:fs';
import test from 'ava';
import { OutputWriter } from '#src/builder/write/writer.js';
import { Disk } from '#src/files/disk.js';
import { hashContent } from '#src/files/hash.js';
import { realFileSystem } from '#src/files/file-system.js';
import { EMPTY_TRACE } from '#src/graph/facts.js';
import { Observer } from '#src/graph/observer.js';
import { Site } from '../../helpers/site.js';

function setUp(t) {
  const site = Site.for(t);
  const disk = new Disk(realFileSystem, hashContent);
  return {
    output: site.path('a.css'),
    disk,
    writer: new OutputWriter(new Observer(disk, site.root, site.root), site.root),
  };
}

test('an output is trusted at once only if its times are fine', (t) => {
  const { output, disk, writer } = setUp(t);
  const trusted = (ctimeMs) => {
    const stat = { kind: 'file', size: 1, mtimeMs: 0, ctimeMs, ino: 1 };
    writer.stamp({ output, stat }, 'hash');
    return disk.stamps.trustedHash(output, stat);
  };
  t.deepEqual([trusted(0.5), trusted(0)], ['hash', undefined]);
});

test.serial('an output that another program replaces at once gets no stamp', (t) => {
  const { output, writer } = setUp(t);
  const { renameSync } = fs;
  t.teardown(() => (fs.renameSync = renameSync));
  fs.renameSync = (from, to) => {
    renameSync(from, to);
    fs.writeFileSync(to, 'two');
    fs.utimesSync(to, 1, 1);
  };
  t.deepEqual(writer.write(output, Buffer.from('one'), EMPTY_TRACE), { output, stat: undefined });
});
