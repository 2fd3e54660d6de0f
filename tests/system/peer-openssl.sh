#!/bin/sh
# Read and write PEM as OpenSSL does.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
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
basenc --envelope=pem -d key.pem | cmp - body
