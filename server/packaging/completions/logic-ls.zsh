#compdef logic-ls

local context state state_descr line program=$words[1]
local -A opt_args
local -a common files language rules

common=('(- *)'{-h,--help}'[show the help]' '(- *)'{-V,--version}'[show the version]')
language=('--language=[the language]:language:(helena xarpite atomo hypermath muse)')
files=(
  '--stdin-filename=[the name of standard input]:file:_files'
  '--force-exclude[apply "exclude" even to paths named here]'
  '(-j --jobs)'{-j+,--jobs=}'[the number of threads]:threads:'
  '(-q --quiet)'{-q,--quiet}'[print no summary and no progress]'
  '*:path:_files'
)

_arguments -C $common '1:command:->command' '*::argument:->argument' && return

if [[ $state == command ]]; then
  _values command 'check[lint files and folders]' 'eval[run scripts]' \
    'format[format Helena files]' 'explain[describe a rule]' 'serve[speak LSP]'
  return
fi

rules=(${${(M)${(f)"$($program explain)"}:#[a-z]*}%% *})
case $words[1] in
  check)
    _arguments $common $files $language \
      '--format=[the kind of report]:format:(text json sarif github gitlab)' \
      '--color=[when to use colours]:when:(auto always never)' \
      '(--diff)--fix[apply the fixes that keep behaviour]' \
      '(--fix)--diff[show the changes that fixes would make]' \
      '--fail-on=[the least severity that fails]:severity:(error warning hint never)' \
      "*--select=[report only these rules]:rule:_values -s , rule $rules" \
      "*--ignore=[do not report these rules]:rule:_values -s , rule $rules" \
      '(--write-baseline)--baseline=[hide the findings that a file lists]:file:_files' \
      '(--baseline)--write-baseline=[list the findings in a file]:file:_files'
    ;;
  eval)
    _arguments $common $language \
      '*'{-e+,--expression=}'[run a script]:script:' \
      '--format=[the kind of output]:format:(text json)' \
      '--max-steps=[the most steps for a script]:steps:' \
      '--max-memory=[the most memory for values]:bytes:' \
      '1:file:_files'
    ;;
  format)
    _arguments $common $files $language \
      '--check[name the files that would change]' '--diff[show what would change]'
    ;;
  explain) _arguments $common $language "1:rule:($rules)" ;;
  serve)
    _arguments $common '--stdio[use standard input and output]' \
      '--clientProcessId=[exit when this process does]:process:_pids'
    ;;
esac
