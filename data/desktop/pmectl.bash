# Completion for pmectl and pme-workbench. It asks --help, so that it always knows the installed version's words.
# shellcheck shell=bash

_pme_complete() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} command=() words
    [[ $word == = ]] && word=
    [[ $before == = ]] && before=${COMP_WORDS[COMP_CWORD - 2]}
    if [[ ${1##*/} == pmectl ]]; then
        local place=1
        [[ ${COMP_WORDS[1]} == --json ]] && place=2
        if ((COMP_CWORD <= place)); then
            words=$(LC_ALL=C "$1" --help 2>/dev/null | sed -n 's/^  \([a-z]*\) .*/\1/p')
            mapfile -t COMPREPLY < <(compgen -W "$words --help --version" -- "$word")
            return
        fi
        command=("${COMP_WORDS[place]}")
    fi
    local help
    help=$(LC_ALL=C "$1" "${command[@]}" --help 2>/dev/null)
    if [[ $word == -* ]]; then
        words=$(sed -n 's/^  \(-., \)\?\(--[a-z-]*\).*/\2/p' <<<"$help")
    elif [[ $before =~ ^--[a-z-]+$ ]]; then
        words=$(sed -n "s/^  $before=\([a-z0-9]*|[a-z0-9|]*\) .*/\1/p" <<<"$help" | tr '|' ' ')
    elif [[ $before == simulate || $before == dictionary ]]; then
        words="mp85a mp85a-s mp85adp mp85adp-s mp55 t12"
    fi
    mapfile -t COMPREPLY < <(compgen -W "${words-}" -- "$word")
}

complete -o default -F _pme_complete pmectl pme-workbench
