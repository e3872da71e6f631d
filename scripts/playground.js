// Serves the playground on loopback, since a page that is opened as a file may load neither modules nor workers.
import path from 'node:path';
import { serveFolders } from './playground/serve.js';

const DEFAULT_PORT = 8000;

const repository = path.join(import.meta.dirname, '..');
const folders = ['playground', 'dist/browser'].map((name) => [`/${name}/`, path.join(repository, name)]);
try {
  const { origin } = await serveFolders(Object.fromEntries(folders), Number(process.env.PORT ?? DEFAULT_PORT));
  console.log(`The playground is at ${origin}/playground/`);
} catch (error) {
  console.error(`Cannot serve the playground: ${error.message}. Set PORT to a free port.`);
  process.exitCode = 1;
}
