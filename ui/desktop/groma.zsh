#compdef groma
# Completes groma's arguments in zsh, by asking groma.

local -a answer offers whole open
local result=1
answer=("${(@f)$(${(Q)~words[1]} --complete "${(@Q)words[2,CURRENT-1]}" "$PREFIX" 2>/dev/null)}")
offers=("${(@)${(@)${(@)answer[2,-1]//:/\\:}%$'\t'}/$'\t'/:}")
open=(${(M)offers:#[^:]#=:*})
whole=(${offers:|open})

[[ $answer[1] != words && $PREFIX != --* ]] || compset -P '*='
_describe word whole -- open -S '' && result=0
case $answer[1] in
  files) _files && result=0 ;;
  folders) _files -/ && result=0 ;;
esac
return result
