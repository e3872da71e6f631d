// What the store does with files that it did not write so.
import test from 'ava';
import { DiskStore } from '#src/cache/disk-store.js';
import { FORMAT_FOLDER } from '#src/cache/layout.js';
import { hashContent } from '#src/files/hash.js';
import { Site } from '../helpers/site.js';

const HASH = hashContent('right');

test('a blob with other content is a miss', (t) => {
  const site = Site.for(t, { [`${FORMAT_FOLDER}/${HASH}`]: 'wrong' });
  t.is(new DiskStore(site.root).getBlob(HASH), undefined);
});

test('a link in place of a blob is not followed', (t) => {
  const site = Site.for(t, { elsewhere: 'right' });
  site.link(`${FORMAT_FOLDER}/${HASH}`, '../elsewhere');
  t.is(new DiskStore(site.root).getBlob(HASH), undefined);
});

test('a hash that is a path removes nothing', (t) => {
  const site = Site.for(t, { precious: 'mine' });
  const store = new DiskStore(site.root);
  store.putBlob(HASH, Buffer.from('right'));
  store.removeBlobs(['../precious']);
  t.is(site.read('precious'), 'mine');
});
