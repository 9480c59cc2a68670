// Gives the source under test what the bundler gives it: a WebAssembly file as its bytes.
const { readFileSync } = require('node:fs');

require.extensions['.wasm'] = (module, path) => (module.exports = readFileSync(path));
