// A static server on loopback, for the playground and the browser tests.
import { once } from 'node:events';
import fs from 'node:fs/promises';
import http from 'node:http';
import path from 'node:path';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

function fileFor(url, folders) {
  const name = path.posix.normalize(decodeURIComponent(url.split('?')[0]).replaceAll('\\', '/'));
  const prefix = Object.keys(folders).find((each) => name.startsWith(each));
  return path.join(folders[prefix], name.slice(prefix.length), name.endsWith('/') ? 'index.html' : '');
}

/** `folders` maps the start of a URL's path, with both slashes, to a folder. `/` leads to the first. */
export async function serveFolders(folders, port = 0) {
  const server = http.createServer(async ({ url }, response) => {
    const [pathname] = url.split('?');
    const wanted = pathname === '/' ? Object.keys(folders)[0] : `${pathname}/`;
    if (wanted !== pathname && Object.hasOwn(folders, wanted))
      return response.writeHead(302, { location: wanted }).end();
    try {
      const file = fileFor(url, folders);
      const bytes = await fs.readFile(file);
      response.writeHead(200, { 'content-type': `${TYPES[path.extname(file)] ?? 'text/plain'}; charset=utf-8` });
      response.end(bytes);
    } catch {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return { server, origin: `http://127.0.0.1:${server.address().port}` };
}
