import config from './ava.config.js';

export default {
  ...config,
  files: ['test/integration/**/*.test.js', '!**/node_modules/**'],
  // `npm pack` writes dist again, which the other files are running.
  concurrency: 1,
};
