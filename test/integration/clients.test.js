import test from 'ava';
import { runClient } from './project.js';

async function sameAsSass(t, client, files) {
  const [ours, theirs] = await Promise.all(['sassbuild', 'sass'].map((name) => runClient(t, client, name, files)));
  t.deepEqual(ours, theirs);
  return ours;
}

for (const client of ['vite-build', 'webpack', 'gulp']) {
  test(`${client} gives what it gives with sass`, async (t) => {
    t.regex((await sameAsSass(t, client)).css, /border-radius: 3px/);
  });
}

test("Vite's dev server updates a stylesheet when its partial changes", async (t) => {
  const { before, type, after } = await sameAsSass(t, 'vite-update');
  t.is(type, 'update');
  t.regex(before, /margin: -4px/);
  t.regex(after, /margin: -10px/);
});

test('gulp reports an error where it does with sass', async (t) => {
  const { trace } = await sameAsSass(t, 'gulp', { 'styles/main.scss': 'a {\n  b: $nope;\n}' });
  t.regex(trace, / 2:6 +root stylesheet/);
});

test('sass-true passes and fails the tests that it does with sass', async (t) => {
  const source = `@use "true" as *;
    @use "kit";
    @include describe("kit") {
      @include it("adds") { @include assert-equal(1in + 48px, 1.5in); }
      @include it("rounds") {
        @include assert { @include output { @include kit.rounded; } @include expect { border-radius: 0; } }
      }
      @include it("is wrong") { @include assert-equal((a: 1), (a: 2)); }
    }`;
  const results = await sameAsSass(t, 'sass-true', { 'test.scss': source });
  t.deepEqual(results, { adds: 'passed', 'is wrong': 'failed', rounds: 'passed' });
});
