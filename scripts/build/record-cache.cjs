// `node record-cache.cjs CORE_CACHE PATTERN ARGS...` runs the command, then saves a code cache for each script whose
// path matches. That of cli.js is named CORE_CACHE.
// V8 compiles a function on its first call, so only a cache taken afterwards holds more than the top level.
const { writeFileSync } = require('node:fs');
const v8 = require('node:v8');
const vm = require('node:vm');

const [coreCache, pattern, ...argv] = process.argv.slice(2);

// A cache is valid only under the flags it was saved with, and it is loaded before the command sets any.
v8.setFlagsFromString = () => {};

vm.Script = class extends vm.Script {
  constructor(code, options) {
    super(code, options);
    if (!new RegExp(pattern).test(options.filename)) return;
    const cache = options.filename.replace(/(?<=dist.)cli\.js$/, coreCache).replace(/\.js$/, '.cache');
    process.on('exit', () => writeFileSync(cache, this.createCachedData()));
  }
};

process.setMaxListeners(0);
const { compile, load } = require('../../bin/voom.js');
load(compile()).main(argv);
