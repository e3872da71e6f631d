// Writes the package's declarations to dist/types: those of each entry and of the files that they lead to.
// It takes a few seconds, so it runs before packing and not in every build.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

process.chdir(path.join(import.meta.dirname, '..'));

const ENTRIES = ['src/api/index.ts', 'src/browser/index.ts'];

const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
const program = ts.createProgram(ENTRIES, {
  ...ts.convertCompilerOptionsFromJson(config.compilerOptions, '.').options,
  noEmit: false,
  noCheck: true,
  incremental: false,
  declaration: true,
  emitDeclarationOnly: true,
  stripInternal: true,
  rootDir: 'src',
  outDir: 'dist/types',
});

fs.rmSync('dist/types', { recursive: true, force: true });
const sources = new Set(ENTRIES);
for (const source of sources) {
  program.emit(program.getSourceFile(source), (file, text) => {
    ts.sys.writeFile(file, text);
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      if (fileName.startsWith('.')) sources.add(path.posix.join(source, '..', fileName.replace(/\.js$/, '.ts')));
    }
  });
}

// As with the code, the declarations are CommonJS and `import` gets a facade on them, so that each class is one type.
fs.writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');
fs.writeFileSync('dist/api.d.cts', "export * from './types/api/index.js';\n");
fs.writeFileSync('dist/browser/index.d.ts', "export * from '../types/browser/index.js';\n");
fs.writeFileSync(
  'dist/api.d.mts',
  "import * as api from './api.cjs';\n\nexport * from './api.cjs';\nexport default api;\n",
);
