import { build } from 'vite';

const { output } = await build({
  logLevel: 'silent',
  build: { write: false, cssMinify: false, rolldownOptions: { input: 'main.js' } },
});
console.log(JSON.stringify({ css: output.find(({ fileName }) => fileName.endsWith('.css')).source }));
