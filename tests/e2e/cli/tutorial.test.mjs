// Follows the tutorial, and the examples on the other pages, as a reader would.
// docs/contributing/testing.md explains how a page marks its examples.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';

import { uriOf } from '../lsp/client.mjs';
import { session } from '../lsp/fixtures.mjs';
import { PAGES, codeBlocksOf, read } from './pages.mjs';
import { Project, repository } from './project.mjs';

const PLAIN_HOVERS = { textDocument: { hover: { contentFormat: ['plaintext'] } } };

function saveFile(project, { target, text }) {
  const example = `docs/examples/${path.basename(target)}`;
  if (target === example || fs.existsSync(path.join(repository, example))) assert.equal(text, read(example));
  project.write(target, text);
}

function runCommands(project, { text }) {
  assert.match(text, /^\$ /, 'a console block starts with a command');
  let status = 0;
  for (const step of text.split(/^\$ /m).slice(1)) {
    const [command, ...shown] = step.split('\n');
    // Each command has a shell of its own, so `exit` hands it the last one's status for `$?`.
    const result = project.shell(`logic-ls() { "$LOGIC_LS" "$@"; }; exec 2>&1; (exit ${status}); ${command}`);
    assert.equal(`$ ${command}\n${result.stdout}`.trimEnd(), [`$ ${command}`, ...shown].join('\n').trimEnd());
    status = result.status;
  }
}

function checkHover(project, { target, text }) {
  const [name, line, column] = target.split(':');
  const uri = uriOf(project.path(name));
  return session({ root: project.root, capabilities: PLAIN_HOVERS }, async (client) => {
    client.open(uri, project.read(name));
    const hover = (await client.at('hover', uri, line - 1, column - 1)).contents.value.trim();
    // A page may leave out the first or the last paragraphs, but no part of one.
    assert.ok(`\n\n${hover}\n\n`.includes(`\n\n${text}\n`), `the hover at ${target} is:\n${hover}`);
  });
}

/** What to do with a code block, or undefined if it is only there to be read. */
function actionFor({ mark, language }) {
  if (!mark) return language === 'console' ? runCommands : undefined;
  return { file: saveFile, hover: checkHover }[mark] ?? assert.fail(`unknown mark "${mark}"`);
}

for (const page of PAGES) {
  const examples = codeBlocksOf(page).filter(actionFor);
  if (examples.length === 0) continue;
  test(`the examples in ${page} do what it shows`, async () => {
    const project = new Project();
    for (const block of examples) await actionFor(block)(project, block);
  });
}

test('the README and the tutorial leave only their build commands untested', () => {
  for (const page of ['README.md', 'docs/tutorial.md']) {
    const untested = codeBlocksOf(page).filter((block) => !actionFor(block));
    assert.deepEqual(untested.map(({ language }) => language), ['sh'], page);
  }
});
