// Runs the check with the real table, on made-up sources.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import test from 'node:test';
import { Project, repository } from '../e2e/cli/project.mjs';
import { Table } from './table.mjs';

const TABLE = 'tests/layers/layers.txt';

/** The complaints about `files`, without their pointer to the table. */
function complaints(files, named = []) {
  const project = new Project({ ...files, [TABLE]: fs.readFileSync(path.join(repository, TABLE)) });
  const args = ['--no-warnings', path.join(repository, 'tests/layers/check.mjs'), ...named];
  const { status, stderr } = project.spawn(process.execPath, args);
  assert.equal(status, stderr ? 1 : 0);
  return stderr.replaceAll(` (see ${TABLE})`, '').split('\n').filter(Boolean);
}

const including = (user, used) => ({ [user]: `#pragma once\n#include "${used}"\n`, [used]: '' });

test('an include of a lower part passes', () => {
  for (const [user, used] of [
    ['core/text/a.h', 'core/base/b.h'],
    ['core/helena/rules/hints/a.h', 'core/helena/facts/b.h'],
    ['core/infix/new/a.h', 'core/infix/new/b.h'],
    ['core/infix/new/a.h', 'core/infix/language.h'],
    ['server/commands/a.h', 'server/lsp/b.h'],
  ]) {
    assert.deepEqual(complaints(including(user, used)), []);
  }
});

test('a forbidden include is rejected, with its line', () => {
  for (const [part, user, used] of [
    ['core/base', 'core/base/a.h', 'core/text/b.h'],
    ['core/logic', 'core/logic/a.h', 'core/source/b.h'],
    ['core/ide', 'core/ide/a.h', 'core/flow/b.h'],
    ['core/helena/rules/**', 'core/helena/rules/hints/a.h', 'core/helena/analysis/b.h'],
    ['core/helena/analysis/values', 'core/helena/analysis/values/a.h', 'core/helena/analysis/walk/b.h'],
    ['core/infix/syntax', 'core/infix/syntax/a.h', 'core/infix/language.h'],
    ['core/infix/new', 'core/infix/new/a.h', 'core/infix/muse/b.h'],
    ['protocol/reports', 'protocol/reports/a.h', 'core/registry/b.h'],
    ['server/lsp/**', 'server/lsp/a.h', 'server/commands/b.h'],
    ['server/commands', 'server/commands/a.h', 'core/helena/b.h'],
  ]) {
    assert.deepEqual(complaints(including(user, used)), [`${user}:2: ${part} may not include ${used}`]);
  }
});

test('another spelling of a forbidden include is rejected too', () => {
  for (const spelling of ['"../text/b.h"', '<core/text/b.h>']) {
    const found = complaints({ 'core/base/a.h': `#include ${spelling}\n`, 'core/text/b.h': '' });
    assert.match(found.join('\n'), /^core\/base\/a\.h:1: .*text\/b\.h/);
  }
});

test('only the files that are named are checked', () => {
  const files = { ...including('core/base/a.h', 'core/text/b.h'), 'README.md': '' };
  assert.deepEqual(complaints(files, ['core/text/b.h', 'README.md']), []);
  assert.equal(complaints(files, ['./core/base/a.h']).length, 1);
});

test('a folder that is in no row is rejected', () => {
  assert.deepEqual(complaints({ 'core/misc/a.h': '' }), ['core/misc/a.h:1: the folder core/misc is in no row']);
});

test('libuv comes only through the platform header', () => {
  const files = { 'server/system/platform.h': '#include <uv.h>\n', 'server/files/a.h': '#include <uv.h>\n' };
  assert.deepEqual(complaints(files), ['server/files/a.h:1: include server/system/platform.h instead of uv.h']);
});

test('a C file needs a header or a family', () => {
  const files = { 'core/text/a.h': '', 'core/text/a.c': '', 'core/text/a_b.c': '', 'server/lsp/handlers/c.c': '' };
  assert.deepEqual(complaints({ ...files, 'core/text/ab.c': '' }), [
    'core/text/ab.c:1: it has no header of its own name, and is of no family',
  ]);
});

test('a function is defined in the family that declares it', () => {
  const files = {
    'core/text/a.h': 'int one(void);\nconst char *two(int x,\n                int y);\n',
    'core/text/a_one.c': 'int one(void) { return 1; }\n',
    'core/text/b.h': '',
    'core/text/b.c': '\nconst char *two(int x, int y) {\n    return "";\n}\n',
  };
  assert.deepEqual(complaints(files), ['core/text/b.c:2: two is declared in core/text/a.h, which is of another family']);
});

test('the table cannot describe a circle', () => {
  assert.throws(() => new Table('a: b\nb: a\n'), /a names b, which is not above it/);
});
