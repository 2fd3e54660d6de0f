'\" The parts of basenc(1) that --help lacks.  A test runs the examples, and
'\" keeps the page under 400 lines at 100 columns.
'\" SPDX-License-Identifier: GPL-3.0-or-later
[NAME]
basenc \- encode or decode base64, base32, base16 and their relatives
[DESCRIPTION]
.\" Keep option names whole, and lines ragged.
.nr HY 0
.ds AD l
.nh
.ad l
[>DESCRIPTION]
.PD
.PP
Envelopes, payloads and their options are explained in
.BR basenc\-envelopes (7).
.PP
If you name several encodings, the last one counts.
When the program is run as
.B base64
or
.BR base32 ,
it uses that encoding.
An option for the other direction, such as
.B \-i
when encoding, is ignored.
Options that contradict each other are refused.
.BI \-\-input= FILE
counts as an operand at its place in the command.
Completions for bash and zsh are installed with the program.
[=EXAMPLES]
Encode and decode a string, and then a file:
.IP
.EX
$ echo hello | basenc \-\-base64
aGVsbG8K
$ echo aGVsbG8K | basenc \-\-base64 \-d
hello
$ basenc \-\-base64 photo.jpg >photo.txt
$ basenc \-\-base64 \-d photo.txt \-o copy.jpg
.EE
.PP
Encode a secret as one clean value.
.B "printf %s"
adds no newline to it, as echo would, and
.B \-w0
keeps the result on one line:
.IP
.EX
$ secret=hunter2
$ printf %s "$secret" | basenc \-\-base64 \-w0
aHVudGVyMg==
.EE
.PP
Turn a checksum into base64, on one line, leaving out the file name that follows it:
.IP
.EX
$ openssl sha256 \-r /dev/null | cut \-d\(aq \(aq \-f1 |
>   basenc \-\-base16 \-\-to=base64 \-\-lines
47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU=
.EE
.PP
Do the same with a fingerprint from openssl, leaving out its label and colons:
.IP
.EX
$ echo \(aqSHA1 Fingerprint=DA:39:A3:EE\(aq | sed \(aqs/.*= *//; s/://g\(aq |
>   basenc \-\-base16 \-\-to=base64
2jmj7g==
.EE
.PP
Write what
.B "xxd \-p"
does:
.IP
.EX
$ echo hello | basenc \-\-base16 \-\-lower \-w60
68656c6c6f0a
.EE
.PP
Decode a dump.
It must have no offsets, no * for repeated lines, and single bytes, because
.B "od \-x"
swaps each pair on most machines:
.IP
.EX
$ echo hello | od \-An \-v \-tx1 | basenc \-\-base16 \-d
hello
.EE
.PP
Read a Kubernetes secret:
.IP
.EX
$ kubectl get secret db \-o jsonpath=\(aq{.data.password}\(aq |
>   basenc \-\-base64 \-d
hunter2
.EE
.PP
Decode a value that was copied with its quotes and escapes:
.IP
.EX
$ echo \(aq"aGVsbG8%3D"\(aq | basenc \-\-base64 \-d \-\-forgiving
hello
.EE
.PP
Decode text that is in another character set:
.IP
.EX
$ echo Y2Fm6Qo= | basenc \-\-base64 \-d | iconv \-f latin1 \-t utf\-8
caf\('e
.EE
.PP
Turn the secret for one-time passwords (TOTP), as a web site shows it, into
hexadecimal:
.IP
.EX
$ echo \(aqjbsw y3dp ehpk 3pxp\(aq | basenc \-\-base32 \-\-to=base16
48656C6C6F21DEADBEEF
.EE
.PP
Escape values for a URL, and read a value from a web form, where + stands for a
space:
.IP
.EX
$ printf \(aq%s\en\(aq \(aqa b\(aq \(aqc&d\(aq | basenc \-\-percent \-\-lines
a%20b
c%26d
$ echo a+b%2Bc | tr + \(aq \(aq | basenc \-\-percent \-d
a b+c
.EE
.PP
Save the attachments of a mail:
.IP
.EX
$ basenc \-\-unpack=files message.eml
files/report.pdf
.EE
.PP
Decode a text that is full of escapes such as =C3=A9:
.IP
.EX
$ basenc \-\-quoted\-printable \-d body.txt
Caf\('e au lait
.EE
.PP
Watch the progress of a large file:
.IP
.EX
$ pv disk.img | basenc \-\-base64 \-o disk.b64
.EE
.\" help2man would put [sections] before the examples, so these are plain roff.
.SH DECODING
An encoding writes bytes with the
.I symbols
of its alphabet.
Base64 and base32 fill their last group of symbols with = signs, the
.IR padding .
Their last symbol may also have
.IR "spare bits" ,
which belong to no byte.
A
.I blank
is a space or a tab.
.SS "By default"
.B \-d
accepts encoded text as editors save it.
It skips line ends (LF, CR LF or CR), blanks at either end of a line, and a
leading UTF\-8 byte-order mark.
After a UTF\-16 mark, it reads UTF\-16.
Inside a line it skips blanks only where people group digits: after every 2
symbols of base16, 4 of base32 and 8 of base2.
Base16 and base32 may be in either case.
Padding must be complete or absent, and more data may follow it, so Zg==, Zg and
Zg==Zg== are valid but Zg= is not.
Spare bits must be zero.
Anything else is an error.
.SS "With \-\-forgiving"
This mode also undoes what copying and pasting does, but drops nothing that could
be data.
.IP \(bu 2
It skips white space, the characters U+00A0, U+200B and U+FEFF, and straight or
curly quotes.
In base16 and base2 these must stand between bytes, except for line ends.
.IP \(bu 2
It skips a backslash before a line end, a terminal's colour codes, and the b of
Python's b\(aq...\(aq.
.IP \(bu 2
It accepts any spare bits and any amount of padding.
.IP \(bu 2
In base64 and base32, it reads the escapes \en, \er, \et, \e/, \euXXXX, %XX, &#N;
and &#xX; as the characters that they stand for.
Base64 and base64url accept each other's symbols.
.IP \(bu 2
In base32 and base32hex, it skips hyphens.
In base32 it reads the digit 0 as the letter O, but 1 remains an error, because it
could mean I or L.
.IP \(bu 2
In base16, it skips colons, commas, hyphens, braces, 0x and \ex between bytes.
.SS "With \-i"
Every character outside the alphabet is dropped.
If you also give
.BR \-\-forgiving ,
that applies first.
The rules for padding and spare bits still hold.
.SS "With \-\-strict"
The input must be exactly what the encoder would write with the same
.BR \-w ,
.BR \-\-crlf ,
.BR \-\-no\-padding ,
.B \-\-lower
and
.BR \-\-alphabet ,
except that one final line end is optional.
Here
.B \-w
defaults to 0, so text that was wrapped at the encoder's default width needs
.BR \-w76 .
.SS "Text that is not data"
The letters of a label are symbols too, so a tolerant decoder could turn them into
wrong bytes.
Therefore basenc refuses input that starts with a label such as "Bearer " or
"TOKEN=".
In base16 it also refuses a checksum with its file name, and a dump with offsets.
Under
.B \-i
it only warns.
It cannot recognise every label;
see TEXT THAT IS NOT DATA in
.BR basenc\-envelopes (7).
.SS "After an error"
The message gives the cause, the line (counted by LF) and the column (in bytes, or
in UTF\-16 code units).
The output holds every whole byte that the symbols before the error determine; in
base 85 it holds only whole groups, and in base58 nothing.
Nothing is written for a refused label or checksum line that comes in one read.
.PP
A hint may suggest other options.
basenc has tried those on the input so far, though the rest may still fail.
That takes a second reading, so there is no such hint beyond 64 MiB of a file or
512 KiB of a pipe.
Advice on choosing a payload, advice to use another program, and the advice in a
warning have not been tried.
.SH "EXIT STATUS"
The status is 0 on success and 1 on any failure.
Some output may have been written before a failure, unless you use
.BR \-o .
As process 1 of a container, basenc exits with 128 plus the number of a fatal signal.
.SH "DIFFERENCES FROM GNU"
Encoding gives the same bytes as GNU basenc 9.8 and later, and whatever those versions
decode successfully gives the same bytes here.
Older ones, such as Debian 12's 9.1, also accept spare bits that are not zero, as in Zh==;
here that takes
.BR \-\-forgiving .
The other differences are these:
.IP \(bu 2
More input is accepted by default, so a script that validates input needs
.BR \-\-strict .
.IP \(bu 2
.B \-i
reads lower-case base32 and base32hex as data, and honours a UTF\-16 byte-order mark.
.IP \(bu 2
The message "invalid input" goes on to give the place and the cause.
.IP \(bu 2
The output before an error is defined, whereas GNU's depends on the size of its buffer.
.IP \(bu 2
Base58 has a size limit.
.IP \(bu 2
Base32hex refuses W to Z, which GNU reads as symbols.
.IP \(bu 2
Output that would be read again as input, as in "basenc \-\-base64 f >>f", is refused.
.IP \(bu 2
.B \-\-version
does not say "GNU coreutils", which a few scripts look for.
.SH "MORE ABOUT THE OPTIONS"
.TP
.B \-\-lines
Each line of raw data becomes one unwrapped line of encoded text, or the reverse.
A line ends at LF, CR LF or the end of the input, and may be empty or of any
length.
The first bad line stops the run.
This is for lists: one value of several lines, such as a key, would lose its line ends.
With
.BR \-\-null ,
the raw values end with NUL instead, so they may hold line ends.
With
.BR \-\-to ,
each line is converted by itself, whatever bytes it stands for.
.TP
.BI \-\-to= ENCODING
ENCODING is a name such as base16.
The option implies
.BR \-d .
With it,
.BR \-w ,
.BR \-\-crlf ,
.B \-\-no\-padding
and
.B \-\-lower
describe the output, and
.B \-\-alphabet
describes the input.
For
.BR \-\-to=pem ,
see
.BR basenc\-envelopes (7).
.TP
.BI \-\-alphabet= CHARS
CHARS must be as many different graphic ASCII characters as the encoding has
symbols, and must not include = if the encoding pads with it.
Base16 and base32 still decode either case, unless CHARS has a letter in both cases.
.B \-\-forgiving
then never skips a symbol or reads a character as another symbol.
For example, IMAP has a comma in place of the slash:
.IP
.EX
$ upper=ABCDEFGHIJKLMNOPQRSTUVWXYZ
$ lower=abcdefghijklmnopqrstuvwxyz
$ printf \(aqS\e360S\e027\(aq | basenc \-\-base64 \-\-no\-padding \e
>   \-\-alphabet="$upper${lower}0123456789+,"
U,BTFw
.EE
.TP
.B \-\-ascii85
Encoding writes z for four zero bytes, a short last group if need be, and no
delimiters.
Decoding accepts white space anywhere, and ~> at the end, which is required if the
text starts with <~.
With
.B \-\-alphabet
there is no z and no delimiter, as in the base 85 of git and Python.
.TP
.B \-\-quoted\-printable
Encoding (RFC 2045) loses nothing, and adds nothing at the end.
It leaves each LF as it is, or each CR LF with
.BR \-\-crlf .
It escapes any other CR or LF, the = sign, bytes that are not printable ASCII, and
a blank that ends a line or the input.
It splits lines that are longer than
.BR \-w ,
which must be 0 or at least 4, with a
.IR "soft break" :
an = and a line end.
.IP
Decoding removes soft breaks, and the blanks at the end of a line unless there are
more than 4096 of them.
Other unescaped bytes pass as they are.
A malformed escape is an error, but
.B \-\-forgiving
and
.B \-i
let it through.
.B \-\-strict
also refuses lower-case escapes, bytes that should have been escaped, the wrong kind
of line end, and lines longer than
.BR \-w ,
which here defaults to 76.
.TP
.B \-\-percent
Encoding (RFC 3986) escapes every byte except letters, digits and \-._~, and adds no
line ends.
Decoding changes only the escapes, so + and line ends stay.
Malformed escapes and
.B \-\-strict
work as in quoted-printable, with one final line end allowed.
.TP
.BI \-o " FILE"
The output goes to a temporary file beside FILE, which is renamed on success.
So a failure or a signal leaves FILE as it was, and FILE may be the input.
Because this is all or nothing, a job should keep its log with > or >> instead.
New contents are synced to disk before they replace old ones.
An existing file keeps its mode, its access list, its extended attributes (on Linux
and macOS) and, if permitted, its owner.
Other hard links to it keep the old contents.
.IP
If FILE can be written but not replaced (a bind mount, or in a sticky or read-only
directory), or if its attributes cannot be copied, the finished result is copied
into it.
Only a crash, SIGKILL or an I/O error during that copy can spoil it.
A symbolic link is followed, and a device or FIFO is written directly.
The names \-, /dev/stdout, /dev/stderr and
.RI /dev/fd/ N
mean the descriptor that is already open.
.SH ENVIRONMENT
.TP
.B BASENC_KERNEL
A
.I kernel
is a version of basenc's inner loops for one set of CPU instructions, such as avx2
or neon.
All kernels give the same results, and basenc picks the fastest that the CPU can
run.
To force another, set this to a name that
.B \-\-kernels
prints.
.TP
.B OMP_NUM_THREADS
A file of 64 MiB or more may be converted by two threads, if there are two CPUs and the
output is not a pipe, socket or terminal.
The second is kept only while it is measured to be faster.
That changes neither the result nor the messages.
Set this to 1 to use only one thread.
.TP
.B TMPDIR
This is where
.B \-o
keeps its result if it may not write in the directory of FILE.
.SH NOTES
basenc writes the output for what it has read before it waits for more input.
Its use of memory is constant, except in base58, which holds the whole value and
refuses more than 32 MiB of raw data.
.SH SECURITY
Encoding is not encryption: anyone can decode it.
By default, many texts decode to the same bytes.
If encoded text is compared, signed or checked against a list, use
.BR \-\-strict ,
under which base64 and its relatives have one text for each value, apart from a
final line end.
.PP
Since the input may be secret, messages show only the character at fault, or the
name of a mail's character set or transfer encoding.
The time taken does depend on the data, so do not rely on basenc where timing could
give a secret away.
.PP
A new file of
.B \-o
or
.B \-\-unpack
has mode 666 less the umask.
But from the start it has 600 less the umask if it is for one of these secrets:
.IP \(bu 2
A PEM block, unless its label is a public one, as for a certificate, public key or signature.
.IP \(bu 2
HTTP's Basic credentials, or a part of a JSON Web Token.
.IP \(bu 2
Decoded data that is a PKCS #12 or Java keystore, or has the BEGIN line of a private key in
its first 16 KiB.
.PP
With
.BR \-o ,
group and others also get no more rights than they have to the input file, and a uuencoded
file's mode limits them likewise.
An existing file keeps its mode, and a file that the shell makes for > is not protected.
For any other secret, such as a password or a key in DER, set the umask (which a default
access list on the directory overrides):
.IP
.EX
$ (umask 077; echo aHVudGVyMg== | basenc \-\-base64 \-d \-o password)
.EE
[SEE ALSO]
.BR basenc\-envelopes (7),
.BR base32 (1),
.BR base64 (1),
.BR iconv (1),
.BR od (1)
