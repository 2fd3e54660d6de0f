#!/bin/sh
# Only its owner may read a new file whose decoded bytes show a secret.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
# shellcheck source=tests/system/modes.sh
. "$abs_srcdir/tests/system/modes.sh"

# These copies read 120 bytes at a time, and in uneven pieces.
provide "$abs_builddir/tests/system/tiny-basenc" tiny
provide "$abs_builddir/tests/system/flaky-basenc" flaky

while read -r mode text; do
  printf '%s' "$text" >file
  decodes_as "$mode" file
done <<END
$private PRIVATE KEY-----
$private PRIVATE KEY BLOCK-----
$private PRIVATE KEYPRIVATE KEY-----
$public private key-----
$private {"private_key": "-----BEGIN PRIVATE KEY-----\\nMIIE"}
$public PRIVATE KEY----
$public PRIVATE KEY BLOCK----
$public Keep your PRIVATE KEY safe. -----BEGIN PUBLIC KEY-----
$public
END

pkcs7=06092A864886F70D0107
while read -r mode hex; do
  echo "$hex" | tr -d ' ' | basenc --base16 -d >file
  decodes_as "$mode" file
done <<END
$private 30820A01 020103 308209C7 $pkcs7 01
$private 3083010000 020103 3082FFF0 $pkcs7 02
$private 3080 020103 3080 $pkcs7 01
$private 308184 020103 307F $pkcs7 01
$public 3080 020101 3080 $pkcs7 01
$public 3080 020103 3180 $pkcs7 01
$public 3180 020103 3080 $pkcs7 01
$public 3080 020103 3080 06092A864886F70D0101 01
$public 020103 3080 $pkcs7 01
$public 3080 020103 $pkcs7 01
$public 3080 $pkcs7 02
$public 3080 020103 30
$public 30FF 020103
$private FEEDFEED 00000002
$private CECECECE 00000002
$public FEEDFACE 00000002
$public 00 FEEDFEED 00000002
END

# The words must end within 16 KiB, however the input and the output are cut.
noise 200000 >raw
for case in "$private 16368" "$public 16369"; do
  mode=${case% *}
  { head -c "${case#* }" raw && printf 'PRIVATE KEY-----' && cat raw; } >file
  decodes_as "$mode" file
  for program in tiny flaky; do
    rm -rf out
    $program --unpack=out <file.eml >paths
    $program --base64 -d <file.b64 -o out/b
    cat <file.b64 | $program --base64 -d -o out/c
    cat <file.b64 | $program --base64 --to=base16 -o out/d
    same "$(modes out/*)" "$mode $mode $mode $mode"
  done
done

# Any encoding or envelope may hold a key.  Encoding does not look for one.
echo '-----BEGIN EC PRIVATE KEY-----' >key
for option in --base16 --base58 --percent --envelope=data-uri --envelope=uuencode; do
  makes $public $option key
  cat made >text
  makes $private $option -d text
done
basenc --envelope=pem --label=MESSAGE key >text
makes $private --envelope=pem -d text
unpacks $private text

# So may a record among many, which a short cut would take.
awk 'BEGIN { for (i = 0; i < 9000; i++) print "record" i }' >records
{ head -n 500 records && cat key records; } | basenc --base64 --lines >early
cat records key | basenc --base64 --lines >late
for option in -d --to=base16 --to=percent; do
  makes $private --base64 --lines $option early
  makes $public --base64 --lines $option late
  basenc --base64 --lines $option late | cmp - made
done

# Each payload is judged alone, and a line about one is not judged.
for file in raw key body.txt; do
  basenc --envelope=uuencode --label="$file PRIVATE KEY-----" $file
done >several
unpacks "$public $private $public" several
makes $public --select=3 several
makes $public --list several

# An existing file keeps its mode.
basenc --select=2 several -o made
same "$(modes made)" $public

# Until 16 KiB have come, --unpack has no file and that of -o is private.
has_temporary() {
  temporary=$(find slow -name '.basenc-*' -size +0)
  [ -n "$temporary" ]
}
{ head -c 16000 raw && cat key raw; } >file
decodes_as $private file
mkfifo fifo
for option in -oslow/a --unpack=slow; do
  rm -rf slow && mkdir slow
  flaky --envelope=mime -d $option fifo >paths &
  exec 3>fifo
  head -n 100 file.eml >&3
  sleep 0.2
  same "$(find slow -type f -size +0 ! -perm 600)" ''
  sed '1,100d; $d' file.eml >&3
  await has_temporary
  same "$(modes "$temporary")" $private
  tail -n 1 file.eml >&3
  exec 3>&-
  wait $!
  cmp slow/a file
done

# Other programs word their markers otherwise.
for marker in '---- BEGIN SSH2 ENCRYPTED PRIVATE KEY ----' '-----BEGIN PGP SECRET KEY BLOCK-----' \
  '-----BEGIN OpenVPN Static key V1-----'; do
  rm -f other
  printf '%s\n' "$marker" | basenc --base64 | basenc --base64 -d -o other
  same "$(modes other)" "$private"
done
