// Serves the playground on loopback, since a page that is opened as a file may load neither modules nor workers.
import { buildPlayground } from './playground/build.js';
import { serveFolders } from './playground/serve.js';

const DEFAULT_PORT = 8000;

const folders = { '/playground/': await buildPlayground() };
try {
  const { origin } = await serveFolders(folders, Number(process.env.PORT ?? DEFAULT_PORT));
  console.log(`The playground is at ${origin}/playground/`);
} catch (error) {
  console.error(`Cannot serve the playground: ${error.message}. Set PORT to a free port.`);
  process.exitCode = 1;
}
