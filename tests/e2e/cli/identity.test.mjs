// A file is the same file however its path is spelt.
import assert from 'node:assert/strict';
import test from 'node:test';
import { ERROR, FIXABLE, FIXED, Project } from './project.mjs';

function linkedCheckout(files) {
  const project = new Project(Object.fromEntries(Object.entries(files).map(([name, text]) => [`real/${name}`, text])));
  project.link('link', 'real');
  project.link('deep', 'real/src');
  return project;
}

const spellings = (project) => ['.', project.path('link'), '../link/src/a.lna', '../deep/../src', project.path('real/src/')];

test('a baseline holds for every spelling of the files and of itself', () => {
  const project = linkedCheckout({ 'src/a.lna': ERROR });
  for (const written of spellings(project)) {
    project.run(['check', '--write-baseline', project.path('link/b.json'), written], { cwd: 'link' });
    assert.deepEqual(JSON.parse(project.read('real/b.json')).findings.map(({ path }) => path), ['src/a.lna']);
    for (const read of spellings(project)) assert.deepEqual(project.findings(['--baseline', 'b.json', read], { cwd: 'link' }), []);
  }
});

test('reports for forges, patches and exclude go by the file, not by the spelling', () => {
  const project = linkedCheckout({
    '.git/HEAD': '',
    '.logic-ls.json': { exclude: ['/src/old.lna'] },
    'src/a.lna': FIXABLE,
    'src/old.lna': ERROR,
  });
  for (const options of [['--format=gitlab'], ['--format=sarif'], ['--format=github'], ['--diff']]) {
    const outputs = spellings(project).map((path) => project.run(['check', ...options, path], { cwd: 'link' }).stdout);
    assert.match(outputs[0], /src\/a\.lna/);
    assert.deepEqual(new Set(outputs), new Set([outputs[0]]));
  }
});

test('a file that several paths name is checked and fixed once', () => {
  const project = linkedCheckout({ 'src/a.lna': FIXABLE + ERROR });
  const { stderr } = project.run(['check', '--fix', 'link', 'real', 'deep/a.lna']);
  assert.equal(stderr, 'Checked 1 file: 1 error. Applied 1 fix.\n');
  assert.equal(project.read('real/src/a.lna'), FIXED + ERROR);
});

test('a link to a script has the imports and the settings of the script', () => {
  const project = new Project({
    'app/.logic-ls.json': { commands: ['log message'] },
    'app/main.lna': 'import lib.lna (f)\nlog [f 1]\n',
    'app/lib.lna': 'proc f {} {}\nexport f\n',
  });
  project.link('bin/tool', '../app/main.lna');
  assert.deepEqual(project.findings(['bin/tool']), ['bin/tool:2 arity']);
});

test('a cycle of imports is seen through a link', () => {
  const project = new Project({ 'a.lna': 'import here/a.lna\n' });
  project.link('here', '.');
  assert.match(project.run(['check']).stdout, /circular imports/);
});
