// The bundle that ships, on this thread. test/integration runs it in a browser and in workers.
import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import test from 'ava';
import { CompileError, Compiler } from 'sassbuild/browser';
import { serveFolders } from '../../scripts/playground/serve.js';
import { Folder, REPOSITORY } from '../helpers/command.js';

const COMPRESSED = { style: 'compressed' };

function compilerWith(files, options) {
  const compiler = new Compiler(options);
  for (const [name, text] of Object.entries(files)) compiler.writeFile(name, text);
  return compiler;
}

async function serve(t, files) {
  const folder = new Folder(t, files);
  const { server, origin } = await serveFolders({ '/sass/': folder.root });
  t.teardown(() => server.close().closeAllConnections());
  const requests = [];
  server.on('request', ({ url }) => requests.push(url));
  return { folder, server, requests, baseUrl: `${origin}/sass` };
}

test('the bundle is under 200 KB gzipped, and names nothing of Node', (t) => {
  const folder = path.join(REPOSITORY, 'dist/browser');
  const names = fs.readdirSync(folder).filter((name) => name.endsWith('.js'));
  const code = names.map((name) => fs.readFileSync(path.join(folder, name), 'utf8')).join('');
  t.true(gzipSync(code).length < 200_000);
  t.notRegex(code, /["']node:|\bprocess\.\w|\bBuffer\./);
});

test('files are written, read, listed, removed and cleared', (t) => {
  const compiler = compilerWith({ '/b.scss': 'b', 'lib/../a.scss': 'a' });
  t.deepEqual(compiler.listFiles(), ['a.scss', 'b.scss']);
  t.is(compiler.readFile('./b.scss'), 'b');
  t.deepEqual([compiler.removeFile('b.scss'), compiler.removeFile('b.scss')], [true, false]);
  compiler.clearFiles();
  t.is(compiler.readFile('a.scss'), undefined);
});

test('each compile sees the files as they were at its call', async (t) => {
  const compiler = compilerWith({ 'a.scss': '@use "lib"; a {b: lib.$x}' }, { importer: async () => null });
  const compiles = [1, 2].map((x) => {
    compiler.writeFile('root/lib/_index.sass', `$x: ${x}`);
    return compiler.compile('a.scss', { ...COMPRESSED, loadPaths: ['root'] });
  });
  compiler.removeFile('root/lib/_index.sass');
  const [first, second] = await Promise.all(compiles);
  t.deepEqual(first, { css: 'a{b:1}', loadedFiles: ['a.scss', 'root/lib/_index.sass'], warnings: [] });
  t.is(second.css, 'a{b:2}');
  await t.throwsAsync(compiler.compile('a.scss', { loadPaths: ['root'] }), { message: /Cannot find the stylesheet/ });
});

test('an error has its file, line, column, message and text', async (t) => {
  const compiler = compilerWith({ 'lib/_a.scss': '@warn "first";\na {b: $nope}' });
  const error = await t.throwsAsync(compiler.compileString('@use "lib/a";'), { instanceOf: CompileError });
  t.like(error, { file: 'lib/_a.scss', line: 2, column: 7, warnings: [{ message: 'first', line: 1 }] });
  t.true(error.formatted.startsWith(`Error: ${error.message}\n`));
  t.regex(error.formatted, /stdin 1:1 +root stylesheet$/);
});

test('the output options apply', async (t) => {
  const layout = { style: 'nested', precision: 2, indentType: 'tab', indentWidth: 1, linefeed: 'crlf' };
  const map = { sourceMap: true, sourceMapIncludeSources: true, sourceMapRoot: '/src' };
  const text = 'a\n  b: calc(1 / 3)';
  const { css, sourceMap } = await new Compiler().compileString(text, { ...layout, ...map, syntax: 'indented' });
  t.is(css, 'a {\r\n\tb: 0.33; }');
  t.like(sourceMap, { sourceRoot: '/src', sources: ['stdin'], sourcesContent: [text] });
});

test('a wrong option is named', async (t) => {
  await t.throwsAsync(new Compiler().compileString('', { precison: 1 }), { message: /Did you mean "precision"/ });
  await t.throwsAsync(new Compiler().compileString('', { style: 'tiny' }), { message: /must be "expanded".*"tiny"/ });
  t.throws(() => new Compiler({ importer: 1 }), { instanceOf: TypeError });
});

test('a loop that never ends meets the timeout', async (t) => {
  await t.throwsAsync(new Compiler().compileString('@while true {}', { timeout: 0.01 }), { message: /more than 0.01/ });
});

test('an importer is asked once for each load, and each warning is given once', async (t) => {
  const asked = [];
  const importer = async (url, from) => {
    asked.push(`${url} from ${from}`);
    return url === 'alias' ? { path: 'lib/real' } : { contents: `@warn "${url}"; .${url} {a: b}` };
  };
  const source = '@use "sass:meta"; @use "alias"; @each $n in x, y {@include meta.load-css($n)}';
  const compiler = compilerWith({ 'a.scss': source, 'lib/_real.scss': '.real {a: b}' }, { importer });
  const { css, warnings } = await compiler.compile('a.scss', COMPRESSED);
  t.is(css, '.real{a:b}.x{a:b}.y{a:b}');
  t.deepEqual(asked, ['alias from a.scss', 'x from a.scss', 'y from a.scss']);
  t.like(warnings, [{ file: 'x.scss' }, { file: 'y.scss' }]);
  t.is(warnings.length, 2);
  t.deepEqual(compiler.listFiles(), ['a.scss', 'lib/_real.scss']);
});

test('what an importer throws is an error at the load', async (t) => {
  const compiler = new Compiler({ importer: () => Promise.reject(new Error('offline')) });
  t.like(await t.throwsAsync(compiler.compileString('\n@use "a";')), { message: 'offline', line: 2 });
});

test('files are fetched on demand, once, and those in memory come first', async (t) => {
  const files = { '_a.scss': '@import "b c", "d";', '_b c.scss': 'b {e: f}', '_d.scss': 'served {e: f}' };
  const { baseUrl, requests } = await serve(t, files);
  const compiler = compilerWith({ 'd.scss': 'd {e: f}' }, { baseUrl });
  await compiler.compileString('@use "a";');
  t.is((await compiler.compileString('@use "a";', COMPRESSED)).css, 'b{e:f}d{e:f}');
  t.deepEqual(requests, ['/sass/_a.scss', '/sass/_b%20c.scss']);
});

test('an absence is remembered until the files are cleared', async (t) => {
  const { baseUrl, folder } = await serve(t, { '_a.scss': '<!doctype html>' });
  const compiler = new Compiler({ baseUrl });
  await t.throwsAsync(compiler.compileString('@use "a";'), { message: /Cannot find/ });
  folder.write({ 'a/index.sass': 'a\n  b: c' });
  await t.throwsAsync(compiler.compileString('@use "a";'), { message: /Cannot find/ });
  compiler.clearFiles();
  t.is((await compiler.compileString('@use "a";', COMPRESSED)).css, 'a{b:c}');
});

test('a fault of the network is an error at the load, and is not remembered', async (t) => {
  const { baseUrl, server } = await serve(t, { '_a.scss': 'a {b: c}' });
  const compiler = new Compiler({ baseUrl });
  server.prependOnceListener('request', ({ socket }) => socket.destroy());
  const error = await t.throwsAsync(compiler.compileString('@use "a";'), { message: /Cannot fetch .*_a\.scss/ });
  t.is(error.line, 1);
  t.is((await compiler.compileString('@use "a";', COMPRESSED)).css, 'a{b:c}');
});

test('files are preloaded all or none', async (t) => {
  const compiler = new Compiler({ baseUrl: (await serve(t, { 'a.scss': 'a' })).baseUrl });
  await t.throwsAsync(compiler.preloadFiles(['a.scss', 'b.scss']), { message: /b\.scss: there is no such file/ });
  t.deepEqual(compiler.listFiles(), []);
  await compiler.preloadFiles(['a.scss']);
  t.is(compiler.readFile('a.scss'), 'a');
});

test('disposal rejects a waiting compile and later ones, and leaves other compilers alone', async (t) => {
  const other = new Compiler();
  const compiler = new Compiler({ importer: () => new Promise(() => compiler.dispose()) });
  await t.throwsAsync(compiler.compileString('@use "a";'), { message: /disposed/ });
  await t.throwsAsync(compiler.compileString(''), { message: /disposed/ });
  t.is((await other.compileString('a {b: c}', COMPRESSED)).css, 'a{b:c}');
});
