// AVA's own runner and assertions, without its command and its worker, whose start takes longer than most tests.
// These modules are not AVA's public interface. If an upgrade moves them, every guard is reported as broken.
import path from 'node:path';
import Runner from '../../node_modules/ava/lib/runner.js';
import options from '../../node_modules/ava/lib/worker/options.cjs';

export const [file, ...titles] = process.argv.slice(2);

options.set({});
export const runner = new Runner({ file: path.resolve(file), match: titles, projectDir: process.cwd() });
export default runner.chain;
