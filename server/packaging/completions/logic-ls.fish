# Completion of logic-ls for fish.

function __logic_ls_rules
    logic-ls explain | string match --regex '^[a-z-]+'
end

function __logic_ls_option --argument-names commands
    complete -c logic-ls -n "__fish_seen_subcommand_from $commands" $argv[2..-1]
end

complete -c logic-ls -s h -l help -d 'Show the help'
complete -c logic-ls -s V -l version -d 'Show the version'
complete -c logic-ls -n __fish_use_subcommand -f -a check -d 'Lint files and folders'
complete -c logic-ls -n __fish_use_subcommand -f -a eval -d 'Run scripts'
complete -c logic-ls -n __fish_use_subcommand -f -a format -d 'Format Helena files'
complete -c logic-ls -n __fish_use_subcommand -f -a explain -d 'Describe a rule'
complete -c logic-ls -n __fish_use_subcommand -f -a serve -d 'Speak LSP'

__logic_ls_option 'check format' -l stdin-filename -r -d 'The name of standard input'
__logic_ls_option 'check format' -l force-exclude -d 'Apply "exclude" even to paths named here'
__logic_ls_option 'check format' -s j -l jobs -x -d 'The number of threads'
__logic_ls_option 'check format' -s q -l quiet -d 'Print no summary and no progress'
__logic_ls_option 'check format' -l diff -d 'Show what would change'
__logic_ls_option 'check format eval explain' -l language -x -a 'helena xarpite atomo hypermath muse'

__logic_ls_option check -l format -x -a 'text json sarif github gitlab' -d 'The kind of report'
__logic_ls_option check -l color -x -a 'auto always never' -d 'When to use colours'
__logic_ls_option check -l fix -d 'Apply the fixes that keep behaviour'
__logic_ls_option check -l fail-on -x -a 'error warning hint never' -d 'The least severity that fails'
__logic_ls_option check -l select -x -a '(__fish_complete_list , __logic_ls_rules)' -d 'Report only these rules'
__logic_ls_option check -l ignore -x -a '(__fish_complete_list , __logic_ls_rules)' -d 'Do not report these rules'
__logic_ls_option check -l baseline -r -d 'Hide the findings that a file lists'
__logic_ls_option check -l write-baseline -r -d 'List the findings in a file'

__logic_ls_option eval -s e -l expression -x -d 'Run a script'
__logic_ls_option eval -l format -x -a 'text json' -d 'The kind of output'
__logic_ls_option eval -l max-steps -x -d 'The most steps for a script'
__logic_ls_option eval -l max-memory -x -d 'The most memory for values'

__logic_ls_option format -l check -d 'Name the files that would change'
__logic_ls_option explain -f -a '(__logic_ls_rules)'
__logic_ls_option serve -l stdio -d 'Use standard input and output'
__logic_ls_option serve -l clientProcessId -x -d 'Exit when this process does'
