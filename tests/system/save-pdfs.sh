#!/bin/sh
# Run doc/save-pdfs night after night, by the manual's line for crontab.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
require openssl

script=$abs_srcdir/doc/save-pdfs
command=$(sed -n "s/\\\\-/-/g; s,/usr/local/bin,'$scratch/bin',; s/^0 3 \* \* \* //p" \
  "$abs_srcdir/man/basenc-envelopes.7")

# The name of the home is no reason to leave anything out.
mkdir 'a home.Sent.x'
cd 'a home.Sent.x'
cp "$script" .

# mail FILE TYPE NAME [HEADER]: put a mail with a PDF in the Maildir.
mail() {
  mkdir -p "Maildir/${1%/*}"
  printf 'From: a\nContent-Type: %s; name="%s"\n%b\n%s %s\n' \
    "$2" "$3" "${4:+$4\\n}" "${signature-%PDF-1.4}" "$1" >"Maildir/$1"
}

# run STATUS SAVED [SETUP]: run the command as cron would, after the shell
# command SETUP.  It must add just the lines of these files to the log.
run() {
  echo earlier >bills.log
  status_of env HOME="$PWD" PATH="$system_path" sh -c "${3-:}; $command" 2>messages
  same "$status: $(cut -f3 bills.log | sed 's,.*/bills/,,' | sort | paste -sd, -)" \
    "$1: $(echo "earlier${2:+,$2}" | tr , '\n' | sort | paste -sd, -)"
}

# night STATUS SAVED [SETUP]: likewise, once the user has taken all PDFs away.
night() {
  rm -f bills/*
  run "$@"
  [ "$1" != 0 ] || same "$(cat messages)" ''
  # shellcheck disable=SC2012
  same "$(ls bills | paste -sd, -)" "$2"
  for copy in bills/*; do
    [ -z "$2" ] || cmp "$copy" "bills/.saved/${copy##*/}"
  done
}

# before_basenc COMMAND: have the shell run COMMAND whenever basenc starts.
mv "$scratch/bin/basenc" "$scratch/basenc"
before_basenc() {
  printf '#!/bin/sh\n%s\nexec "%s" "$@"\n' "$1" "$scratch/basenc" >"$scratch/bin/basenc"
  chmod +x "$scratch/bin/basenc"
}
before_basenc :

"$script" --help >help
grep -q '^Usage: .* MAILDIR FOLDER$' help
refuses "$(cat help)" "$script" Maildir
refuses "$(cat help)" "$script" Maildir ''

# There is no Maildir, then it is some other directory, and then it has a single
# message, which is no mail.
run 1 ''
grep -q 'Maildir is not a Maildir' messages
mkdir Maildir
run 1 ''
test ! -e bills
mkdir Maildir/cur
echo 'not a header' >Maildir/cur/9
night 1 ''
grep -q 'cur/9.*: invalid input' messages
rm Maildir/cur/9

for folder in .Junk .Trash .Trash.Old .INBOX.Junk .Junk.Old Junk Trash Trash/Old \
  .Sent .Sent.2023 '.Sent Items' '.Sent Messages' .Drafts Sent Drafts '[Gmail]/Sent Mail'; do
  mail "$folder/cur/1" application/pdf unwanted.pdf
done
mail cur/0:2,ST application/pdf deleted.pdf
mail tmp/1 application/pdf unfinished.pdf
mail cur/1:2,S application/octet-stream getfile.php
mail '.My bills/new/1' application/octet-stream 'Invoice 2024.01'
(signature='junk %PDF-1.4' && mail NotJunk/cur/1 application/octet-stream BILL.PDF)
(signature=GIF89a && mail new/1 image/gif photo.gif)
printf '\0\5\26\7' >Maildir/cur/._1
echo '3 V1704067200 N2' >Maildir/dovecot-uidlist
night 0 'BILL.PDF,Invoice 2024.01.pdf,getfile.php.pdf'

# Nothing arrives, and then nothing that has a PDF.
night 0 ''
(signature=GIF89a && mail new/2 image/gif photo.gif)
night 0 ''

# A mail that has been read since is not saved again.
mv 'Maildir/.My bills/new/1' Maildir/cur/3:2,S
night 0 ''

