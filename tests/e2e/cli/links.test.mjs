// Every relative link in the manual leads to a file, and to a heading if it has an anchor.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';

import { PAGES, proseOf } from './pages.mjs';
import { repository } from './project.mjs';

/** The page's relative links, each with its `file` from the top of the repository. */
function linksOf(page) {
  const prose = proseOf(page).replace(/(`+).+?\1/gs, 'code'); // `$a[0](key)` is no link.
  return [...prose.matchAll(/\]\(([^)\s]+)\)/g)]
    .map(([, target]) => target)
    .filter((target) => !/^[a-z]+:/.test(target))
    .map((target) => {
      const [name, anchor] = target.split('#');
      return { target, anchor, file: name ? path.join(path.dirname(page), name) : page };
    });
}

/** The anchors that GitHub gives to the page's headings. */
function anchorsOf(page) {
  const headings = [...proseOf(page).matchAll(/^#+ (.*)$/gm)];
  return headings.map(([, title]) => title.toLowerCase().replace(/[^\p{L}\p{N}_ -]/gu, '').replaceAll(' ', '-'));
}

function resolves({ file, anchor }) {
  return fs.existsSync(path.join(repository, file)) && (!anchor || anchorsOf(file).includes(anchor));
}

test('every link resolves', () => {
  const brokenIn = (page) => linksOf(page).filter((link) => !resolves(link)).map(({ target }) => `${page}: ${target}`);
  assert.deepEqual(PAGES.flatMap(brokenIn), []);
});

test('every page can be reached from the README', () => {
  const reached = new Set(['README.md']);
  for (const page of reached) {
    for (const { file } of linksOf(page)) if (PAGES.includes(file)) reached.add(file);
  }
  assert.deepEqual(PAGES.filter((page) => !reached.has(page)), []);
});
