/* The output of --help, --version and --kernels.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "cli/help.h"

#include <stdio.h>

#include "kernel/dispatch.h"
#include "progname.h"
#include "version-etc.h"

/* A format for the copyright sign and a year.  The year that gnulib passes is
   that of its own release, so it goes unused.  */
char const version_etc_copyright[] = "Copyright %s 2027 the basenc authors.";

/* help2man makes the manual page from this, so keep to its conventions.  */
void
print_help (bool needs_encoding)
{
  printf ("Usage: %s %s[OPTION]... [FILE]\n"
          "  or:  %s --list|--unpack=DIR [OPTION]... [FILE]...\n",
          program_name, needs_encoding ? "ENCODING " : "", program_name);
  fputs ("\
Encode or decode FILE, or standard input, to standard output.\n\
With no FILE, or when FILE is -, read standard input.\n\
--list and --unpack also take directories, such as a Maildir.\n\
\n\
Encodings:\n\
      --base64            RFC 4648 section 4\n\
      --base64url         RFC 4648 section 5, safe in URLs and file names\n\
      --base32            RFC 4648 section 6\n\
      --base32hex         RFC 4648 section 7, which sorts as its bytes do\n\
      --base16            hexadecimal, RFC 4648 section 8\n\
      --base2msbf         bits, the most significant first\n\
      --base2lsbf         bits, the least significant first\n\
      --base58            Bitcoin's alphabet; at most 32 MiB\n\
      --z85               ZeroMQ's base 85; takes a multiple of 4 bytes\n\
      --ascii85           the base 85 of PDF and PostScript\n\
      --quoted-printable  =XX, as in mail\n\
      --percent           %XX, as in URLs\n\
\n\
Decoding:\n\
  -d, -D, --decode        decode, taking files as editors save them\n\
      --forgiving         also take pasted text: spaces, quotes, escapes, 0x\n\
      --strict            take only the canonical form; for wrapped base64\n\
                            and the like, give its width too, as in -w76\n\
  -i, --ignore-garbage    drop every character outside the alphabet\n\
      --to=ENCODING       decode, and write the result in this encoding;\n\
                            --to=pem splits, mends or makes PEM\n\
\n\
Form of the encoded text:\n\
  -w, --wrap=COLS         end lines after COLS characters (default 76);\n\
                            -w0 writes no newline, even at the end,\n\
                            except with --lines or --envelope\n\
  -b, --break=COLS        the same, as macOS spells it\n\
      --crlf              end lines with CR LF\n\
      --no-padding        write no '='\n\
      --lower             write hexadecimal and base32 in lower case\n\
      --alphabet=CHARS    use CHARS as the symbols\n\
      --lines             treat each line as a value of its own: its\n\
                            newline is not encoded, and it is not wrapped\n\
      --null              likewise, but raw values end with NUL\n\
\n\
Envelopes, the text that is around the data:\n\
      --envelope=KIND     in place of an ENCODING: pem, data-uri, uuencode,\n\
                            header, sri, basic, thunder, flashget or qqdl;\n\
                            when decoding, also mime, page, jwt or auto\n\
      --label=LABEL       what to call the data: a PEM label, a media type,\n\
                            a file name, or an algorithm such as sha256;\n\
                            auto takes a media type from the name of FILE\n\
\n\
Payloads, the files in an envelope, such as the attachments of a mail:\n\
      --list              list them: number, size, type and file name\n\
      --select=WHICH      take that number, type or name; * matches any text;\n\
                            a PDF or an image also has the type of its bytes\n\
      --include=WHICH     keep only these: as for --select, or a role\n\
      --exclude=WHICH     leave these out; the roles are attachment, body\n\
                            and embedded (any picture shown in a mail's\n\
                            text: a logo, but also a screenshot or photo)\n\
      --unpack=DIR        save each attachment, or each match, in DIR\n\
      --unique            do not save again what is still in DIR under the\n\
                            name that an earlier run gave it\n\
      --allow-empty       succeed even if there is nothing to list or save\n\
  -E, --adjust-extension  add the usual extension to a name that lacks it\n\
      --fields=LIST       print these columns, with commas between: input,\n\
                            message, number, size, type, name, role, path,\n\
                            date, from, to, subject, message-id\n\
      --shallow           take a forwarded mail as one payload\n\
      --utf8              convert the text parts of a mail to UTF-8\n\
",
         stdout);
  /* ISO C promises no string longer than 4095 bytes.  */
  fputs ("\
\n\
Other options:\n\
      --input=FILE        read FILE, as macOS spells the operand\n\
  -o, --output=FILE       write to FILE, replacing it only on success\n\
      --kernels           list the kernels (versions of the inner loops, such\n\
                            as avx2) that this CPU can run, best first\n\
      --help              display this help and exit\n\
      --version           output version information and exit\n\
\n\
Examples:\n\
  basenc --base64 photo.jpg              encode a file\n\
  basenc --base64 -d in.txt -o out.jpg   decode one\n\
  printf %s \"$secret\" | basenc --base64 -w0\n\
                                         encode a secret, adding no newline\n\
  basenc --base16 --to=base64 in.txt     turn hexadecimal into base64\n\
  basenc --list mail.eml                 see what a mail, page or PEM holds\n\
  basenc --unpack=files mail.eml         save its attachments in files/\n\
  basenc --unpack=files -E --include=application/pdf --unique ~/Maildir\n\
                                         save all PDFs that files/ lacks\n\
  basenc --to=pem --unpack=certs -E chain.pem\n\
                                         split a chain of certificates\n\
\n\
The manual has two pages: basenc(1), and basenc-envelopes(7) for mail, PEM,\n\
web pages and tokens.\n\
",
         stdout);
}

void
print_version (void)
{
  version_etc (stdout, NULL, PACKAGE_NAME, PACKAGE_VERSION, (char *) NULL);
}

void
print_kernels (void)
{
  struct kernel const *kernel;
  for (int rank = 0; (kernel = kernel_ranked (rank)); rank++)
    puts (kernel->name);
}
