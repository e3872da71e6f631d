import config from './ava.config.js';

export default { ...config, files: ['test/integration/**/*.test.js', '!**/node_modules/**'] };
