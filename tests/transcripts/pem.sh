#!/bin/sh
# The PEM envelope.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

begin='-----BEGIN A-----\n'
end='-----END A-----\n'

pem() {
  try "$@" --envelope=pem
}

transcript() {
  rule 'Encoding'
  pem "$(repeat 51 a)" --label='A B'
  pem '' --label=A
  pem foo --label='PGP MESSAGE'
  pem foob --label=A -w0 --crlf
  for label in '' A-----B A- 'A	B'; do
    pem f --label="$label"
  done
  fails basenc --envelope=pem --label="$(repeat 999 A)" 2>&1 | cut -c1-48
  rule 'Text around the block, headers and checksums are skipped'
  pem "Subject: x\n${begin}Zm9v\n${end}more\n" -d
  pem 'key: |\r  -----BEGIN A----- \r  Zg\r  ==\r  -----END A-----' -d
  pem "${begin}Proc-Type:4\nKey: a\n more\n\nZm9v\n=T8JV\n\n$end" -d
  signature='-----BEGIN PGP SIGNATURE-----\n\nZm9v\n-----END PGP SIGNATURE-----\n'
  pem "-----BEGIN PGP SIGNED MESSAGE-----\n\n${begin}Zg\n$end -----BEGIN PGP SIGNATURE-----\n$signature" -d
  pem '---- BEGIN SSH2 PUBLIC KEY ----\nComment: a \\\nZm9v\nx:y\n Zg==\n---- END SSH2 PUBLIC KEY ----\n' --list
  pem "${begin}Zg\n$end\357\273\277${begin}Zm8\n$end" --list
  { repeat 9000 x && printf '%b' "${begin}\n${begin}" && repeat 9000 A && printf '\n%b' "$end"; } >long-lines
  run --envelope=pem --list long-lines
  rule 'Inside other text'
  pem '-----BEGIN A----- Zm9v YmFy -----END A-----' -d
  pem '{"a": "-----BEGIN A-----\\nZm9v\\n-----END A-----\\n"}' -d
  for text in '-----BEGIN A----- Zm9v YmFy -----END A----- -----BEGIN B-----Zg-----END B-----' \
    "KEY=\"${begin}Zm9v-----END A-----\"\n" \
    '"-----BEGIN A-----\\r\\nProc-Type: 4\\r\\n\\r\\nZ\\/9v\\r\\n-----END A-----"' \
    '-----BEGIN PGP A-----  Zm9v =T8JV -----END PGP A-----' \
    '"-----BEGIN PGP A-----\\n\\nZm9v\\n=T8JV\\n-----END PGP A-----"' \
    "Paste from \"-----BEGIN A-----\" on:\n${begin}Zg\n$end" \
    "-----BEGIN A----- Version: 1 Zm9v\n$end" \
    '"-----BEGIN A-----\\n" +\n"Zm9v\\n" +\n"-----END A-----"'; do
    pem "$text" --list --forgiving
  done
  { repeat 4090 x && printf '%b' "${begin}Zg\n$end"; } >far-in
  run --envelope=pem -d --forgiving far-in
  rule 'Faults'
  pem "${begin}Zm9v\n" -d
  pem "${begin}Zm9v\n$begin" -d
  pem "${begin}Zm9v\n-----END B-----\n" -d
  pem "${begin}Zm9v\n=Zm9v\nZm9v\n$end" -d
  pem "Zm9v\n$end" -d
  pem "${begin}Zm9v\n${end}-----BEGIN B" --select=1
  pem "${begin}Zm9v:YmFy\n$end" -d
  pem "${begin}Zm9v\nY\n$end" -d
  pem "${begin}Zm9v\n=YmF*\n$end" -d
  pem "${begin}Zm9v\nYmFy\n$end" -d --strict
  pem 'Zm9v\n' -d
  pem 'Zm9v\n' --list
  rule 'Several blocks'
  printf '%b' "${begin}Zg\n$end-----BEGIN B C-----\nZm8\n-----END B C-----\n${begin}Zm9v\n$end" >bundle
  for option in --list -d --select=3 --select=A '--select=B C' --select=4 --select=D; do
    run --envelope=pem "$option" bundle
  done

  rule 'An encrypted block is of no use without its headers'
  printf '%b' "${begin}Proc-Type: 4,ENCRYPTED\nDEK-Info: DES-CBC,00\n\naGk=\n$end" \
    "${begin}Proc-Type: 4,MIC-ONLY\nComment: ENCRYPTED\n\nZm9v\n$end" >encrypted
  for option in --select=1 --select=2 --list; do
    run "$option" encrypted
  done
  rm -rf keys
  run --unpack=keys encrypted

  rule 'A block whose data is damaged costs only itself'
  save damaged <<'END'
-----BEGIN A-----
aGlpa
-----END A-----
-----BEGIN B-----
aGk=
-----END B-----
-----BEGIN C-----
aGV*
sbG8
-----END C-----
-----BEGIN D-----
Zm9v Y*
-----END D-----
-----BEGIN E-----
Zm9v
-----END E-----
END
  for options in --list '--list --strict' '--list --forgiving' '--list --select=E' \
    --select=A '--select=A --forgiving' '--select=C --forgiving'; do
    # shellcheck disable=SC2086 # There may be several.
    run $options damaged
  done
  rm -rf whole
  run --unpack=whole --fields=path,size damaged
  ls whole

  rule 'Nor do the bytes of its last group affect the next block'
  for bad in 'a*' 'aG*' 'aGV*' 'aGVs*'; do
    try "$begin$bad\n$end${begin}Zm9v\n$end" --list
  done

  rule 'The fault that is blamed is the one that --forgiving does not tolerate'
  try "${begin}aGVsb=\naG*s\n$end" --list --forgiving

  rule 'A damaged block gets the hint that it would get alone'
  block() {
    printf -- '-----BEGIN A-----\n%s\n-----END A-----\n' "$@"
  }
  block 'aG!k' aGl= aGk= 'aG_k' >mixed.pem
  run --list mixed.pem
  { echo junk && cat mixed.pem; } >later.pem
  { read -r _ && run --unpack=hinted --fields=number --exclude=2; } <later.pem
  block aGl= | run --list - mixed.pem
  block aGl= aGl= aGl= aGl= aGl= aGl= aGl= aGl= aGl= >nine.pem
  status_of basenc --list nine.pem 2>&1 | grep -c hint

  rule 'A block that is passed over gets a warning, which names a way out'
  data=MDEyMzQ1Njc4OWFiY2RlZg==
  next='-----BEGIN B-----\naGk=\n-----END B-----\n'
  variable='KEY="-----BEGIN A-----\naGk=\n-----END A-----"\n'
  try "$variable$variable$next" --envelope=pem --list
  try "$variable$next" --envelope=pem --list --forgiving
  try "KEY=\"-----BEGIN A-----\nMDEy!$data\n-----END A-----\"\n$next" --list
  try "> -----BEGIN A----- > $data > -----END A-----\n" --list --allow-empty
  for prefix in '> ' '> > ' '# ' + '12:00:09 x: '; do
    printf '%b' "-----BEGIN A-----\r\n$data\r\n-----END A-----\r\n" | sed "s/^/$prefix/; 2s/09/10/" >prefixed
    run --list --allow-empty prefixed
    way_out=$(sed 's/.* with //' stderr)
    $way_out prefixed | run -d --envelope=pem
  done
  try '> -----BEGIN PGP A-----\n>\n> aGk=\n> -----END PGP A-----\n' --envelope=pem -d
  rule 'Under --forgiving, a prefix of symbols does not pass for data in silence'
  try "+-----BEGIN A-----\n+$data\n+-----END A-----\n" --list --forgiving
  rule 'A mention of a BEGIN gets none'
  try "It starts with -----BEGIN A-----\nand has a subjectAlternativeName.\n$next" --list
  try "See -----BEGIN A-----, X509Certificate.\n$next" --list
  try "Put '-----BEGIN A-----' before $data.\n$next" --list --forgiving
  try " * -----BEGIN A-----\n * ...\n * -----END A----- $data\n$next" --list

  rule "OpenVPN's static keys are in hexadecimal"
  begin='-----BEGIN OpenVPN Static key V1-----'
  end='-----END OpenVPN Static key V1-----'
  row=3082ffff00112233445566778899aabb
  try "#\n# 2048 bit OpenVPN static key\n#\n$begin\r\n$row\r\n$row\r\n$end\r\n$next" --list
  try "$begin\n$row\n$row\n$end\n" --envelope=pem -d --strict
  try "$begin $row $row $end\n" --envelope=pem --to=base16 --forgiving
  try "{\"key\": \"$begin\\\\n$row\\\\n$row\\\\n$end\"}" --envelope=pem --to=base16 --forgiving
  try "$begin\nO${row#3}\n$end\n$begin\n$row\n$end\n" --list
  try "$(repeat 17 a)" --envelope=pem --label='OpenVPN Static key V1'
  try 'hi there' --envelope=pem --label='OpenVPN Static key V1' -w6 --crlf
  rule 'But what basenc 1.6 encoded under that label is base64'
  for text in aGkgdGhlcmU= AAAAAAAA; do
    try "$begin\n$text\n$end\n" --envelope=pem -d
  done
}

compare_transcripts
