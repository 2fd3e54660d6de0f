#!/bin/sh
# Run the examples in both pages of the manual, and compare what they print.
# The README and --help have some too.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
require openssl pv iconv
provide "$abs_builddir/tests/system/has-charset" has-charset
has-charset CP1252 || skip "this platform's iconv lacks CP1252"

# The files and programs that the examples take for granted.
printf '\211PNG\r\n\032\n' | tee icon.png >photo.jpg
echo 'a{b:url(data:image/gif;base64,R0lGODlhAAA7);c:url("data:image/svg+xml,%3Csvg/%3E")}' >style.css
rm untidy.eml
mkdir bills && mv invoice.eml bills
printf 'Subject: Re: Report\n\nThanks\n' >reply.eml
mkdir -p Maildir/cur Maildir/new
cp bills/invoice.eml Maildir/cur/1704067200.1
noise 100000 >disk.img
openssl x509 -in chain.pem -outform der | openssl base64 -A >x5c.txt
openssl genpkey -algorithm ed25519 >whole-key.pem
KEY=$(paste -s -d ' ' whole-key.pem)
export KEY
cat >"$scratch/bin/kubectl" <<'END'
#!/bin/sh
printf aHVudGVyMg==
END
chmod +x "$scratch/bin/kubectl"

cat >unescape.sed <<'END'
s/\\-/-/g
s/\\(aq/'/g
s/\\('e/é/g
s/\\e/\\/g
END

# examples_in PAGE: print the examples of a page as a reader sees them.
examples_in() {
  sed -n '/^\.EX/,/^\.EE/p' "$abs_srcdir/man/$1" | sed -f unescape.sed
}

# In an example, "$ " starts a command, "> " continues it, and the rest is
# its output.
for page in basenc.x basenc-envelopes.7; do
  examples_in $page | grep -v '^\.E[XE]$' >examples
  sed -n 's/^[$>] //p' examples >commands
  grep -v '^[$>] ' examples >expected
  grep -q basenc commands

  # Blanks may differ: the page aligns columns, and not all output ends a line.
  HOME=$PWD sh -e commands >printed
  same "$(tr -d ' \t\n' <printed)" "$(tr -d ' \t\n' <expected)"
  rm -r files
done
cmp photo.jpg copy.jpg
same "$(find password key.pem -perm 600 | paste -s -d ' ' -)" 'password key.pem'
cmp whole-key.pem key.pem
cat certs/* | cmp - chain.pem
cat leaf.pem root.pem | cmp - chain.pem
openssl x509 -inform der -in root.der | cmp - root.pem

# The README repeats some of those in the second page.
grep -E '^    .*basenc .*(--list|--unpack|--to=pem)' "$abs_srcdir/README" |
  sed 's/^ *//; s/  *#.*//' >repeated
same "$(grep -cFxf repeated commands) $(wc -l <repeated | tr -d ' ')" '6 6'

# Its checksum takes one line.
if command -v sha512sum >/dev/null; then
  echo data >db
  grep sha512sum "$abs_srcdir/README" >commands
  same "$(sh -e commands)" "$(openssl sha512 -binary db | openssl base64 -A)"
else
  echo 'not trying the checksum, since sha512sum is not installed'
fi

# --help has examples too.
cp message.eml mail.eml
echo 6869 >in.txt
basenc --help | sed -n '/^Examples:/,$s/^  \(basenc\( [^ ][^ ]*\)*\).*/\1/p' >commands
same "$(wc -l <commands | tr -d ' ')" 7
rm -r certs
HOME=$PWD sh -e commands >printed
same "$(echo files/* certs/*)" 'files/bill.pdf files/report.pdf certs/payload-1.pem certs/payload-2.pem'

# Both show how to encode a secret, even a long one of several lines.
basenc --help >help
secret=$(cat key.pem)
export secret
encoded=$(printf %s "$secret" | openssl base64 -A)
for text in help "$abs_srcdir/README"; do
  grep 'secret" | basenc' "$text" >commands
  sh -e commands >printed
  printf %s "$encoded" | cmp - printed
done
