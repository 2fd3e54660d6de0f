#!/bin/sh
# Run the examples in the manual, and compare what they print.  The README
# repeats some.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
require openssl pv iconv
provide "$abs_builddir/tests/system/has-charset" has-charset
has-charset CP1252 || skip "this platform's iconv lacks CP1252"

# The files and programs that the examples take for granted.
printf '\211PNG\r\n\032\n' >logo.png
echo 'a{b:url(data:image/gif;base64,R0lGODlhAAA7);c:url("data:image/svg+xml,%3Csvg/%3E")}' >style.css
rm untidy.eml
mkdir bills && mv invoice.eml bills
printf 'Subject: Re: Report\n\nThanks\n' >reply.eml
mkdir -p Maildir/cur Maildir/new
cp bills/invoice.eml Maildir/cur/1704067200.1
noise 100000 >disk.img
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

# In an example, "$ " starts a command, "> " continues it, and the rest is
# its output.
sed -n '/^\[=EXAMPLES\]/,/^\[SEE ALSO\]/p' "$abs_srcdir/man/basenc.x" |
  sed -n '/^\.EX/,/^\.EE/{ /^\./!p; }' |
  sed -f unescape.sed >examples
sed -n 's/^[$>] //p' examples >commands
grep -v '^[$>] ' examples >expected
grep -q basenc commands

# Blanks may differ: the page aligns columns, and not all output ends a line.
HOME=$PWD sh -e commands >printed
same "$(tr -d ' \t\n' <printed)" "$(tr -d ' \t\n' <expected)"

grep -E '^    basenc .*(--list|--unpack)' "$abs_srcdir/README" | sed 's/^ *//; s/  *#.*//' >repeated
same "$(grep -cFxf repeated commands) $(wc -l <repeated | tr -d ' ')" '3 3'

# So does --help.
cp message.eml mail.eml
cp logo.png photo.jpg
echo 6869 >in.txt
basenc --help | sed -n '/^Examples:/,$s/^  \(basenc\( [^ ][^ ]*\)*\).*/\1/p' >commands
same "$(wc -l <commands | tr -d ' ')" 6
HOME=$PWD sh -e commands >printed
same "$(echo files/*)" 'files/bill.pdf files/report.pdf'

# Both show how to encode a secret, even one that is longer than a line.
basenc --help >help
secret=$(repeat 60 a)
export secret
encoded=$(printf %s "$secret" | openssl base64 -A)
for text in help "$abs_srcdir/README"; do
  grep 'secret" | basenc' "$text" >commands
  sh -e commands >printed
  printf '%s\n%s' "$encoded" "$encoded" | cmp - printed
done
