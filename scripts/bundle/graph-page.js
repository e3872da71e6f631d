// The page of `--graph html` as one text, with its script and its styles inside. The command adds only the data.
import fs from 'node:fs';
import { build } from 'esbuild';
import { licenseNotices } from './licenses.js';

const FOLDER = 'src/graph-page';

/** Gives the `html`, and the `inputs` that went into it. */
export async function buildGraphPage({ logLevel }) {
  const { outputFiles, metafile } = await build({
    entryPoints: [`${FOLDER}/main.ts`, `${FOLDER}/page.css`],
    logLevel,
    target: 'es2022',
    format: 'esm',
    bundle: true,
    minify: true,
    legalComments: 'none',
    outdir: FOLDER,
    write: false,
    metafile: true,
  });
  const inputs = Object.keys(metafile.inputs);
  const textOf = (extension) => outputFiles.find((file) => file.path.endsWith(extension)).text;
  const parts = {
    STYLE: `<style>${textOf('.css')}</style>`,
    // People pass the page on, and the libraries' notices must go with it.
    SCRIPT: `<script type="module">${textOf('.js')}/*\n${licenseNotices(inputs)}*/</script>`,
  };
  const template = fs.readFileSync(`${FOLDER}/page.html`, 'utf8');
  return { html: template.replace(/<!-- (STYLE|SCRIPT) -->/g, (_, name) => parts[name]), inputs };
}
