// The server of bench/remote.js: bodies in memory, on 127.0.0.1, each answer late by the milliseconds that it is given.
// It prints its address, and then for each line of input the requests and bytes since the last.
import http from 'node:http';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';

const bodies = new Map();
let counts = { requests: 0, bytes: 0 };

const server = http.createServer(async (request, response) => {
  const [sent] = await Promise.all([buffer(request), sleep(Number(process.argv[2]))]);
  if (request.method === 'PUT') bodies.set(request.url, sent);
  const body = bodies.get(request.url);
  counts = { requests: counts.requests + 1, bytes: counts.bytes + (body?.length ?? 0) };
  response.writeHead(body ? 200 : 404).end(request.method === 'GET' ? body : undefined);
});
server.listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}`));

process.stdin.on('end', () => process.exit());
process.stdin.on('data', () => {
  console.log(JSON.stringify(counts));
  counts = { requests: 0, bytes: 0 };
});
