export default {
  // The integration tests need bundlers and a browser. `npm run test:integration` runs them.
  files: ['test/**/*.test.js', '!test/integration/**'],
  timeout: '5m',
  // Tests change the working folder, which a thread cannot.
  workerThreads: false,
};
