import test from 'ava';
import { ExtendResolver } from '#src/engine/selectors/extend/resolve.js';
import { parseSelector } from '#src/engine/selectors/parse.js';
import { selectorToString } from '#src/engine/selectors/serialize.js';
import { extendTargets } from '#src/engine/selectors/validity.js';

const parse = (text) => parseSelector(text, { allowParent: false, plainCss: false });
const rule = (text) => ({ kind: 'selector', list: parse(text) });
const extend = (extender, text) => ({
  kind: 'extend',
  extender,
  target: extendTargets(parse(text))[0],
  optional: false,
});
const unit = (sites, upstream = []) => ({ sites, upstream, hasExtends: sites.some((site) => site.kind === 'extend') });
const idle = () => {};

function fixture() {
  const [target, extender] = [rule('.a b'), rule('.c')];
  return { target, extender, sites: [target, extender, extend(extender, '.a')], resolver: new ExtendResolver() };
}

test('the answer holds only what changed, and the sites stay as they were', (t) => {
  const { target, sites, resolver } = fixture();
  const extended = resolver.resolve(unit(sites), idle);
  t.deepEqual([...extended.keys()], [target]);
  t.is(selectorToString(extended.get(target)), '.a b, .c b');
  t.is(selectorToString(target.list), '.a b');
});

test('a change that no extend touches gives the same lists', (t) => {
  const { target, sites, resolver } = fixture();
  const before = resolver.resolve(unit([...sites, rule('d')]), idle);
  const after = resolver.resolve(unit([rule('e'), ...sites], [unit([rule('f')])]), idle);
  t.is(after.get(target), before.get(target));
});

test('a module seen before takes a new target', (t) => {
  const { target, extender, resolver } = fixture();
  const library = unit([target, rule('d')]);
  const resolve = (text) => resolver.resolve(unit([extender, extend(extender, text)], [library]), idle).get(target);
  t.is(resolve('d'), undefined);
  t.is(selectorToString(resolve('b')), '.a b, .a .c');
});

test('the same sites in other modules are resolved afresh', (t) => {
  const { target, sites, resolver } = fixture();
  const [holder, extending] = [[target], sites.slice(1)];
  t.is(resolver.resolve(unit(extending, [unit(holder)]), idle).size, 1);
  t.throws(() => resolver.resolve(unit(holder, [unit(extending)]), idle), { message: /does not load/ });
});

test('the same modules, loaded otherwise, are resolved afresh', (t) => {
  const { target, sites, resolver } = fixture();
  const [holder, extending] = [unit([target]), sites.slice(1)];
  t.is(resolver.resolve(unit([], [holder, unit(extending, [holder])]), idle).size, 1);
  t.throws(() => resolver.resolve(unit([], [holder, unit(extending)]), idle), { message: /does not load/ });
});

test('tick can stop a long extension', (t) => {
  const extender = rule('.x, .y, .z');
  const sites = [rule('.a .a .a .a .a .a .a'), extender, extend(extender, '.a')];
  const tick = () => {
    throw new Error('stopped');
  };
  t.throws(() => new ExtendResolver().resolve(unit(sites), tick), { message: 'stopped' });
});

test('new sites take an earlier answer only if extension cannot tell them apart', (t) => {
  const lists = ['.a .b', '.c', '.d', '.e'].map(parse);
  /** Whether the answer for the usual sites is carried over to those that `change` has altered. */
  const carriesOver = (change) => {
    const resolver = new ExtendResolver();
    const [before, after] = [idle, change].map((alter) => {
      const [target, first, second, outer] = lists.map((list) => ({ kind: 'selector', list }));
      target.outer = outer;
      const extensions = [extend(first, '.a'), extend(second, '.b')];
      alter({ target, first, second, extensions });
      return resolver.resolve(unit([target, first, second, ...extensions]), idle).get(target);
    });
    return before === after;
  };
  t.true(carriesOver(idle));
  const changes = {
    selector: ({ target }) => (target.list = parse('.b .a')),
    media: ({ target }) => (target.media = 'print'),
    parent: ({ target }) => (target.outer = undefined),
    targets: ({ extensions: [a, b] }) => ([a.target, b.target] = [b.target, a.target]),
    extenders: ({ extensions: [a, b] }) => ([a.extender, b.extender] = [b.extender, a.extender]),
    optional: ({ extensions }) => (extensions[0].optional = true),
  };
  for (const [name, change] of Object.entries(changes)) t.false(carriesOver(change), name);
  const span = { start: 0, end: 0 };
  t.throws(() => carriesOver(({ extensions }) => Object.assign(extensions[0], { media: 'print', span })));
});
