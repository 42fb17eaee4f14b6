" A plugin manager may read this file before the rest of the plugin is on 'runtimepath', so it
" uses nothing else. :setfiletype overrules Neovim's guess of "conf", but not a user's choice.
autocmd BufRead,BufNewFile * let s:filetype = LogicLsFiletype(expand('<afile>'))
      \ | if s:filetype !=# '' | execute 'setfiletype' s:filetype | endif

" Gives the file type of the current buffer if it is named `path`, or '' if it is none of ours.
function! LogicLsFiletype(path) abort
  let extension = tolower(matchstr(a:path, '\.\zs\w\+$'))
  if extension ==# 'lna' || extension ==# 'helena'
    return 'helena'
  elseif extension ==# 'xa1'
    return 'xarpite'
  elseif extension ==# 'atomo' || fnamemodify(a:path, ':t') ==# 'package.eco'
    return 'atomo'
  endif

  " Other tools use these two extensions, for markup and for Emacs Muse prose.
  let prose = '#(title|author|date|desc|subtitle|lang)\s|\*+ |[;<]'
  if extension ==# 'hml' && !s:StartsWith('\<')
    return 'hypermath'
  elseif extension ==# 'muse' && !s:StartsWith(prose)
    return 'muse'
  endif

  let interpreter = matchstr(getline(1), '\v\C^#!(.*[/ ])?\zs(helena|xarpite|xa|atomo)\ze(\s|$)')
  return interpreter ==# 'xa' ? 'xarpite' : interpreter
endfunction

function! s:StartsWith(pattern) abort
  return getline(nextnonblank(1)) =~# '\v^\s*(' . a:pattern . ')'
endfunction
