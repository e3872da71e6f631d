// A package registry on this machine, with one version of each package.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import os from 'node:os';
import path from 'node:path';

/** `fill` is given an empty folder in which to put the package. */
export function packageOf(fill) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'sassbuild-'));
  try {
    fs.mkdirSync(path.join(folder, 'package'));
    fill(path.join(folder, 'package'));
    const manifest = JSON.parse(fs.readFileSync(path.join(folder, 'package/package.json'), 'utf8'));
    return { manifest, tarball: execFileSync('tar', ['czf', '-', 'package'], { cwd: folder, maxBuffer: Infinity }) };
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

export async function startRegistry(packages) {
  const server = http.createServer((request, response) => {
    const [, name, ...rest] = request.url.split('/');
    const found = packages.find(({ manifest }) => manifest.name === name);
    if (found === undefined) return response.writeHead(404).end('{}');
    if (rest.length > 0) return response.end(found.tarball);
    const { version } = found.manifest;
    const dist = {
      tarball: `${url}/${name}/-/${name}-${version}.tgz`,
      shasum: createHash('sha1').update(found.tarball).digest('hex'),
    };
    // Some managers hold back a release that is new.
    const time = { [version]: '2020-01-01T00:00:00Z' };
    const versions = { [version]: { ...found.manifest, dist } };
    response.setHeader('content-type', 'application/json');
    response.end(JSON.stringify({ name, 'dist-tags': { latest: version }, time, versions }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  return { url, close: () => server.close() };
}
