import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { promisify } from 'node:util';
import webpack from 'webpack';

const loader = createRequire(import.meta.url).resolve('sass-loader');
const implementation = createRequire(path.resolve('main.js'))('sass');
const printed = {};

for (const api of ['modern', 'modern-compiler']) {
  const rule = {
    type: 'asset/resource',
    generator: { filename: '[name].css' },
    loader,
    options: { implementation, api },
  };
  const compiler = webpack({
    mode: 'none',
    entry: ['./styles/main.scss', './styles/print.sass'],
    output: { path: path.resolve(api) },
    module: { rules: [{ test: /\.s[ac]ss$/, ...rule }] },
  });
  const { compilation } = await promisify(compiler.run).call(compiler);
  await promisify(compiler.close).call(compiler);
  if (compilation.errors.length > 0) throw compilation.errors[0];
  printed.css = (printed.css ?? '') + ['main', 'print'].map((name) => fs.readFileSync(`${api}/${name}.css`)).join('\n');
  printed[api] = [...compilation.fileDependencies].filter((file) => /\.s[ac]ss$/.test(file)).sort();
}
console.log(JSON.stringify(printed));
