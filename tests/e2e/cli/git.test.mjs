// What Git ignores, a walk ignores. Git itself gives the expected list.
import assert from 'node:assert/strict';
import test from 'node:test';
import { ERROR, Project } from './project.mjs';

const GIT = 'git -c user.name=test -c user.email=test@localhost -c protocol.file.allow=always';
const CLONE = `${GIT} init -q -b main base && ${GIT} -C base commit -q --allow-empty -m start`;
const PLAIN = `${CLONE} && mv base work`;

const setUps = {
  'core.excludesFile of the repository': `${PLAIN} && git -C work config core.excludesFile ../patterns`,
  "core.excludesFile of the user, from the user's home": `${PLAIN} && git config --global core.excludesFile '~/patterns'`,
  'the default file of patterns': `${PLAIN} && mkdir -p .config/git && cp patterns .config/git/ignore`,
  'an included file, with quotes and comments': `${PLAIN} && printf '[include]\\npath = more' > .gitconfig &&
    printf '[Core] ; why\\n\\tEXCLUDESFILE = "~/pat"terns # why\\n' > more`,
  'a file included on conditions': `${PLAIN} && git config -f more core.excludesFile '~/patterns' &&
    git config -f none core.excludesFile /dev/null && git config --global 'includeIf.gitdir:~/work/.path' more &&
    git config --global includeIf.onbranch:topic.path none && git config --global includeIf.gitdir:other/.path none`,
  'core.ignoreCase': `${PLAIN} && git -C work config core.ignoreCase true && echo '*.GEN.lna' > work/.gitignore`,
  'info/exclude in a linked worktree': `${CLONE} && git -C base worktree add -q ../work && cp patterns base/.git/info/exclude`,
  'a separate Git folder, as a submodule has': 'git init -q --separate-git-dir store work && cp patterns store/info/exclude',
};

for (const [name, setUp] of Object.entries(setUps)) {
  test(`a walk agrees with Git on ${name}`, () => {
    const project = new Project({ patterns: '*.gen.lna\n/top.lna\n' });
    const env = { HOME: project.root };
    const { status, stderr } = project.shell(setUp, { env });
    assert.equal(status, 0, stderr);
    for (const file of ['top.lna', 'a.lna', 'src/top.lna', 'src/a.gen.lna']) project.write(`work/${file}`, ERROR);
    for (const cwd of ['work', 'work/src']) {
      const listed = project.shell("git ls-files --others --exclude-standard '*.lna'", { cwd, env }).stdout.trim().split('\n');
      assert.ok(!listed.some((path) => path.endsWith('gen.lna')));
      assert.deepEqual(project.faultyPaths([], { cwd, env }), listed);
    }
  });
}
