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
.B \-o
writes a temporary file beside FILE and renames it on success, so a failure or
a signal leaves FILE as it was, and FILE may be the input.
An existing file keeps its mode and access list, and its owner where that is
allowed; other hard links to it keep the old contents.
A symbolic link is followed.
A device, a FIFO or
.B \-
is written directly.
.PP
Output for the input that has arrived is written before waiting for more.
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
White space, U+00A0, U+200B, U+FEFF and quotes are skipped anywhere;
in base16 and base2, only between bytes.
.IP \(bu 2
Spare bits and the amount of padding do not matter.
.IP \(bu 2
Base64 and base64url accept each other's symbols.
.IP \(bu 2
Base32 reads 0 as O.
1 stays an error, since it could be I or L.
Base32 and base32hex skip hyphens.
.IP \(bu 2
Base16 skips colons, commas, hyphens, 0x and \ex between bytes.
.IP \(bu 2
In base64 and base32, \en, \er, \et, \e/, \eu00XX and %XX are read as the
characters that they stand for.
.PP
Under
.BR \-\-alphabet ,
no character is read as another symbol, and no symbol is skipped.
.SS "With \-i"
Every character outside the alphabet is dropped, after
.B \-\-forgiving
has applied if it is given.
The rules for padding and spare bits still hold.
Letters in the garbage become data, so there is a warning if the input starts
like an envelope or, in base16, with 0x.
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
In an envelope this applies to the payload, at the envelope's usual width.
.SS "After an error"
The message gives the line, counted by LF, and the column, counted in bytes or
UTF\-16 code units.
The output holds every whole byte that the symbols before the error determine:
in z85 whole groups, and in base58 nothing.
[QUOTED-PRINTABLE]
Encoding is lossless.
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
[ENVELOPES]
.TP
.B pem
RFC 7468, at 64 columns unless
.B \-w
is given.
Encoding needs a
.BR \-\-label .
Decoding skips the text around blocks, RFC 1421 and OpenPGP headers, and
OpenPGP's checksum, which is not verified.
BEGIN and END lines must match.
.TP
.B data\-uri
RFC 2397.
The label is the media type, by default application/octet\-stream.
Decoding reads base64 or percent-encoding as browsers do, across line ends and
up to a #.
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
A mail message or one part of it; see below.
Decodes only: write a body with
.BR "\-\-base64 \-\-crlf" .
.TP
.B auto
Whichever of these the first 64 KiB look like.
Decodes only, and never guesses a bare encoding.
.PP
Schemes and header names match in any case.
Data URIs, credentials and links take one line, and combine with
.BR \-\-lines .
Credentials and links leave one final line end out of what they encode, so
.B echo
is safe.
.SS "Mail"
Nested multiparts and forwarded messages are entered, and the other parts are
numbered from 1.
A leading mbox From line is skipped; only the first message of a mailbox is
understood.
As RFC 2045 asks, stray characters, bad padding and malformed escapes in a body
are tolerated.
A body that stops in mid-byte, unfinished headers and a multipart that never
closes are errors.
So is choosing a part whose transfer encoding is unknown.
.PP
File names are converted to UTF\-8 from the forms of RFC 2231 and RFC 2047.
Bodies are not converted.
.SS "Several payloads"
.B \-\-list
and
.B \-\-select
imply
.BR \-d .
.B \-\-list
prints the number, decoded size, PEM label or media type, and file name of each
payload, separated by tabs.
The size is \- if the transfer encoding is unknown.
Backslashes, control characters and bytes that are not UTF\-8 are escaped as in C.
.PP
.B \-\-select
writes the first payload that matches.
Digits always mean a number; labels and media types match in any case.
.PP
With neither, the output is the one PEM block, the one attachment (a part that
is marked as one or has a file name), or the body of a message that is not
multipart.
It is an error if there is none, or a second.
[ENVIRONMENT]
.TP
.B BASENC_KERNEL
The kernel to use, out of those that
.B \-\-kernels
lists.
All give the same results.
[EXIT STATUS]
0 on success, and 1 on any failure.
Output may have been written before a failure;
.B \-o
avoids that.
[LIMITS]
Memory use is constant, except in base58, which holds the whole value and
refuses more than 32 MiB of raw data.
.PP
A mail may have 64 levels of nesting, boundaries of 998 bytes, and 64 KiB in
each Content\-Type, Content\-Disposition or Content\-Transfer\-Encoding header.
Other headers may be of any size.
A data URI may have 64 KiB before its comma, and
.B \-\-label
takes 998 bytes.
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
reads lower-case base32 as data, and honours a UTF\-16 byte-order mark.
.IP \(bu 2
Messages go on from "invalid input" to give the place and the cause.
.IP \(bu 2
The output before an error is defined.
.IP \(bu 2
Base58 has a size limit.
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
Messages show no more of the input than the character at fault.
File names in a mail are only shown and matched; no file is created from one.
The time taken depends on the data, so do not rely on it to hide a secret.
[EXAMPLES]
Encode, and decode:
.IP
.EX
$ echo hello | basenc \-\-base32
NBSWY3DPBI======
$ echo NBSWY3DPBI====== | basenc \-\-base32 \-d
hello
.EE
.PP
Save the attachment of a mail, and see what else it holds:
.IP
.EX
$ basenc \-d \-\-envelope=mime message.eml \-o report.pdf
$ basenc \-\-envelope=auto \-\-list message.eml
1   25  text/plain
2   15  application/pdf  report.pdf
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
$ basenc \-\-envelope=data\-uri \-\-label=image/png logo.png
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
Read the payload of a JWT:
.IP
.EX
$ token=eyJhbGciOiJub25lIn0.eyJzdWIiOiI0MiJ9.
$ echo "$token" | cut \-d. \-f2 | basenc \-d \-\-base64url
{"sub":"42"}
.EE
.PP
Turn a TOTP secret, as a web site shows it, into hexadecimal:
.IP
.EX
$ echo \(aqjbsw y3dp ehpk 3pxp\(aq | basenc \-d \-\-base32 |
>   basenc \-\-base16
48656C6C6F21DEADBEEF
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
