// Edits a partial under the dev server, and prints the CSS before and after, with what the browser was told to update.
import fs from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { createServer } from 'vite';

const server = await createServer({ logLevel: 'silent', server: { middlewareMode: true, ws: false } });
const { client } = server.environments;
const css = async () => (await client.transformRequest('/styles/main.scss?direct')).code;

await client.transformRequest('/styles/main.scss');
const before = await css();
// The watcher's `ready` can fire before `createServer` resolves.
while (!Object.values(server.watcher.getWatched()).flat().includes('_tokens.scss')) await setImmediate();
const told = new Promise((resolve) => (client.hot.send = resolve));
fs.writeFileSync('styles/_tokens.scss', '$brand: #603;\n$gap: 20px;\n');
const { type, updates } = await told;
console.log(JSON.stringify({ before, type, updated: updates?.map(({ path }) => path).sort(), after: await css() }));
await server.close();
