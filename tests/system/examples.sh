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

# One example shows a script, which later ones run.
examples_in basenc-envelopes.7 | sed -n '/^\$ cat .*save-pdfs/,/^\$ /p' |
  sed '1d; $d' >bills/save-pdfs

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
same "$(find password secrets -perm 600 | paste -s -d ' ' -)" 'password secrets/report.pdf'
same "$(cat bills/to-pay/bill.pdf)" %PDF-1.4
tail -n "$(wc -l <root.pem)" chain.pem | cmp - root.pem

# The README repeats some of those in the second page.
grep -E '^    basenc .*(--list|--unpack)' "$abs_srcdir/README" | sed 's/^ *//; s/  *#.*//' >repeated
same "$(grep -cFxf repeated commands) $(wc -l <repeated | tr -d ' ')" '4 4'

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

# The rest tries the nightly script on a Maildir that is less tidy.
# The name of the home is no reason to leave anything out.
home='a home.Sent.x'
mkdir -p "$home/bills"
cp bills/save-pdfs "$home/bills"

# The command of the line for crontab, with the place where this basenc is.
command=$(sed -f unescape.sed "$abs_srcdir/man/basenc-envelopes.7" |
  sed -n "s,/usr/local/bin,'$scratch/bin',; s/^0 3 \* \* \* //p")
cd "$home"

# deliver FILE TYPE NAME [HEADER]: put a mail with a PDF in the Maildir.
deliver() {
  mkdir -p "Maildir/${1%/*}"
  printf 'From: a\nContent-Type: %s; name="%s"\n%b\n%%PDF-1.4 %s\n' \
    "$2" "$3" "${4:+$4\\n}" "$1" >"Maildir/$1"
}

# night STATUS SAVED [SETUP]: run that command as cron would, after the shell
# command SETUP.  It must copy just these files, and add their lines to the log.
night() {
  rm -f bills/to-pay/*
  echo earlier >bills/log
  status_of env HOME="$PWD" PATH="$system_path" sh -c "${3-:}; $command" 2>messages
  same "$status: $(cut -f3 bills/log | sed 's,^invoices/,,' | sort | paste -sd, -)" \
    "$1: $(echo "earlier${2:+,$2}" | tr , '\n' | sort | paste -sd, -)"
  [ "$1" != 0 ] || same "$(cat messages)" ''
  # shellcheck disable=SC2012
  same "$(ls bills/to-pay | paste -sd, -)" "$2"
  for copy in bills/to-pay/*; do
    [ -z "$2" ] || cmp "$copy" "bills/invoices/${copy##*/}"
  done
}

# There is no Maildir, and then it has a single message, which is no mail.
night 1 ''
grep -q 'Maildir.*No such file' messages
mkdir -p Maildir/cur
echo 'not a header' >Maildir/cur/9
night 1 ''
grep -q 'cur/9.*: invalid input' messages
rm Maildir/cur/9

for folder in .Junk .Trash .Trash.Old .INBOX.Junk .Junk.Old Junk Trash Trash/Old \
  .Sent .Sent.2023 '.Sent Items' '.Sent Messages' .Drafts Sent Drafts '[Gmail]/Sent Mail'; do
  deliver "$folder/cur/1" application/pdf unwanted.pdf
done
deliver cur/0:2,ST application/pdf deleted.pdf
deliver tmp/1 application/pdf unfinished.pdf
deliver cur/1:2,S application/octet-stream Scan
deliver '.My bills/new/1' application/pdf 'Invoice 2024.01'
deliver NotJunk/cur/1 application/octet-stream BILL.PDF
deliver new/1 image/png photo.png
printf '\0\5\26\7' >Maildir/cur/._1
echo '3 V1704067200 N2' >Maildir/dovecot-uidlist
night 0 'BILL.PDF,Invoice 2024.01,Scan.pdf'
same "$(cd bills && echo invoices/*)" 'invoices/BILL.PDF invoices/Invoice 2024.01 invoices/Scan.pdf'

# Nothing arrives, and then nothing that has a PDF.
night 0 ''
deliver new/2 image/png photo.png
night 0 ''

# A mail that has been read since is not saved again.
mv 'Maildir/.My bills/new/1' Maildir/cur/3:2,S
night 0 ''

# The disk is full for one night.
deliver new/4 application/pdf large.pdf
repeat 50000 x >>Maildir/new/4
night 1 '' 'ulimit -f 8'
grep -q 'large.pdf: File too large' messages
night 0 large.pdf
tail -n +4 Maildir/new/4 | cmp - bills/invoices/large.pdf

# A mail moves from new to cur after find has seen it.
deliver new/5 application/pdf moved.pdf
mv "$scratch/bin/basenc" "$scratch/basenc"
printf '#!/bin/sh\ncd ~/Maildir && mv new/5 cur/5:2,S && cd ~/bills && exec "%s" "$@"\n' \
  "$scratch/basenc" >"$scratch/bin/basenc"
chmod +x "$scratch/bin/basenc"
night 1 ''
mv "$scratch/basenc" "$scratch/bin/basenc"
grep -q 'new/5.*: No such file' messages
night 0 moved.pdf

# A mail arrives with an old time, and another PDF with a name that is taken.
deliver cur/6 application/pdf old.pdf
touch -t 200001010000 Maildir/cur/6
deliver cur/7 application/pdf moved.pdf
night 0 "moved-$(tail -n +4 Maildir/cur/7 | openssl sha256 -r | cut -c1-8).pdf,old.pdf"
night 0 ''

# A damaged message and a file that is no mail cost no other, but fail until
# they are moved away.
deliver cur/8 application/pdf detached.pdf 'X-Mozilla-External-Attachment-URL: file:///a'
echo 'not a header' >Maildir/cur/9
deliver cur/10 application/pdf last.pdf
night 1 last.pdf
night 1 ''
grep -q 'cur/8.*: .*Thunderbird' messages
grep -q 'cur/9.*: ' messages
mv Maildir/cur/8 Maildir/cur/9 Maildir/Trash/cur
night 0 ''

# The directory is the only record.
rm bills/invoices/Scan.pdf
night 0 Scan.pdf

# Names that are like those of the folders that are left out, and odd ones.
deliver Sentinel/cur/1 application/pdf " it's \$a *.pdf"
deliver 'cur/11.Sent.example.org:2,S' application/pdf -n.pdf
deliver '.Clients.Junk Removal/cur/1' application/pdf removal.pdf
night 0 " it's \$a *.pdf,_n.pdf,removal.pdf"

# A folder is a symbolic link, which then breaks.
deliver ../archive/cur/1 application/pdf linked.pdf
ln -s ../archive Maildir/.Archive
night 0 linked.pdf
rm -r archive
night 1 ''
grep -q 'Archive.*: No such file' messages
rm Maildir/.Archive

# The first of two copies fails, and both are made the next night.
deliver cur/12 application/pdf first.pdf
deliver cur/13 application/pdf second.pdf
cat >"$scratch/bin/cp" <<'END'
#!/bin/sh
rm "$0" && exit 1
END
chmod +x "$scratch/bin/cp"
night 1 ''
night 0 first.pdf,second.pdf

# Compressed mail fails, and encrypted mail warns, until they are moved away.
deliver cur/14 application/pkcs7-mime smime.p7m
printf '\37\213\10\0\0\0\0\0\0\3' >Maildir/cur/15
night 1 ''
grep -q 'cur/14.*: warning: .*smime' messages
grep -q 'cur/15.*: hint: .*gzip' messages
mv Maildir/cur/14 Maildir/cur/15 Maildir/Trash/cur
night 0 ''
