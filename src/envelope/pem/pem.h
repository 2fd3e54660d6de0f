/* PEM (RFC 7468 and RFC 1421), OpenPGP armour and SSH keys (RFC 4716).
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_PEM_PEM_H
#define BASENC_ENVELOPE_PEM_PEM_H

#include "envelope/envelope.h"

#define PEM_DASHES "-----"
#define PEM_BEGIN PEM_DASHES "BEGIN "
#define PEM_END PEM_DASHES "END "
#define PEM_ESCAPED_BEGIN PEM_DASHES "BEGIN%20"
#define SSH_DASHES "---- "
#define SSH_BEGIN SSH_DASHES "BEGIN "
#define SSH_END SSH_DASHES "END "

enum
{
  PGP_CHECKSUM_SIZE = sizeof "=XXXX" - 1,
  /* How many bytes after a BEGIN are examined to tell whether a block
     follows.  */
  PEM_LOOK_AHEAD = 256,
  /* The hexadecimal digits in each line of a key that OpenVPN writes.  */
  OPENVPN_WIDTH = 32
};

/* What a label says about its block.  */
enum
{
  PEM_PUBLIC = 1 << 0,  /* It is known to be no secret.  */
  PEM_DER = 1 << 1,     /* Its bytes are DER, which states its own length.  */
  PEM_KEY = 1 << 2,     /* That DER is a key, which may be under 128 bytes.  */
  PEM_OPENPGP = 1 << 3, /* It is OpenPGP's armour.  */
  PEM_HEX = 1 << 4,     /* It is in hexadecimal, as OpenVPN writes it.  */

  /* Plain text follows the BEGIN in place of data, and there is no END.  */
  PEM_SIGNED_TEXT = 1 << 5,

  PEM_MAY_GO_ON = 1 << 6 /* More may follow its first item of DER.  */
};

/* Return the set of those traits for LABEL, in any case.  */
int pem_traits (struct span label);

/* What is kept of a block besides its data.  */
struct pem_block
{
  struct buffer *label;

  /* The headers of RFC 1421 that are needed to decrypt it, each with its name
     but no line end; or empty.  */
  struct buffer *proc_type;
  struct buffer *dek_info;
};

/* Have WRITER, which pem_writer_new made, start a block with this LABEL and
   with the headers of ORIGINAL, which may be null.  It is then to be fed the
   bytes.  */
void pem_writer_begin (struct stage *writer, struct span label,
                       struct pem_block const *original);

/* Has it written a BEGIN, and not yet ended or given up that block?  */
bool pem_writer_is_in_block (struct stage const *writer);

/* Have it give up its block, and write no END.  */
void pem_writer_abandon (struct stage *writer);

/* Return a rewriter that writes blocks to OUT.  If WRITING has no label, each
   block keeps its own, and any other payload is refused.  */
struct rewriter *pem_rewriter_new (struct stream *, struct writing const *,
                                   struct sink *out);

/* A BEGIN or an END.  */
struct marker
{
  bool begins;
  bool ssh; /* It has the form "---- BEGIN LABEL ----" of RFC 4716.  */
  struct span label;
  char const *end; /* Just past its closing dashes.  */
};

/* Does TEXT start as a marker does?  Return 1, 0 or UNDECIDED.  */
int pem_starts_marker (struct span text, bool last);

/* If TEXT starts with a marker, describe it and return true.  */
bool pem_read_marker (struct span text, struct marker *);

/* Is TEXT, a line without the blanks around it, a header of RFC 1421 or
   OpenPGP?  */
bool pem_is_header (struct span text);

/* Does IN, which follows a BEGIN that is alone on its line, start as the rest
   of a block does?  It does not if it has a placeholder such as "..." instead.
   Return 1, 0 or UNDECIDED.  */
int pem_starts_data (struct piece in);

/* Is TEXT, which starts with PEM_ESCAPED_BEGIN, a block and not a mention of
   one?  */
bool pem_starts_escaped_block (struct span text);

/* Is TEXT, which follows a BEGIN, the inside of a block, and not prose or a
   program?  Its line ends may have been replaced by blanks or by escapes such
   as \n.  */
bool pem_starts_body (struct span text);

/* Does TEXT, which follows a BEGIN, close a string of source code and open
   another that holds data?  For example: \n" + "MIIBIjANBgkqhkiG9w0B  */
bool pem_goes_on_in_string (struct span text);

/* Is TEXT, which follows a BEGIN, the inside of a block whose lines all start
   with PREFIX, such as the "> " of a reply?  TEXT has at most PEM_LOOK_AHEAD
   bytes.  */
bool pem_starts_prefixed_body (struct span prefix, struct span text);

/* Does TEXT, which follows a BEGIN, seem to hold data at all, however that is
   laid out or damaged?  It does not if the BEGIN is only being quoted.  */
bool pem_has_data (struct span text);

/* Is TEXT, the start of a block's data, hexadecimal and not base64?  */
bool pem_is_hex (struct span text);

/* Does TEXT start with OpenPGP's checksum: '=' and exactly four symbols?  */
bool pem_starts_checksum (struct span text);

/* Return the permissions to withhold from a file with a block of TRAITS.  */
static inline int
pem_withheld (int traits)
{
  return traits & PEM_PUBLIC ? 0 : GROUP_AND_OTHERS;
}

/* Return FORMAT, changed to that of a block with the trait PEM_HEX.  Its width
   stays only if WIDTH_GIVEN.  */
static inline struct format
pem_hex_format (struct format format, bool width_given)
{
  format.encoding = &encodings[BASE16];
  format.lower = true;
  format.width = width_given ? format.width : OPENVPN_WIDTH;
  return format;
}

/* OpenPGP's checksum of some bytes.  It is all zero before its first use.  */
struct pgp_checksum
{
  struct pgp_tables *tables;
  uint32_t crc;
};

void pgp_checksum_begin (struct pgp_checksum *, struct stream *);
void pgp_checksum_add (struct pgp_checksum *, struct span bytes);

/* Store in TEXT the line that gives the checksum, without a line end.  */
void pgp_checksum_text (struct pgp_checksum const *,
                        char text[PGP_CHECKSUM_SIZE]);

enum
{
  /* The most bytes of DER's first tag and length that are read.  */
  DER_HEAD = 6
};

/* A stage that is fed the bytes of a block, and never refuses.  */
struct pem_check
{
  struct stage stage;
  bool is_armour;
  int64_t size;
  uint8_t head[DER_HEAD];
  struct pgp_checksum checksum; /* Only if IS_ARMOUR.  */
};

struct pem_check *pem_check_new (struct stream *);

/* Start on a block with these TRAITS.  Return the stage to feed its bytes to,
   or null if there is nothing to check.  */
struct stage *pem_check_begin (struct pem_check *, int traits);

/* The block has ended.  Do its TRAITS say DER, and has it fewer bytes than
   that states?  */
bool pem_check_finds_short_der (struct pem_check const *, int traits);

/* The bytes have ended, and are to be given a label with these TRAITS.  Return
   the reason why no program could then read all of them, or FAULT_NONE.  */
enum fault_kind pem_check_fit (struct pem_check const *, int traits);

/* The data has ended, and is followed by TEXT.  Is that a well-formed checksum
   of OpenPGP, and not that of the bytes?  */
bool pem_check_finds_wrong_checksum (struct pem_check const *,
                                     struct span text);

#endif
