'\" The parts of the manual that --help lacks.  A test runs the examples.
'\" SPDX-License-Identifier: GPL-3.0-or-later
[NAME]
basenc \- encode or decode base64, base32, base16 and their relatives
[DESCRIPTION]
.\" Keep option names whole, and lines ragged.
.nh
.ad l
[>DESCRIPTION]
.SS "Notes on the options:"
The last encoding named wins.
Run under the name
.B base64
or
.BR base32 ,
the program takes that encoding as given.
An option for the other direction is ignored;
options that cannot be honoured together are refused.
.PP
.B \-\-alphabet
takes as many distinct graphic ASCII characters as the encoding has symbols,
without
.B =
where that pads.
Base16 and base32 still decode either case, unless a letter is there in both.
.PP
.B \-\-to
takes the name of an encoding, such as base16, and implies
.BR \-d .
.BR \-w ,
.BR \-\-crlf ,
.B \-\-no\-padding
and
.B \-\-lower
then describe the output, and
.B \-\-alphabet
the input.
.PP
.BI \-\-input= FILE
is the same as giving FILE as an operand at that place in the command.
.PP
.B \-o
writes a temporary file beside FILE and renames it on success, so a failure or
a signal leaves FILE as it was, and FILE may be the input.
New contents are synced before they replace old ones.
An existing file keeps its mode and access list, on Linux and macOS its extended
attributes, and its owner where that is allowed; other hard links to it keep
the old contents.
Where FILE may be written but not replaced (a bind mount, a sticky or read-only
directory), or its attributes cannot be copied, the finished result is copied
into it; only a crash, SIGKILL or an I/O error during that copy can spoil it.
A symbolic link is followed, and a device or a FIFO is written directly.
.BR \- ,
.BR /dev/stdout ,
.B /dev/stderr
and
.BI /dev/fd/ N
mean the descriptor that is already open.
.PP
Output for the input that has arrived is written before waiting for more.
.PP
A file of more than 8 MiB is converted by two threads, if there are two CPUs and
the output is no pipe, socket or terminal.
The result and the messages are those of one thread.
[DECODING]
.SS "By default"
Line breaks (LF, CR LF or CR) are skipped anywhere, and so are blanks at either
end of a line.
Blanks inside a line are skipped only where people group digits: after every 2
symbols of base16, 4 of base32 and 8 of base2.
A leading UTF\-8 byte-order mark is skipped, and a UTF\-16 one means that the
input is UTF\-16.
Base16 and base32 may be in either case.
Padding must be complete or absent, and more data may follow it.
The spare bits of a last symbol must be zero.
Anything else is an error.
.SS "With \-\-forgiving"
This undoes what copying and pasting does, and drops nothing that could be data.
.IP \(bu 2
White space, U+00A0, U+200B, U+FEFF and quotes, straight or curly, are skipped
anywhere; in base16 and base2, only between bytes.
.IP \(bu 2
So are a backslash before a line end, a terminal's colour codes, and the b of
Python's b\(aq...\(aq.
.IP \(bu 2
Spare bits and the amount of padding do not matter.
.IP \(bu 2
Base64 and base64url accept each other's symbols.
.IP \(bu 2
Base32 reads 0 as O.
1 stays an error, since it could be I or L.
Base32 and base32hex skip hyphens.
.IP \(bu 2
Base16 skips colons, commas, hyphens, braces, 0x and \ex between bytes.
.IP \(bu 2
In base64 and base32, \en, \er, \et, \e/, \euXXXX, %XX, &#N; and &#xX; are
read as the characters that they stand for.
.PP
Under
.BR \-\-alphabet ,
no character is read as another symbol, and no symbol is skipped.
.SS "With \-i"
Every character outside the alphabet is dropped, after
.B \-\-forgiving
has applied if it is given.
The rules for padding and spare bits still hold.
.SS "Text that is not data"
The letters of a label are symbols too.
So in base64, base32 and base16 without
.BR \-\-alphabet ,
it is an error if an input or a record starts with one of these:
.IP \(bu 2
An envelope, Bearer, the type of an SSH key, or a JSON object.
.IP \(bu 2
A name of 3 to 64 letters, digits and _, and then ": " or "=" before a value.
.IP \(bu 2
In base16, a checksum with a file name or a label, or the first offset of a dump.
.PP
In quoted-printable only an encoded word counts.
Other names are not recognised.
.PP
A checksum is recognised in two forms.
One is a line of sha256sum or a relative: 32, 40, 56, 64, 96 or 128 digits, then
two spaces or a space and *, and then a file name.
Any name counts, even \- or one that is made of hexadecimal digits.
The other is a label that ends in =, as
.BR "sha256sum \-\-tag" ,
.B "openssl dgst"
and
.B "openssl x509 \-fingerprint"
print it.
The hint gives a cut or sed command that leaves just the checksum.
.PP
A dump, such as od, xxd and hexdump print, starts each line with an offset,
which is the position of that line's first byte.
A number stands apart from the data if it is followed by a colon or a hyphen
with a blank, by a tab, by several blanks, or by two groups of digits that are
shorter than it is.
For the check that follows, six or more digits also stand apart from one group
of any other length.
A first number that stands apart is an offset if the second line starts with
that number plus the count of bytes in the first line.
The numbers may be hexadecimal, decimal or octal, and both must be within the
first 1024 bytes.
.PP
One line is enough in two cases.
Zeros before a group of 2 or 4 digits are an offset if there are six or more of
them, or four or more that stand apart.
A number and a colon are an offset if the line ends with its own bytes as text,
as the lines of xxd do.
Any other digits are data, however they are grouped.
.PP
What GNU basenc decodes is never refused for this.
So a name is taken for data if the = after it is good padding: "address=aGk="
decodes in silence, and "msg=aGk=", with three letters in one case, gets a warning.
So do eight or more lines that look like a list of unpadded values.
Under
.B \-i
there are only warnings: for the starts above, 0x in base16, Python's b\(aq, and
text in the other base64 alphabet.
.PP
In base64,
.B \-\-forgiving
also warns where it joins unlike pieces, as in "token aGk=" or "id=aGk=".
Wrapped or grouped data has pieces of one length and a shorter last one, and
starts afresh only after complete padding or a line end.
A blank may also be a + that a URL lost; to read it so, filter the text with
.BR "tr \(aq \(aq +" .
.SS "With \-\-strict"
Only what the encoder writes under the same
.BR \-w ,
.BR \-\-crlf ,
.BR \-\-no\-padding ,
.B \-\-lower
and
.B \-\-alphabet
is accepted, except that
.B \-w
defaults to 0 and one final line end is optional.
So text that was wrapped at the encoder's default width needs
.BR \-w76 .
In an envelope this applies to the payload, at the envelope's usual width.
.SS "After an error"
The message gives the line, counted by LF, and the column, counted in bytes or
UTF\-16 code units.
The output holds every whole byte that the symbols before the error determine:
in base 85 whole groups, and in base58 nothing.
.PP
Before a hint names another way to decode, that is tried on the input so far;
the rest may still fail.
Advice on choosing a payload, advice to use another program, and the way out in
a warning are not tried.
[ASCII85]
Encoding writes z for a group of zeros, a short last group, and no delimiters.
Decoding takes white space anywhere, and ~> at the end, which is required after
<~ at the start.
Under
.B \-\-alphabet
there is no z and no delimiter, as in the base 85 of git and Python.
[QUOTED-PRINTABLE AND PERCENT]
Quoted-printable (RFC 2045) is lossless.
LF, or CR LF with
.BR \-\-crlf ,
passes as a hard break.
Any other CR or LF is escaped, as are
.BR = ,
bytes that are not printable ASCII, and a blank that ends a line or the input.
Soft breaks keep lines within
.BR \-w ,
which must be 0 or at least 4.
Nothing is added at the end.
.PP
Decoding removes soft breaks and the blanks at the end of a line (a run of more
than 4096 is data), and passes other bytes as they are.
A malformed escape is an error;
.B \-\-forgiving
and
.B \-i
pass it through.
.B \-\-strict
refuses lower-case escapes, bytes that should have been escaped, the wrong kind
of line end, and lines longer than
.B \-w
(76).
.PP
.B \-\-percent
(RFC 3986) escapes every byte but letters, digits and \-._~, and adds no line
ends.
Decoding passes all other bytes as they are, + and line ends too.
In a web form a + is a space; to read it so, filter the text with
.BR "tr + \(aq \(aq"
first.
Malformed escapes and
.B \-\-strict
are as above, with one final line end allowed.
[RECORDS]
With
.BR \-\-lines ,
each raw line becomes one unwrapped encoded line, and the reverse.
A line ends at LF, CR LF or the end of the input, and may be empty or of any
length.
The first bad line stops the run.
With
.B \-\-null
the raw values end with NUL, so they may hold line ends.
With
.BR \-\-to ,
each line goes from one encoding to the other, whatever bytes it stands for.
[ENVELOPES]
.TP
.B pem
RFC 7468, at 64 columns unless
.B \-w
is given.
Encoding needs a
.BR \-\-label .
A label that starts with PGP gets the empty line that OpenPGP needs, and a
checksum where the data has no padding, for the sake of GnuPG 2.2.
Decoding also reads SSH keys (RFC 4716).
It skips the text around blocks, signed text, headers, and OpenPGP's checksum,
which is not verified.
BEGIN and END must match.
With
.BR \-\-forgiving ,
a block is found wherever it begins: on one line, or in a JSON string.
.TP
.B data\-uri
RFC 2397.
The label is the media type, by default application/octet\-stream;
.B auto
takes it from the extension of FILE.
Decoding reads base64 or percent-encoding as browsers do, across line ends and
up to a #.
With
.BR \-\-forgiving ,
other text is searched as a page is, but only for URIs in base64; if it has
others, there is a warning.
.TP
.B page
Every data URI in a text, such as HTML, CSS, Markdown, JSON or a vCard; see below.
Decodes only.
.TP
.B uuencode
The historical form, with mode 644.
The label is the file name, by default "data".
Decoding also reads begin\-base64, skips the text around files, and takes lines
that have lost their final blanks.
.TP
.B header
UTF\-8 text as the encoded words of RFC 2047.
Decoding unfolds lines, converts words to UTF\-8 and passes other text.
A control character in a word becomes a space.
A word that cannot be read stays, with a warning.
.TP
.B sri
Integrity values, as in web pages and lock files.
The label is sha1, sha256, sha384 or sha512, and the raw digest must be of that
size.
Several values, separated by white space, are several payloads.
One with another hash is skipped, with a warning.
.TP
.B jwt
A JSON Web Token, with or without Bearer and its header name.
Decodes only.
The payloads are header, claims (the default) and signature.
.B Nothing is verified:
anyone could have written the claims.
An encrypted token is refused.
.TP
.B basic
HTTP credentials (RFC 7617).
Decoding also takes a whole Authorization or Proxy\-Authorization header.
.TP
.BR thunder ", " flashget ", " qqdl
Download links, whose raw form is the URL.
A stray / after the last group is ignored, as is flashget's &suffix.
.TP
.B mime
A mail message, one part of it, or a mailbox; see ATTACHMENTS.
Decodes only: write a body with
.BR "\-\-base64 \-\-crlf" .
.TP
.B auto
Whichever of these the first 64 KiB look like.
If they show none, a text is read to its end as a
.BR page .
For each other kind of payload in the text that it skips (PEM, uuencode, a base64
data URI), there is one warning.
Decodes only, and never guesses a bare encoding.
.PP
Schemes and header names match in any case.
Data URIs, integrity values, tokens, credentials and links take one line, and
combine with
.BR \-\-lines .
Headers, credentials and links leave one final line end out of what they encode,
so
.B echo
is safe.
.SS "Pages"
A URI ends at its padding, at the quote or bracket that closes it, at #, at the
size or comma of a srcset, or, if nothing opened it, where its word ends.
It goes on over a line that is folded as in a vCard, and inside quotes or
brackets over any white space.
Outside quotes, an SVG may hold blanks and > until its root element has closed.
The escapes of JSON, JavaScript, CSS and HTML are read, to any depth.
Whatever else interrupts a URI, such as an unknown escape or a string that is
joined to another, makes it
.I damaged
(see ODD MAIL).
A "data:" with no data, or with neither a media type nor ;base64, is no payload.
.PP
There is a warning if a payload starts as PNG, GIF, JPEG, RIFF (WebP), WOFF, WOFF2
or SVG and does not end as one, give or take 64 bytes after a binary format; and
for other payloads, if the text makes their end doubtful.
An image or font that is in base64 without saying so, as draw.io writes it, is decoded.
[ATTACHMENTS]
To see what a mail, a mailbox or a Maildir holds, use
.BR \-\-list .
To save its attachments, use
.BI \-\-unpack= DIR.
To write just one, use
.BR \-\-select .
These options and the filters below imply
.BR \-d ,
and
.B \-\-envelope=auto
if no encoding or envelope is named.
They work alike on the payloads of any envelope, such as a chain of certificates.
.PP
Payloads are numbered from 1, and the numbers run on through a mailbox.
A forwarded message is searched for its own parts, unless
.B \-\-shallow
makes it one payload.
File names become UTF\-8, and with
.B \-\-utf8
so do text parts.
.SS "Choosing"
.BI \-\-select= WHICH
writes the first payload with that number, media type, label or file name, or
lists or saves all that match.
Digits always mean a number.
A name may be given as it is or as the list shows it.
Types, labels and patterns with * match in any case of ASCII.
.PP
.B \-\-include
and
.B \-\-exclude
may be repeated.
Of what would otherwise be listed, saved or written, they keep what matches some
.BR \-\-include ,
if there is one, and no
.BR \-\-exclude .
They take the same WHICH, or a role:
.TP
.B body
Text that has no name and is not marked as an attachment, and all else that
.B \-\-unpack
leaves out unless it is selected.
.TP
.B embedded
An image inside multipart/related that is not marked as an attachment, such as
the logo in a signature.
.TP
.B attachment
Anything else.
.PP
Without
.BR \-\-list ,
.B \-\-unpack
and
.BR \-\-select ,
the output is the one block or file, the one part that is marked as an attachment
or has a name, or the body of a message that is not multipart.
It is an error if there is none, or a second.
In a mailbox this applies to the first message.
.SS "Saving"
.B \-\-unpack
makes DIR if need be, saves each payload that is no body, and prints each path.
Each file appears whole or not at all, and nothing is replaced: a name that is
taken gets the payload's number, as in a\-7.png, and then a further count.
Of a sender's name it keeps the last component, with _ for control characters,
bytes that are not UTF\-8 and a leading . or \-, in at most 255 bytes.
A payload without a name, or with one that the file system refuses, is
.BI payload\- N.
.PP
With
.BR \-E ,
a name without an extension gets that of its media type, or else that of its
format, if either is a common one; or .der for a PEM block that is not PGP's or SSH's.
Filters match the new name too.
.PP
.B \-\-unique
makes it fit to run again.
A payload is not saved or printed if a regular file of its name has the same
bytes.
In place of a number, a name gets 8 digits of the payload's SHA\-256, as in
a\-ba7816bf.png, and is tried in the same way.
.SS "Columns"
.B \-\-list
prints the number, decoded size, type and file name of each payload, separated by
tabs.
The size is \- if it cannot be decoded.
Backslashes, control characters and bytes that are not UTF\-8 are escaped as in C.
.PP
.B \-\-fields
chooses the columns of
.B \-\-unpack
or else of
.BR \-\-list ,
and prints \- for an empty one.
.B input
is the file that was read,
.B message
the number of the mail in it, and
.B path
the file that was saved.
.BR date ,
.BR from ,
.BR to ,
.B subject
and
.B message\-id
are the first such headers of the stored mail, not of one that it forwards, with
their encoded words decoded.
.SS "Several files"
.B \-\-list
and
.B \-\-unpack
take any number of files and directories.
A directory stands for the regular files below it, in the byte order of their
names, without symbolic links and without the DIR of
.BR \-\-unpack .
Of a Maildir, only cur, new and the Maildirs inside it are read.
A message that moves during the run is read last, or is reported.
.PP
Without
.BR \-\-fields ,
each line then starts with the name of its input and a tab.
Each message names the input.
Payload numbers start again in each file, but the numbers in the names that
.B \-\-unpack
makes count through the whole run.
.PP
A file that fails does not stop the others, and makes the status 1; a failure to
write stops the run.
A file with nothing to give is no failure unless all are so.
A file in a directory that is no envelope fails only in cur or new.
Elsewhere one warning counts those that are not text, images and fonts aside.
.SS "What is not opened"
A gzipped mail and an Outlook .msg are named, with the program that opens them.
So is an S/MIME, OpenPGP or TNEF (winmail.dat) part that may hide others, under
.B \-\-unpack
or in a list that leaves it out.
Under
.B \-\-list
and
.BR \-\-unpack ,
a uuencoded file in the plain text of a mail gets a warning; take it with
.BR \-\-envelope=uuencode .
[ODD MAIL]
.SS "Where messages start"
Before the headers may come blank lines, a From line, an HTTP request or status
line, responses without a body (redirects), or the byte count of Apple's .emlx.
Lines must end in LF or CR LF.
A header line that has lost its indent is joined to the one before.
.PP
Input that starts with a From line is a mailbox.
The next message starts at a From line that comes before a header.
If that line has no time and year, it must follow an empty line (which is not
data) or the last boundary, and have just one word if the first had a date.
Inside a multipart, no message starts in an attached patch of git, in an
application/mbox part, or at the top of a forwarded message.
Lines that start with >From are left as they are.
.SS "Bodies"
The transfer encodings are base64, quoted-printable, uuencode and none, in their
usual spellings and misspellings.
Writing a part in any other is an error;
.B \-\-forgiving
writes it as it is.
As RFC 2045 asks, stray characters, bad padding and malformed escapes are
tolerated.
But base64 ends, with a warning, before a footer: a line that starts with \-\- or
__, the header of another mail, or other text after padding or an empty line.
.PP
The text around the parts of a multipart is skipped.
There is a warning if it holds a header such as Content\-Type, as when two mails
have been joined; if the first boundary never comes; and if a text part seems to
run on past a damaged boundary.
.PP
A charset means what it does in WHATWG's Encoding standard (shift_jis is CP932,
iso\-8859\-1 is CP1252), or else to
.BR iconv (3);
text without one is taken for UTF\-8.
A wrong character becomes one U+FFFD, and a text part in an unknown charset is left
unconverted, each with a warning.
.SS "Damage"
A part is
.I damaged
if its data stops in mid-byte; if the message ends in it before the last
boundary; if Apple Mail keeps its body in another file; or if it is in an HTTP
body that is still in chunks, or is shorter than its Content\-Length without
having been decompressed.
So is a PEM block or a data URI that HTTP's chunks cut through.
Writing one is an error, and damage to others is at most a warning.
.B \-\-list
and
.B \-\-unpack
go on past it, with no size and no file, and end with status 1.
With
.B \-\-forgiving
it is kept, with a warning.
[ENVIRONMENT]
.TP
.B BASENC_KERNEL
The kernel to use, out of those that
.B \-\-kernels
lists.
All give the same results.
.TP
.B OMP_NUM_THREADS
Set this to 1 to keep to one thread.
.TP
.B TMPDIR
Where
.B \-o
keeps its result if the directory of FILE may not be written.
[EXIT STATUS]
0 on success, and 1 on any failure.
Output may have been written before a failure;
.B \-o
avoids that.
[LIMITS]
Memory use is constant, except in base58, which holds the whole value and
refuses more than 32 MiB of raw data.
The names in a directory are held while it is read.
.PP
A mail may have 64 levels of nesting, boundaries of 998 bytes, and 64 KiB in
each Content\-Type, Content\-Disposition or Content\-Transfer\-Encoding header.
Other headers may be of any size, but
.B \-\-fields
cuts one at 64 KiB, with a warning, and an HTTP body is checked only against
headers of up to 64 KiB.
A data URI may have 64 KiB before its comma, and
.B \-\-label
takes 998 bytes.
.PP
Hints that are tried need the input again, so there are none for an error
after 64 MiB of a file or 512 KiB of a pipe.
[DIFFERENCES FROM GNU]
Encoding gives the same bytes as GNU basenc 9.8 and later, and whatever that
decodes successfully gives the same bytes here.
The differences are:
.IP \(bu 2
More input is accepted by default.
A script that validates input needs
.BR \-\-strict .
.IP \(bu 2
.B \-i
reads lower-case base32 and base32hex as data, and honours a UTF\-16 byte-order mark.
.IP \(bu 2
Messages go on from "invalid input" to give the place and the cause.
.IP \(bu 2
The output before an error is defined.
.IP \(bu 2
Base58 has a size limit.
.IP \(bu 2
Base32hex refuses W to Z, which GNU reads as symbols.
.IP \(bu 2
Output that would be read again as input, as in f >> f, is refused.
[SECURITY]
Encoding is not encryption: anyone can decode it.
Decoding a JWT or a signed message does not verify it.
.PP
By default many texts decode to the same bytes.
Where encoded text is compared, signed or checked against a list, use
.BR \-\-strict ,
under which base64 and its relatives have one text for each value, give or take
a final line end.
.PP
Messages show no more of the input than the character at fault, or the name of
a charset or transfer encoding.
Only
.B \-\-unpack
makes files from the names in its input, and never outside DIR.
The time taken depends on the data, so do not rely on it to hide a secret.
[=EXAMPLES]
Encode, and decode:
.IP
.EX
$ echo hello | basenc \-\-base32
NBSWY3DPBI======
$ echo NBSWY3DPBI====== | basenc \-\-base32 \-d
hello
.EE
.PP
Encode a secret as one clean value.
Without further options, the line end that echo adds is encoded too, and a long
result is wrapped at 76 columns.
.B \-\-lines
avoids both.
So do
.B "printf %s"
and
.BR \-w0 ,
which also suit a secret of several lines, and write no line end at all:
.IP
.EX
$ secret=hunter2
$ echo "$secret" | basenc \-\-base64 \-\-lines
aHVudGVyMg==
$ printf %s "$secret" | basenc \-\-base64 \-w0
aHVudGVyMg==
.EE
.PP
Turn a checksum into base64, leaving out the file name that follows it:
.IP
.EX
$ openssl sha256 \-r /dev/null | cut \-d\(aq \(aq \-f1 |
>   basenc \-\-base16 \-\-to=base64
47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU=
.EE
.PP
See what a mail holds, and save its attachment without the logo:
.IP
.EX
$ basenc \-\-list bills/invoice.eml
1   44  text/html
2    9  image/gif        logo.gif
3    8  application/pdf  bill.pdf
$ basenc \-\-exclude=embedded bills/invoice.eml \-o attachment
.EE
.PP
Each night, save the invoices that are new, and say where they came from:
.IP
.EX
$ basenc \-\-unpack=invoices \-\-include=\(aq*.pdf\(aq \-\-include=\(aq*.xml\(aq \e
>   \-\-unique \-\-fields=date,from,path ~/Maildir
Mon, 1 Jan 2024 09:00:00 +0000  Ann <ann@example.org>  invoices/bill.pdf
.EE
.PP
Save all the PDFs of a mailbox:
.IP
.EX
$ basenc \-\-select=\(aq*.pdf\(aq \-\-unpack=pdfs inbox.mbox
pdfs/menu.pdf
pdfs/menu\-4.pdf
.EE
.PP
See what many mails hold:
.IP
.EX
$ basenc \-\-list *.eml
message.eml  1   25  text/plain
message.eml  2   15  application/pdf  report.pdf
reply.eml    1    7  text/plain
.EE
.PP
Read a subject, and a body, as UTF\-8:
.IP
.EX
$ basenc \-\-select=1 \-\-fields=subject inbox.mbox
Caf\('e du jour
$ basenc \-\-select=text/plain \-\-utf8 inbox.mbox
Caf\('e au lait
.EE
.PP
Save the images that are inside a style sheet:
.IP
.EX
$ basenc \-E \-\-unpack=images style.css
images/payload\-1.gif
images/payload\-2.svg
.EE
.PP
Take the second certificate of a chain:
.IP
.EX
$ basenc \-\-envelope=pem \-\-select=2 chain.pem |
>   openssl x509 \-inform der \-noout \-subject
subject=CN = root.example
.EE
.PP
Make a data URI, and HTTP credentials:
.IP
.EX
$ basenc \-\-envelope=data\-uri \-\-label=auto logo.png
data:image/png;base64,iVBORw0KGgo=
$ echo user:secret | basenc \-\-envelope=basic
Basic dXNlcjpzZWNyZXQ=
.EE
.PP
Decode a list of download links, and a mail body:
.IP
.EX
$ basenc \-d \-\-envelope=auto \-\-lines links.txt
http://example.com/a.zip
http://example.com/b.zip
$ basenc \-\-quoted\-printable \-d body.txt
Caf\('e au lait
.EE
.PP
Read the claims of a JWT, without verifying them:
.IP
.EX
$ token=eyJhbGciOiJub25lIn0.eyJzdWIiOiI0MiJ9.
$ echo "$token" | basenc \-d \-\-envelope=jwt
{"sub":"42"}
.EE
.PP
Turn a TOTP secret, as a web site shows it, into hexadecimal:
.IP
.EX
$ echo \(aqjbsw y3dp ehpk 3pxp\(aq | basenc \-\-base32 \-\-to=base16
48656C6C6F21DEADBEEF
.EE
.PP
Turn the integrity value of a lock file into what sha1sum prints:
.IP
.EX
$ echo sha1\-2jmj7l5rSw0yVb/vlWAYkK/YBwk= |
>   basenc \-\-envelope=sri \-\-to=base16 \-\-lower
da39a3ee5e6b4b0d3255bfef95601890afd80709
.EE
.PP
Escape values for a URL:
.IP
.EX
$ printf \(aq%s\en\(aq \(aqa b\(aq \(aqc&d\(aq | basenc \-\-percent \-\-lines
a%20b
c%26d
.EE
.PP
Read the value of a form:
.IP
.EX
$ echo a+b%2Bc | tr + \(aq \(aq | basenc \-\-percent \-d
a b+c
.EE
.PP
Read a Kubernetes secret:
.IP
.EX
$ kubectl get secret db \-o jsonpath=\(aq{.data.password}\(aq |
>   basenc \-d \-\-base64
hunter2
.EE
.PP
Use IMAP's alphabet, which has a comma for the slash:
.IP
.EX
$ upper=ABCDEFGHIJKLMNOPQRSTUVWXYZ
$ lower=abcdefghijklmnopqrstuvwxyz
$ printf \(aqS\e360S\e027\(aq | basenc \-\-base64 \-\-no\-padding \e
>   \-\-alphabet="$upper${lower}0123456789+,"
U,BTFw
.EE
.PP
Decode text that is in another charset:
.IP
.EX
$ echo Y2Fm6Qo= | basenc \-d \-\-base64 | iconv \-f latin1 \-t utf\-8
caf\('e
.EE
.PP
Watch the progress of a large file:
.IP
.EX
$ pv disk.img | basenc \-\-base64 \-o disk.b64
.EE
[SEE ALSO]
.BR base32 (1),
.BR base64 (1),
.BR iconv (1),
.BR od (1)
