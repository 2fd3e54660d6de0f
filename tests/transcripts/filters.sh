#!/bin/sh
# --include and --exclude.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

# part HEADER...: a part of a multipart whose boundary is b.
part() {
  printf '%s\n' --b "$@" '' 'GIF89a'
}

transcript() {
  rule 'They narrow a list, and numbers stay'
  run --list --include='*.PDF' --include='image/*' invoice.eml
  run --list --exclude=body --exclude=logo.gif invoice.eml
  run --list --include='*' --exclude=2 --select='*l*' invoice.eml
  run --list --include='*.doc' invoice.eml
  rule 'And what is written'
  run --exclude=embedded invoice.eml
  run --exclude=body invoice.eml
  run --select='*' --exclude=body invoice.eml
  run --include=body invoice.eml
  run --include=3 invoice.eml --to=base16
  rule 'Roles'
  {
    printf 'Content-Type: multipart/related; boundary=b\n\n'
    part 'Content-Type: image/gif'
    part 'Content-Type: image/gif' 'Content-Disposition: attachment'
    part 'Content-Type: a/b; name=embedded'
    part 'Content-Type: text/plain; name=body'
    part 'Content-Type: message/rfc822' '' 'Content-Type: image/gif'
    part 'Content-Type: multipart/mixed; boundary=c' '' --c 'Content-Type: image/gif' '' --c--
    part
    echo --b--
  } >roles.eml
  for role in embedded attachment body; do
    run --list --include=$role roles.eml
  done
  rule 'Under -E a name has its new extension too'
  {
    printf 'Content-Type: multipart/mixed; boundary=b\n\n'
    part 'Content-Type: image/gif; name=a'
    part 'Content-Type: a/b; name=b'
    part 'Content-Type: a/b; name=c.bin'
    echo --b--
  } >names.eml
  for options in '-E --include=*.gif' '-E --exclude=b.gif' '-E --include=*.png' '--include=*.gif'; do
    rm -rf out
    # shellcheck disable=SC2086
    run --unpack=out $options names.eml
    find . -path './out*' | sort | tr '\n' ' '
    echo
  done
  rule 'Mistakes'
  run --list --select=1 --select=3 invoice.eml
  run --base64 --include=1
  run --exclude=1 --lines
}

compare_transcripts
