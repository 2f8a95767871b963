#!/usr/bin/env node
// Starts the built command. This is CommonJS because Node's ES module loader would add much to the start-up time.
let starter;
try {
  starter = require('../dist/starter.cjs');
} catch (error) {
  if (error.code !== 'MODULE_NOT_FOUND') throw error;
  console.error('voom: not built yet; run `npm run build`');
  process.exit(1);
}
const argv = process.argv.slice(2);
starter.loadCommand(argv).main(argv);
