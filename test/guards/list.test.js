// `npm run guards` takes minutes. This notices at once when an edit has left one of its entries behind.
import test from 'ava';
import { faultOf, listGuards, withoutGuard } from '../../scripts/guards/list.js';

test('every listed guard is in the source, and names a test that exists', async (t) => {
  const guards = await listGuards();
  t.true(guards.length > 0);
  const faults = guards.filter((guard) => faultOf(guard) !== undefined);
  t.deepEqual(
    faults.map((guard) => `test/guards/${guard.area}.js, "${guard.name}": ${faultOf(guard)}`),
    [],
  );
});

test('a guard is found however its code is wrapped', (t) => {
  t.is(withoutGuard('if (same(\n  a,\n  b,\n)) go();', { cut: 'same(a, b)', put: 'true' }), 'if (true) go();');
});
