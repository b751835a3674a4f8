# Completes groma's arguments in fish, by asking groma.
function __groma_complete
    set -l words (commandline -opc)
    set -l typed (commandline -ct)
    set -l answer (command $words[1] --complete $words[2..] "$typed" 2>/dev/null)
    set -l start (string match -r -- '^--[^=]*=' "$typed"; or echo)
    set -l path (string replace -r -- '^--[^=]*=' '' "$typed")
    switch "$answer[1]"
        case files
            printf '%s\n' $start(__fish_complete_path "$path")
        case folders
            printf '%s\n' $start(__fish_complete_directories "$path")
    end
    set start (string match -r -- '^.*=' "$typed"; or echo)
    printf '%s\n' $start$answer[2..]
end

complete -c groma -f -a '(__groma_complete)'
