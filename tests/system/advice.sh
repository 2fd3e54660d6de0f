# shellcheck shell=sh
# Start a test of what basenc says about the hexadecimal of other programs.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
require iconv

# save_as FORM: copy standard input as an editor or a shell might save it.
save_as() {
  case $1 in
  plain) cat ;;
  crlf) sed "s/\$/$(printf '\r')/" ;;
  bom) printf '\357\273\277' && cat ;;
  utf16) printf '\377\376' && iconv -f UTF-8 -t UTF-16LE ;;
  esac
}

# objects_to NOUN FILE OPTION...: basenc must say that FILE looks like NOUN,
# in a warning under -i and otherwise after an error.  Leave that in 'said'.
objects_to() {
  noun=$1 file=$2
  shift 2
  case " $* " in
  *' -i '*) kind=warning ;;
  *) kind=hint ;;
  esac
  status_of basenc --base16 -d "$@" "$file" >output 2>said
  grep -q "^basenc: $kind: this looks like $noun" said || fail "with '$*' it said: $(cat said)"
  [ $kind = warning ] || same "$status" 1
}

# refuses_bytewise FILE OPTION...: FILE must fail if it comes in single bytes.
refuses_bytewise() {
  file=$1
  shift
  { dd bs=1 <"$file" || :; } 2>/dev/null | fails basenc --base16 -d "$@" >output 2>/dev/null
}
