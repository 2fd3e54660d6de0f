#!/bin/sh
# --to=pem.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

# block LABEL TEXT
block() {
  printf '%s' "-----BEGIN $1-----\\n$2\\n-----END $1-----\\n"
}

# Show the mode and the first line of each FILE.
show_files() {
  for file; do
    # shellcheck disable=SC2012
    echo "$(ls -l "$file" | cut -c1-10) $file: $(head -n 1 "$file")"
  done
}

transcript() {
  umask 022
  rm -rf split key
  two=$(block A aGk=)$(block CERTIFICATE aG8=)
  cipher='Proc-Type: 4,ENCRYPTED\nDEK-Info: DES-CBC,0011'

  rule 'Every block is written, unless some are chosen'
  try "text\n${two}text\n" --to=pem
  try "$two" --to=pem --select=2
  try "$two" --to=pem --exclude=A
  try "$two" --to=pem --include=B
  try "$two$(block B JVBERi0=)" --to=pem --include=application/pdf
  try "$two" --to=pem --label=B -w2 --crlf
  try "$two" --to=pem --envelope=auto --select=1
  try 'aGk=\n' --to=pem

  rule 'Each gets a file, which is private if either label says so'
  try "$two" --to=pem --unpack=split/same -E
  try "$two" --to=pem --unpack=split/public --label=CERTIFICATE
  try "$two" --to=pem --unpack=split/secret --label=B --fields=path,size,type
  try "$(block CERTIFICATE JVBERi0=)" --to=pem --unpack=split/pdf -E --include='*.pem'
  try "$two" --to=pem --unpack=split/same -E --unique
  try "$two" --to=pem -o split/both
  try "$two" --to=pem --select=2 -o split/second
  try aGk= --base64 --to=pem --label=A -o split/bare-secret
  try aGk= --base64 --to=pem --label=CERTIFICATE -o split/bare-public
  show_files split/*/* split/b* split/second

  rule 'Only the headers of a cipher are kept, in the order and width that OpenSSL needs'
  try "$(block A 'Comment: a\nDEK-Info: DES-CBC,0011\nProc-Type: 4,ENCRYPTED\n\naGkh')$(block B aGk=)" --to=pem -w2
  try "$(block A 'Proc-Type: 4,ENCRYPTED\nDEK-Info: DES-CBC,\n 0011\nComment: a\n b\n\naGk=')" --to=pem
  try '-----BEGIN A----- Proc-Type: 4,ENCRYPTED DEK-Info: DES-CBC,0011  aGk= -----END A-----' --to=pem --forgiving
  try "$(block 'PGP MESSAGE' 'Version: 1\n\naGkh')" --to=pem
  try "$(block 'OpenVPN Static key V1' aGkh)" --to=pem

  rule 'The bytes of an encrypted block are of no use without them'
  try "$(block A "$cipher\\n\\naGk=")" --envelope=pem -d
  try "$(block A "$cipher\\n\\naGk=")" --envelope=pem -d --forgiving
  try "$(block A "$cipher\\n\\naGk=")$two" --unpack=split/bytes
  try "$(block A "$cipher\\n\\naGk=")$two" --select=2
  try "$(block A "$cipher\\n\\naGk=")" --list

  rule 'Nothing is written of a damaged block'
  try "$(block A 'aGkh\naG!k')$two" --to=pem
  try "$(block 'PUBLIC KEY' MAUB)$two" --to=pem --unpack=split/short
  try "$(block 'PUBLIC KEY' MAUB)" --to=pem --forgiving
  try "$two-----BEGIN A-----\naGk=\n" --to=pem
  try "KEY=\"$(block A aGk=)\"\n$two" --to=pem
  try "$(block A 'aG!k')" --to=pem -o key
  test ! -e key

  rule 'Or no END, if it is too large to hold back'
  { echo '-----BEGIN A-----' && noise 300000 | basenc --base64 && printf '!\n-----END A-----\n%b' "$two"; } >large.pem
  status_of basenc --to=pem large.pem >rewritten 2>messages
  echo "status $status"
  grep -e '^-' -e '^aG.=$' rewritten

  rule 'What its own program could no longer read is refused'
  ssh='---- BEGIN SSH2 PUBLIC KEY ----\naGk=\n---- END SSH2 PUBLIC KEY ----\n'
  try "$ssh$two" --to=pem --forgiving
  try "$ssh$two" --to=pem --select=2
  try "-----BEGIN PGP SIGNED MESSAGE-----\n\nhi\n$(block 'PGP SIGNATURE' '\naGk=')$two" --to=pem

  rule 'Other input needs a label'
  mail='Content-Type: multipart/mixed; boundary=b\n\n--b\n\ntext\n--b\nContent-Type: a/b; name=a.der\n\nhi\n'
  mail=$mail'--b\nContent-Type: a/b; name=b.PEM\n\nho\n--b--\n'
  try 6869 --base16 --to=pem --label=A
  try 'aGkh!' --base64 --to=pem --label=A
  try "$mail" --envelope=mime --to=pem --label=A
  try "$mail" --envelope=auto --to=pem --label=A --unpack=split/mail -E
  try "$mail" --envelope=auto --to=pem
  run --envelope=mime --to=pem
  run --base64 --to=pem

  rule 'Which must fit the data, if it means DER'
  for hex in 30810141 308102 '' 3081014130810141 2D2D2D2D2D424547494E20; do
    try "$hex" --base16 --to=pem --label=CERTIFICATE
  done
  try 30810141FF --base16 --to=pem --label='TRUSTED CERTIFICATE'
  try 30800000 --base16 --to=pem --label=PKCS7
  try 308102 --base16 --to=pem --label=CERTIFICATE --forgiving
  try '' --base16 --to=pem --label=A
  try "$(block A MIEC)$(block A "$cipher\\n\\nMIEC")" --to=pem --label=CERTIFICATE
  { printf '\060\203\003\015\100' && noise 200000; } | basenc --base64 >large
  basenc --base64 --to=pem --label=CMS large | tail -n 1

  rule 'Usage errors'
  for option in --list --fields=name --lines --strict --lower --no-padding --allow-empty --label=a-----b -E; do
    run --to=pem "$option"
  done
  run --to=pem a b
  try "$two" --to=pem --to=base16 --envelope=pem --select=1
}

compare_transcripts
