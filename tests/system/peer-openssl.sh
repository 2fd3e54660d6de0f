#!/bin/sh
# Read and write PEM as OpenSSL does.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
# shellcheck source=tests/system/modes.sh
. "$abs_srcdir/tests/system/modes.sh"
require openssl

openssl x509 -in chain.pem -outform der -out der
openssl x509 -in chain.pem -out canonical
basenc --envelope=pem --label=CERTIFICATE der | cmp - canonical
basenc --envelope=pem -d --strict canonical | cmp - der
openssl x509 -in chain.pem -text | basenc --envelope=auto -d | cmp - der

# On one line, and in JSON.
tr '\n' ' ' <canonical | basenc --envelope=pem -d --forgiving | cmp - der
awk 'BEGIN { printf "{\"cert\": \"" } { printf "%s\\n", $0 } END { print "\"}" }' canonical |
  basenc --envelope=auto -d --forgiving | cmp - der

# An encrypted key in the traditional form has RFC 1421 headers.
openssl ecparam -name prime256v1 -genkey -noout |
  openssl ec -aes128 -passout pass:secret -out key.pem
grep -q '^DEK-Info:' key.pem
sed '1,/^$/d; $d' key.pem | openssl base64 -d >body
basenc --envelope=pem -d --forgiving key.pem 2>messages | cmp - body
grep -q 'warning: .*--to=pem' messages

# --to=pem mends it, whatever has become of its line ends.
for mangle in cat "sed 's/\$/\r/'" "tr '\n' ' '" "awk '{ printf \"%s\\\\n\", \$0 }'" "sed 's/^/    /'"; do
  eval "$mangle" <key.pem >mangled
  basenc --to=pem --forgiving mangled | cmp - key.pem
done
basenc --to=pem -w76 --crlf key.pem | openssl pkey -passin pass:secret -noout

# It splits a chain, and gives bare base64 its envelope.
cat key.pem chain.pem >all.pem
basenc --to=pem --unpack=split -E all.pem >paths
cmp split/payload-1.pem key.pem
cmp split/payload-2.pem canonical
openssl x509 -noout -in split/payload-3.pem
openssl base64 -A <der | basenc --base64 --to=pem --label=CERTIFICATE | cmp - canonical

# Keys and PKCS #12 are secrets, but the other kinds of DER are not.
openssl req -x509 -newkey rsa:1024 -nodes -subj /CN=a -keyout own.key -out own.crt
openssl pkcs12 -export -inkey own.key -in own.crt -passout pass:a -out own.p12
openssl cms -sign -keyid -in der -inkey own.key -signer own.crt -outform der -out signed
for file in key.pem own.key own.p12; do
  decodes_as $private $file
done
for file in own.crt der signed; do
  decodes_as $public $file
done
