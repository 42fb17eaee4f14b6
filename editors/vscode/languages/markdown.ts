// Colours the fenced blocks of a Markdown file that name one of the languages, or its extension.
import { re } from './language';

const FENCE = '`{3,}|~{3,}';

const NAMES = {
  helena: 'lna|helena',
  xarpite: 'xa1|xarpite',
  atomo: 'atomo',
  hypermath: 'hml|hypermath',
  muse: 'muse',
};

function block([id, names]: [string, string]): object {
  const fence = { name: 'punctuation.definition.markdown' };
  return {
    name: 'markup.fenced_code.block.markdown',
    begin: re`(?:^|\G)\s*(${FENCE})\s*((?i:${names}))(?:[\s{,].*)?$`,
    end: re`(?:^|\G)\s*(\1[\x60~]*)\s*$`,
    beginCaptures: { 1: fence, 2: { name: 'fenced_code.block.language.markdown' } },
    endCaptures: { 1: fence },
    patterns: [
      {
        // Unlike `end`, `while` also ends a string or a block that the code leaves open.
        begin: re`(?:^|\G)(?=\s*\S)`,
        while: re`(?:^|\G)(?!\s*(?:${FENCE})\s*$)`,
        contentName: `meta.embedded.block.${id}`,
        patterns: [{ include: `source.${id}.logic-ls` }],
      },
    ],
  };
}

export const markdown = {
  scopeName: 'markdown.codeblock.logic-ls',
  injectionSelector: 'L:text.html.markdown -markup.fenced_code',
  patterns: Object.entries(NAMES).map(block),
};
