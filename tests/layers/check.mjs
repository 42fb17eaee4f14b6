// Checks the program's C files against layers.txt: what they include, and where their functions
// are declared. Run it from the top of the repository, with the files to check or with none for all.
import fs from 'node:fs';
import { posix as path } from 'node:path';
import { Table } from './table.mjs';

const TABLE = 'tests/layers/layers.txt';
const PROGRAM_FOLDERS = ['core', 'protocol', 'server'];
const PLATFORM = 'server/system/platform.h'; // It removes the macros of Windows that uv.h brings.

// clang-format starts only declarations and definitions in the first column, so this is enough to
// find a function that is not static. The last group is `;` or `{`.
const FUNCTION = /^(?!static|typedef)(?:PRINTF_LIKE\(.*?\)\s)?\w[\w\s*]*?(\w+)\([^;{}]*\)\s*([;{])/gm;
const INCLUDE = /^[ \t]*#\s*include\s*(?:"([^"]+)"|<([^>]+)>)/gm;

function sourcesIn(folder) {
  if (!fs.existsSync(folder)) return [];
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const name = path.join(folder, entry.name);
    if (entry.isDirectory()) return sourcesIn(name);
    return /\.[ch]$/.test(name) ? [name] : [];
  });
}

const table = new Table(fs.readFileSync(TABLE, 'utf8'));
const texts = new Map(PROGRAM_FOLDERS.flatMap(sourcesIn).map((file) => [file, fs.readFileSync(file, 'utf8')]));
const headers = [...texts.keys()].filter((file) => file.endsWith('.h'));

const functionsIn = (file, ending) => [...texts.get(file).matchAll(FUNCTION)].filter((match) => match[2] === ending);

// From the name of a function to the headers that declare it.
const declarations = new Map();
for (const header of headers) {
  for (const [, name] of functionsIn(header, ';')) declarations.set(name, [...(declarations.get(name) ?? []), header]);
}

function complain(file, offset, message) {
  const line = texts.get(file).slice(0, offset).split('\n').length;
  console.error(`${file}:${line}: ${message} (see ${TABLE})`);
  process.exitCode = 1;
}

function checkIncludes(file, part) {
  for (const { 1: quoted, 2: bracketed, index } of texts.get(file).matchAll(INCLUDE)) {
    const header = quoted ?? bracketed;
    if (header === 'uv.h' && file !== PLATFORM) complain(file, index, `include ${PLATFORM} instead of uv.h`);
    if (!texts.has(header)) {
      if (quoted) complain(file, index, `"${header}" is no header of the program, by its path from the top`);
      continue;
    }
    const used = table.partOf(header);
    if (used && !table.allows(part, used)) complain(file, index, `${part.name} may not include ${header}`);
  }
}

/** The shortest header whose name `file` has or continues, such as parser.h for parser_words.c. */
function headOfFamily(file) {
  const words = path.basename(file).slice(0, -2).split('_');
  return words
    .map((_, last) => path.join(path.dirname(file), `${words.slice(0, last + 1).join('_')}.h`))
    .find((header) => texts.has(header));
}

function checkFamily(file) {
  const head = headOfFamily(file);
  const listed = table.familyHeaders(file);
  if (!head && !listed) {
    complain(file, 0, 'it has no header of its own name, and is of no family');
    return;
  }
  const isListed = (header) =>
    path.dirname(header) === path.dirname(file) &&
    listed?.some((name) => name === '*' || name === path.basename(header));
  const isOfFamily = (header) => headOfFamily(header) === head || isListed(header);
  for (const { 1: name, index } of functionsIn(file, '{')) {
    const declaring = declarations.get(name);
    if (declaring && !declaring.some(isOfFamily)) {
      complain(file, index, `${name} is declared in ${declaring[0]}, which is of another family`);
    }
  }
}

const named = process.argv.slice(2).map((file) => path.relative('.', file));
for (const file of named.length ? named.filter((each) => texts.has(each)) : texts.keys()) {
  const part = table.partOf(file);
  if (!part) {
    complain(file, 0, `the folder ${path.dirname(file)} is in no row`);
    continue;
  }
  checkIncludes(file, part);
  if (file.endsWith('.c')) checkFamily(file);
}
