// The text of THIRD-PARTY-NOTICES.txt: each bundled library's licence, and those of other people's code inside it.
const { readdirSync, readFileSync } = require('node:fs');
const { join } = require('node:path');

const ROOT = join(__dirname, '..', '..');
const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;
/** hash-wasm keeps each compiled C file as its name and then its base64. */
const HASH_WASM_MODULE = /"(\w+)"[,;]\s*(?:var )?[\w$]+ ?= ?"AGFzbQ/g;

/** Code inside a package that none of the package's own files accounts for. */
const UNSTATED = new Map([
  [
    '@phi-ag/argon2',
    'Its WebAssembly is the Argon2 reference implementation by Daniel Dinu, Dmitry Khovratovich, Jean-Philippe\n' +
      'Aumasson and Samuel Neves, used under CC0 1.0. It holds parts of the Emscripten runtime (Copyright the\n' +
      'Emscripten authors) and of musl (Copyright Rich Felker and others), both under the MIT licence as above.',
  ],
  ['fflate', 'Parts of it derive from UZIP.js (Copyright Photopea), under the MIT licence as above.'],
]);

const read = (...path) => readFileSync(join(ROOT, ...path), 'utf8');

/** A source file's opening comment, if it claims a right. */
function rightsIn(path) {
  const [, comment = ''] = /^\s*(\/\*[^]*?\*\/)/.exec(read(path)) ?? [];
  return /copyright|licen[cs]e|public domain/i.test(comment) ? [comment] : [];
}

/** Some packages have it only as the last section there. */
function licenceInReadme(folder) {
  const readme = readdirSync(join(ROOT, folder)).find((file) => /^readme/i.test(file));
  const section = readme && /^#+ licen[cs]e\s+([^]*copyright[^]*)/im.exec(read(folder, readme))?.[1];
  return section ? [section.trim()] : [];
}

function noticeOf(folder, sources, code) {
  const { name, version, license } = JSON.parse(read(folder, 'package.json'));
  const files = readdirSync(join(ROOT, folder)).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  const texts = files.length > 0 ? files.map((file) => read(folder, file).trim()) : licenceInReadme(folder);
  if (texts.length === 0) throw new Error(`${name} is bundled but ships no licence text.`);
  const compiled = name === 'hash-wasm' ? [...code.matchAll(HASH_WASM_MODULE)] : [];
  const parts = [
    ...sources.filter((path) => path.startsWith(`${folder}/`) && path.endsWith('js')),
    ...compiled.map(([, module]) => `${folder}/src/${module}.c`),
  ];
  return [
    `${name} ${version} (${license})`,
    ...texts,
    ...new Set(parts.sort().flatMap(rightsIn)),
    ...(UNSTATED.has(name) ? [UNSTATED.get(name)] : []),
  ].join('\n\n');
}

/** `sources` are the files that left code in the bundles, and `code` is the text of those bundles. */
exports.notices = (sources, code) => {
  const folders = new Set(sources.flatMap((path) => PACKAGE_FOLDER.exec(path) ?? []));
  const sections = [...folders].sort().map((folder) => noticeOf(folder, sources, code));
  return `${['CredLens bundles the following libraries.', ...sections].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
};
