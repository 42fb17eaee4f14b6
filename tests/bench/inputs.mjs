// Large inputs, made from a folder of whole programs.
import fs from 'node:fs';
import path from 'node:path';

import { writeScratch } from './measure.mjs';

/** The files below `folder` that end in `extension`, each as `{ name, text }`. */
export function readTree(folder, extension, prefix = '') {
  return fs.readdirSync(path.join(folder, prefix), { withFileTypes: true }).flatMap((entry) => {
    const name = path.join(prefix, entry.name);
    if (entry.isDirectory()) return readTree(folder, extension, name);
    return name.endsWith(extension) ? [{ name, text: fs.readFileSync(path.join(folder, name), 'utf8') }] : [];
  });
}

/** Writes copies of `files` until there are at least `count`, and says where and how many bytes. */
export function writeCopies(name, files, count) {
  let bytes = 0;
  for (let copy = 0; copy * files.length < count; copy++) {
    for (const file of files) {
      writeScratch(path.join(name, `copy-${copy}`, file.name), file.text);
      bytes += Buffer.byteLength(file.text);
    }
  }
  return { folder: name, bytes };
}

const isProgram = ({ name }) => path.dirname(name) === '.';

/** Writes what the programs import or source, for a long script that lies in `folder`. */
export function writeImports(folder, programs) {
  for (const file of programs.filter((each) => !isProgram(each))) writeScratch(path.join(folder, file.name), file.text);
}

/**
 * One script of at least `lines` lines. Each program gets a scope, so that names do not clash. A
 * module would not do, as it has neither `load` nor `source`.
 */
export function longScript(programs, lines) {
  const standalone = programs.filter(isProgram);
  const parts = [];
  for (let count = 0; count < lines; count += parts.at(-1).split('\n').length - 1) {
    parts.push(`scope part-${parts.length} {\n${standalone[parts.length % standalone.length].text}\n}\n`);
  }
  return parts.join('');
}

export const repeat = (count, piece) => Array.from({ length: count }, (_, i) => piece(i)).join('');
