#!/bin/sh
# --include and --exclude.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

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
  save roles.eml <<'END'
Content-Type: multipart/related; boundary=b

--b
Content-Type: image/gif

GIF89a
--b
Content-Type: image/gif
Content-Disposition: attachment

GIF89a
--b
Content-Type: a/b; name=embedded

GIF89a
--b
Content-Type: text/plain; name=body

GIF89a
--b
Content-Type: message/rfc822

Content-Type: image/gif

GIF89a
--b
Content-Type: multipart/mixed; boundary=c

--c
Content-Type: image/gif

--c--

GIF89a
--b

GIF89a
--b

Text
--b--
END
  for role in embedded attachment body; do
    run --list --include=$role roles.eml
  done
  rule 'Under -E a name has its new extension too'
  save names.eml <<'END'
Content-Type: multipart/mixed; boundary=b

--b
Content-Type: image/gif; name=a

GIF89a
--b
Content-Type: a/b; name=b

GIF89a
--b
Content-Type: a/b; name=c.bin

GIF89a
--b--
END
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
