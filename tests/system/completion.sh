#!/bin/sh
# The shell completions offer just what --help lists.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
require bash zsh

completions=$abs_srcdir/src/completion
basenc --help >help
sed -n 's/^ \{2,6\}\(-., \)*\(--[a-z0-9-]*=\{0,1\}\).*/\2/p' help |
  sed -E 's/^(--input|--output|--unpack)=/\1/' | sort >options
fails basenc --envelope= 2>&1 | sed -n 's/.*the kinds are //p' | tr -d , | tr ' ' '\n' | sort >kinds
fails basenc --to= 2>&1 | sed -n 's/.*the kinds are //p' | tr -d , | tr ' ' '\n' | sort >encodings
fails basenc --fields= 2>&1 | sed -n 's/.*the fields are //p' | tr -d , | tr ' ' '\n' | sort >fields
grep -qx subject fields
grep -qx z85 encodings
grep -qx -e --wrap= options
grep -qx pem kinds
while read -r kind; do
  grep -qw "$kind" help || fail "--help lacks $kind"
done <kinds

# bash_offers WORD...: what bash offers for the last WORD.
bash_offers() {
  bash -c '. "$0"; COMP_WORDS=(basenc "$@"); COMP_CWORD=$#; _basenc
    printf "%s\n" "${COMPREPLY[@]}"' "$completions/basenc" "$@" | sort
}
bash_offers -- | diff options -
bash_offers --envelope = | diff kinds -
bash_offers --to = | diff encodings -
same "$(bash_offers --envelope = th)" thunder
same "$(bash_offers --exclude = e)" embedded
bash_offers --fields = | diff fields -
same "$(bash_offers --fields = date,su)" date,subject
same "$(HOME=/home/ann bash_offers --unpack = \~/inv)" /home/ann/inv

# Give zsh an _arguments that prints the specifications.
zsh -fc '_arguments() { print -rl -- $@ }; . $0' "$completions/_basenc" >specifications
sed -n 's/^\*\{0,1\}\(([^)]*)\)\{0,1\}\(--[a-z0-9-]*=\{0,1\}\)\[.*/\2/p' specifications | sort | diff options -
sed -n 's/.*--envelope=.*:(\(.*\))$/\1/p' specifications | tr ' ' '\n' | sort | diff kinds -
sed -n 's/.*--to=.*:(\(.*\))$/\1/p' specifications | tr ' ' '\n' | sort | diff encodings -
sed -n 's/.*--fields=.* - //p' specifications | tr ' ' '\n' | sort | diff fields -
