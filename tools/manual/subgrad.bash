# Completion for subgrad. The program proposes the words, and where it has none, bash completes a file's name.
_subgrad() {
    local line=${COMP_LINE:0:COMP_POINT}
    mapfile -t COMPREPLY < <("${1/#\~/$HOME}" help --complete "${line// \~\// $HOME/}" 2>/dev/null)
    if [[ ${COMPREPLY[0]-} == *= ]]; then
        compopt -o nospace
    fi
}
complete -o default -F _subgrad subgrad