# The disk is full for one night.
mail new/4 application/pdf large.pdf
repeat 50000 x >>Maildir/new/4
night 1 '' 'ulimit -f 8'
grep -q 'large.pdf.*: File too large' messages
night 0 large.pdf
tail -n +4 Maildir/new/4 | cmp - bills/large.pdf

# A mail moves from new to cur after find has seen it.
mail new/5 application/pdf moved.pdf
before_basenc 'mv ~/Maildir/new/5 ~/Maildir/cur/5:2,S'
night 1 ''
grep -q 'new/5.*: No such file' messages
before_basenc :
night 0 moved.pdf

# digest_of MAIL: the digits that --unique puts in the name of its PDF.
digest_of() {
  tail -n +4 "Maildir/$1" | openssl sha256 -r | cut -c1-8
}

# A mail arrives with an old time, and another PDF with a name that is taken.
mail cur/6 application/pdf old.pdf
touch -t 200001010000 Maildir/cur/6
mail cur/7 application/pdf moved.pdf
night 0 "moved-$(digest_of cur/7).pdf,old.pdf"
night 0 ''

# The user has a different file of the same name, and one that is the same.
mail cur/16 application/pdf mine.pdf
mail cur/17 application/pdf same.pdf
echo notes >bills/mine.pdf
tail -n +4 Maildir/cur/17 >bills/same.pdf
run 0 "mine-$(digest_of cur/16).pdf"
same "$(cat bills/mine.pdf bills/mine-*.pdf bills/same*)" 'notes
%PDF-1.4 cur/16
%PDF-1.4 cur/17'

# A damaged message, a file that is passed over and a file that is no mail cost
# no other, but fail until they are moved away.
mail cur/7a application/pdf detached.pdf 'X-Mozilla-External-Attachment-URL: file:///a'
printf 'From: a\n\nbegin 644 a.txt\n#86)C\n`\nend\n' >Maildir/cur/7b
echo 'not a header' >Maildir/cur/7c
mail cur/8 application/pdf last.pdf
night 1 last.pdf
night 1 ''
grep -q 'cur/7a.*: .*Thunderbird' messages
grep -q 'cur/7b.*: .*uuencode' messages
grep -q 'cur/7c.*: ' messages
mv Maildir/cur/7? Maildir/Trash/cur
night 0 ''

# The copies in .saved are the only record.
rm bills/.saved/old.pdf
night 0 old.pdf

# Names that are like those of the folders that are left out, and odd ones.
mail Sentinel/cur/1 application/pdf "it's  \$a *.pdf"
mail 'cur/11.Sent.example.org:2,S' application/pdf -n.pdf
mail '.Clients.Junk Removal/cur/1' application/pdf 'FV 12/é.pdf'
night 0 "FV 12_é.pdf,_n.pdf,it's  \$a *.pdf"

# A folder is a symbolic link, which then breaks.
mail ../archive/cur/1 application/pdf linked.pdf
ln -s ../archive Maildir/.Archive
night 0 linked.pdf
rm -r archive
night 1 ''
grep -q 'Archive.*: No such file' messages
rm Maildir/.Archive

# One of two copies fails, and only that one is made the next night.
mail cur/12 application/pdf first.pdf
mail cur/13 application/pdf second.pdf
before_basenc 'case $* in *--label=first.pdf*) exit 1 ;; esac'
night 1 second.pdf
before_basenc :
night 0 first.pdf

# A line whose PDF is gone, and one that a full disk has cut, stop nothing.
printf 'today\ta\tgone.pdf\ntoday\ta' >bills/.saved/.pending
mail cur/18 application/pdf after.pdf
run 0 after.pdf
grep -q "skipping 'gone.pdf'" messages
night 0 ''

# Compressed mail fails, and encrypted mail warns, until they are moved away.
(signature=secret && mail cur/14 application/pkcs7-mime smime.p7m)
printf '\37\213\10\0\0\0\0\0\0\3' >Maildir/cur/15
night 1 ''
grep -q 'cur/14.*: warning: .*smime' messages
grep -q 'cur/15.*: hint: .*gzip' messages
mv Maildir/cur/14 Maildir/cur/15 Maildir/Trash/cur
night 0 ''

# Both arguments may be relative, and may start with a hyphen.
mkdir -p ./-mail/new
cp Maildir/cur/12 ./-mail/new
"$script" -mail -pdfs >lines
same "$(cat lines)" "$(printf -- '-\ta\t%s' "$PWD/-pdfs/first.pdf")"
