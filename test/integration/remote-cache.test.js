// The remote cache on real servers, each started on 127.0.0.1.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import test from 'ava';
import { REPOSITORY, temporaryFolder } from './project.js';

const PACKAGES = path.join(import.meta.dirname, 'node_modules');

async function freePort() {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Resolves once the command listens on `port`. */
async function serve(t, port, [file, ...args], env) {
  const child = spawn(file, args, { env: { ...process.env, ...env }, stdio: 'ignore' });
  await once(child, 'spawn');
  t.teardown(() => child.kill() && once(child, 'exit'));
  while (child.exitCode === null) {
    const socket = net.connect(port, '127.0.0.1');
    if (await once(socket, 'connect').catch(() => false)) return void socket.destroy();
    await sleep(50);
  }
  throw new Error(`${file} ended with ${child.exitCode}.`);
}

async function turborepo(t) {
  const port = await freePort();
  const storage = { STORAGE_PATH: temporaryFolder(t), STORAGE_PATH_USE_TMP_FOLDER: 'false' };
  const command = [process.execPath, path.join(PACKAGES, '.bin/turborepo-remote-cache')];
  await serve(t, port, command, { HOST: '127.0.0.1', PORT: port, TURBO_TOKEN: 'secret', ...storage });
  return ['turborepo', { TURBO_API: `http://127.0.0.1:${port}`, TURBO_TOKEN: 'secret', TURBO_TEAM: 'styles' }];
}

async function nginx(t) {
  const port = await freePort();
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((kind) => `${kind}_temp_path tmp;`);
  const folder = temporaryFolder(t, {
    'nginx.conf': `daemon off; user ${os.userInfo().username}; pid nginx.pid; error_log stderr; events {}
      http { access_log off; ${temporary.join(' ')}
        server { listen 127.0.0.1:${port}; root data; dav_methods PUT; create_full_put_path on; client_max_body_size 100m; } }`,
  });
  await serve(t, port, ['nginx', '-p', `${folder}/`, '-c', 'nginx.conf', '-e', 'stderr']);
  return `http://127.0.0.1:${port}`;
}

/** Builds Bootstrap and a partial of one's own, in a folder that has no cache. */
async function checkout(t, [choice, env], colour) {
  const cwd = temporaryFolder(t, {
    'src/app.scss': '@import "bootstrap/scss/bootstrap";\n@import "mine";',
    'src/_mine.scss': `.mine { color: tint-color(${colour}, 10%); }`,
  });
  fs.cpSync(path.join(PACKAGES, 'bootstrap/scss'), path.join(cwd, 'node_modules/bootstrap/scss'), { recursive: true });
  const command = [
    path.join(REPOSITORY, 'dist/sassbuild.cjs'),
    '--update',
    '--explain',
    '-I',
    'node_modules',
    'src:out',
  ];
  const options = { cwd, env: { ...process.env, ...env } };
  const said = await promisify(execFile)(process.execPath, [...command, '--remote-cache', choice], options);
  return {
    ...said,
    outputs: ['app.css', 'app.css.map'].map((name) => fs.readFileSync(path.join(cwd, 'out', name), 'utf8')),
  };
}

const shares = test.macro(async (t, start) => {
  const server = await start(t);
  const first = await checkout(t, server, 'red');
  t.regex(first.stdout, /^Compiled/);
  t.notRegex(first.stderr, /remote cache/);
  const edited = await checkout(t, server, 'blue');
  t.regex(edited.stdout, /^Resumed src.app\.scss/m);
  t.deepEqual(edited.outputs, (await checkout(t, ['off'], 'blue')).outputs);
  const second = await checkout(t, server, 'red');
  t.regex(second.stdout, /^Restored/);
  t.deepEqual([second.outputs, second.stderr], [first.outputs, first.stderr]);
});

test.serial('turborepo-remote-cache shares results and stored work', shares, turborepo);
test.serial("nginx does, in Bazel's layout", shares, async (t) => [await nginx(t), { SASSBUILD_REMOTE_KEY: 'ours' }]);
test.serial("nginx does, in Nx's layout", shares, async (t) => [
  'nx',
  { NX_SELF_HOSTED_REMOTE_CACHE_SERVER: await nginx(t) },
]);
