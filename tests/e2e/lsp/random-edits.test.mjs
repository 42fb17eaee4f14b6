// After any run of edits, to a script and to the module it imports, the editor shows exactly what
// `check` reports on the final texts.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';

import { program } from './client.mjs';
import { WIDTHS, positionAt, project, session } from './fixtures.mjs';

const ROUNDS = Number(process.env.LOGIC_LS_ROUNDS ?? 40);
const SEVERITIES = { error: 1, warning: 2, hint: 4 };

const START = {
  'main.lna': [
    'import lib.lna (both)',
    'set mood "é😀"; both true',
    'proc check {(bool a) n} {\r',
    '  if {|| $a [! $a]} {return [! [! [$n < 2]]]}\r',
    '  && false $a # logic-ls: ignore unused',
    '}',
    'idem "😀😀"; ! true # => true',
    'check true 1',
    '',
  ].join('\n'),
  'lib.lna': 'export both\n# 😀\nproc both {a b} {&& $a $b}\n',
};
const PIECES = ['', '', ' ', ' ', '\n', '\r\n', '\r', '; ', '{', '}', '[', ']', '"', '#', '\\', '$a', 'é', '😀', '€', ' true', '! ', '\n! 😀\n', '\nboth 1\n'];

/** Gives a function from a bound to a whole number below it. */
function seeded(seed) {
  return (bound) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * bound);
  };
}

/** The offsets that have a position: none inside a character or a CRLF. */
const placesIn = (text) => [0, ...[...text.matchAll(/\r\n|./gsu)].map((match) => match.index + match[0].length)];

function randomChange(document, below, encoding) {
  const { text } = document;
  const places = placesIn(text);
  const first = below(places.length);
  const [start, end] = [first, Math.min(first + below(3) * below(4), places.length - 1)].map((index) => places[index]);
  const inserted = PIECES[below(PIECES.length)];
  document.text = text.slice(0, start) + inserted + text.slice(end);
  return { range: { start: positionAt(text, start, encoding), end: positionAt(text, end, encoding) }, text: inserted };
}

/** A finding of `check`, as the server should send it. */
function asDiagnostic(finding, text, encoding) {
  const lines = text.split(/\r\n|\r|\n/);
  const position = (line, column) => ({ line: line - 1, character: WIDTHS[encoding]([...lines[line - 1]].slice(0, column - 1).join('')) });
  const range = { start: position(finding.line, finding.column), end: position(finding.endLine, finding.endColumn) };
  return { range, severity: SEVERITIES[finding.severity], source: 'logic-ls', code: finding.rule, message: finding.message };
}

for (const [seed, encoding] of Object.keys(WIDTHS).entries()) {
  test(`random edits in ${encoding} end in the findings of check`, (t) => {
    const below = seeded(seed + 1);
    const config = { '.logic-ls.json': '{"severity": {"simplify": "warning"}}' };
    const [edited, saved] = [project(t, { ...START, ...config }), project(t, config)];
    const documents = Object.entries(START).map(([name, text]) => ({ name, text, uri: edited.uri(name) }));
    const capabilities = { general: { positionEncodings: [encoding] }, textDocument: { diagnostic: {} }, workspace: { diagnostics: { refreshSupport: true } } };

    return session({ root: edited.root, capabilities }, async (client) => {
      const rulesSeen = new Set();
      for (const { uri, text } of documents) client.open(uri, text);
      for (let round = 0; round < ROUNDS; round++) {
        for (const document of round % 4 ? [] : documents) {
          client.change(document.uri, { text: (document.text = START[document.name]) });
        }
        for (let messages = 1 + below(3); messages > 0; messages--) {
          const document = documents[below(4) ? 0 : 1];
          client.change(document.uri, ...Array.from({ length: 1 + below(3) }, () => randomChange(document, below, encoding)));
        }
        for (const { name, text } of documents) saved.write(name, text);
        const { stdout } = spawnSync(program, ['check', '--format', 'json', ...Object.keys(START)], { cwd: saved.root, encoding: 'utf8' });
        const findings = JSON.parse(stdout.replaceAll(saved.root, edited.root));
        for (const { name, text, uri } of documents) {
          const expected = findings.filter(({ path }) => path === name).map((finding) => asDiagnostic(finding, text, encoding));
          assert.deepEqual((await client.ask('diagnostic', uri)).items, expected, `round ${round}: ${JSON.stringify(documents)}`);
          for (const { code } of expected) rulesSeen.add(code);
        }
      }
      assert.ok(rulesSeen.size >= 5, 'the texts raise many kinds of finding');
    });
  });
}
