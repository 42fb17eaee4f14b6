// The pages of the manual, split into prose and code blocks.
import fs from 'node:fs';
import path from 'node:path';

import { repository } from './project.mjs';

const CODE_BLOCK = /^(?:<!-- (\w+): (\S+) -->\n)?```(\w*)\n(.*?)^```$/gms;

function pagesBelow(folder) {
  return fs.readdirSync(path.join(repository, folder), { withFileTypes: true }).flatMap((entry) => {
    const name = `${folder}/${entry.name}`;
    if (entry.isDirectory()) return pagesBelow(name);
    return name.endsWith('.md') ? [name] : [];
  });
}

/** The path of each page, from the top of the repository. */
export const PAGES = ['README.md', ...pagesBelow('docs')];

export const read = (name) => fs.readFileSync(path.join(repository, name), 'utf8');

export const proseOf = (page) => read(page).replace(CODE_BLOCK, '');

/** A block that follows `<!-- file: a.lna -->` has the mark `file` and the target `a.lna`. */
export function codeBlocksOf(page) {
  return [...read(page).matchAll(CODE_BLOCK)].map(([, mark, target, language, text]) => ({ mark, target, language, text }));
}
