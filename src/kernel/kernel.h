/* Kernels: the block functions that do the bulk of the work.

   A kernel knows no policy.  It converts as much clean input as it can and
   says how far it got; the codec owns partial groups, padding and errors.
   There is one kernel for each instruction set, and all give the same results.

   A symbol is a character of the encoded text, and its value is its index in
   the alphabet.  A group is the fewest bytes that make a whole number of
   symbols: in base64, 3 bytes and 4 symbols.  A block is as much as fits in
   one vector register, and a lane is one element of a vector, a byte unless
   a comment says otherwise.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_KERNEL_H
#define BASENC_KERNEL_KERNEL_H

#include <stdint.h>
#include <string.h>

#include "attribute.h"
#include "idx.h"

/* For functions whose speed depends on constant arguments.  */
#define ALWAYS_INLINE inline ATTRIBUTE_ALWAYS_INLINE

enum
{
  /* A kernel may write this many bytes past the end of its result.  */
  KERNEL_SLACK = 128,
  /* Values of symbols are below this.  */
  VALUE_LIMIT = 128,
  /* The most symbols in a group.  */
  GROUP_MAX = 8,
  /* The symbols in a full line of MIME, and of PEM.  Most text has one of
     these widths, so vector kernels have loops of their own for them.  */
  MIME_WIDTH = 76,
  PEM_WIDTH = 64,
  /* The longest gap between lines that a kernel can match.  */
  GAP_MAX = 16,
  /* The symbols in the longest stride of any kernel's 'decode'.  */
  DECODE_STRIDE_MAX = 256,
  /* The bytes that a kernel gets for its own tables, in a writer or escapes.
   */
  DERIVED_SIZE = 8192,
  /* The most bytes for one call of 'escape', and of 'find_ends'.  */
  ESCAPE_MAX = 4096,
  FIND_ENDS_MAX = 3 * ESCAPE_MAX,
  /* The bytes in a needle of 'find_needle'.  */
  NEEDLE_SIZE = 5
};

/* How a group of bytes corresponds to a group of values.  */
enum packing
{
  PACK_BASE2LSBF,
  PACK_BASE2MSBF,
  PACK_BASE16,
  PACK_BASE32,
  PACK_BASE64,
  PACK_BASE85
};

struct geometry
{
  int bytes;   /* In a group.  */
  int symbols; /* In a group.  */
  int bits;    /* In a symbol; 0 if that is not a whole number.  */
};

static ALWAYS_INLINE struct geometry
geometry_of (enum packing packing)
{
  static struct geometry const geometries[] = {
    [PACK_BASE2LSBF] = { 1, 8, 1 }, [PACK_BASE2MSBF] = { 1, 8, 1 },
    [PACK_BASE16] = { 1, 2, 4 },    [PACK_BASE32] = { 5, 8, 5 },
    [PACK_BASE64] = { 3, 4, 6 },    [PACK_BASE85] = { 4, 5, 0 },
  };
  return geometries[packing];
}

/* Return the fewest lines of WIDTH symbols that are whole groups, or 0 if that
   is more than two.  In base32 at 76 columns, it is two.  */
static ALWAYS_INLINE int
lines_in_stride (enum packing packing, int width)
{
  int const group = geometry_of (packing).symbols;
  return width % group == 0 ? 1 : 2 * width % group == 0 ? 2 : 0;
}

/* Return FUNCTION (PACKING, ...), with a copy of FUNCTION for each packing,
   so that each is compiled with its geometry as constants.  */
#define RETURN_SPECIALIZED(function, packing, ...)   \
  switch (packing)                                   \
    {                                                \
    case PACK_BASE2LSBF:                             \
      return function (PACK_BASE2LSBF, __VA_ARGS__); \
    case PACK_BASE2MSBF:                             \
      return function (PACK_BASE2MSBF, __VA_ARGS__); \
    case PACK_BASE16:                                \
      return function (PACK_BASE16, __VA_ARGS__);    \
    case PACK_BASE32:                                \
      return function (PACK_BASE32, __VA_ARGS__);    \
    case PACK_BASE64:                                \
      return function (PACK_BASE64, __VA_ARGS__);    \
    default:                                         \
      return function (PACK_BASE85, __VA_ARGS__);    \
    }

/* Where encoded lines end.  */
struct wrap
{
  int64_t width; /* Symbols in a full line; INT64_MAX for one endless line.  */
  int64_t room;  /* Symbols that the current line still takes; at least 1.  */
  char eol[2];
  int eol_size;
};

/* Write a line end at OUT and return its end.  This always stores 2 bytes, so
   it may overwrite the byte after a bare LF.  */
static inline char *
wrap_put_eol (struct wrap const *wrap, char *out)
{
  memcpy (out, wrap->eol, sizeof wrap->eol);
  return out + wrap->eol_size;
}

/* Write SYMBOL at OUT, and a line end if it fills the line.  */
static inline char *
wrap_put (struct wrap *wrap, char *out, char symbol)
{
  *out++ = symbol;
  if (--wrap->room > 0)
    return out;
  wrap->room = wrap->width;
  return wrap_put_eol (wrap, out);
}

/* What an encoding kernel works from.  */
struct writer
{
  char symbol[VALUE_LIMIT]; /* The alphabet, repeated to fill the array.  */
  enum packing packing;
  struct wrap wrap;
  void *derived; /* DERIVED_SIZE bytes for the kernel's own tables.  */
};

/* What a decoding kernel works from.  */
struct lookup
{
  /* The value of each symbol.  Any other byte maps to VALUE_LIMIT or more.
     Only the bytes from 32 to 127 can be symbols.  */
  uint8_t value[256];

  /* The same in a form of the kernel's choosing.  */
  uint8_t derived[12][16];
};

/* The layout of a run of lines that are alike.  Each has a gap, which is the
   same bytes every time, such as a line end and an indent, and then WIDTH
   symbols.  */
struct line_shape
{
  uint8_t const *model; /* An earlier gap in the same buffer.  */
  int gap;              /* Its size, from 1 to GAP_MAX.  */
  int width;            /* At least 1.  */
};

/* A set of ASCII bytes, in a form that a vector shuffle can look up.  The byte
   0xHL is in the set if bit H of rows[L] is set.  */
struct byte_set
{
  uint8_t rows[16];
};

static inline void
byte_set_add (struct byte_set *set, char const *bytes)
{
  for (; *bytes; bytes++)
    set->rows[*bytes & 15] |= 1 << (*bytes >> 4);
}

static inline bool
byte_set_has (struct byte_set const *set, uint8_t byte)
{
  return set->rows[byte & 15] >> (byte >> 4) & 1;
}

/* Up to four needles to search for, each of NEEDLE_SIZE bytes of ASCII.  Bit M
   of by_nibble[I][N] is set if byte I of needle M may have the low nibble N.
   Only low nibbles are compared, so case does not matter, but other text
   matches too, and the caller must check what is found.  */
struct needle_set
{
  uint8_t by_nibble[NEEDLE_SIZE][16];
};

/* The rules for text in which an introducer and two hexadecimal digits stand
   for a byte, as "=E9" does in quoted-printable and "%E9" in a URL.  */
struct escapes
{
  char introducer;

  /* The text has lines, as in quoted-printable.  A blank may not end one, and
     the introducer before a line end is a soft break, which stands for
     nothing.  */
  bool lines;

  /* These are only for encoding.  */
  struct byte_set plain; /* The bytes that need no escape.  */
  char digits[16];
  bool hard_breaks; /* Copy the input's line ends, rather than escape them.  */
  struct wrap wrap; /* The width includes the introducer of a soft break.  */

  void *derived; /* DERIVED_SIZE bytes for the kernel's own tables.  */
};

/* How far 'unescape' got.  */
struct unescaped
{
  idx_t used;
  idx_t written;
  idx_t lines; /* The LFs among the bytes used.  */
};

/* Write at OUT the symbols of the SIZE bytes at IN, with line ends, and
   return their end.  A partial group gets zero bits to fill a symbol.  */
typedef char *block_encoder (struct writer *, uint8_t const *in, idx_t size,
                             char *out);

/* Return the first byte before END that is in STARTS and follows an LF at or
   after P, or else END.  */
typedef char const *line_finder (struct byte_set const *starts, char const *p,
                                 char const *end);

/* Store at ENDS the offset of each BYTE among the SIZE bytes at TEXT, and
   return their number.  KERNEL_SLACK more offsets may be written.  */
typedef idx_t end_finder (char byte, char const *text, idx_t size,
                          uint16_t *ends);

/* Return how many of the bytes from P to END are BYTE.  */
typedef idx_t byte_counter (char byte, char const *p, char const *end);

/* Return the first byte from P on at which one of NEEDLES matches, or else
   the first that is less than NEEDLE_SIZE from END.  Add the number of LFs
   skipped to *LFS.  A byte beyond ASCII may or may not match.  */
typedef char const *needle_finder (struct needle_set const *needles,
                                   char const *p, char const *end, idx_t *lfs);

/* Write at OUT the text for the SIZE bytes at IN, with soft breaks, and
   return its end.  Unless the bytes end with a hard break, this assumes that
   their last line goes on: it leaves a final blank unescaped, and keeps room
   for a soft break.  So the caller must hold back the end of a line.  */
typedef char *escaper (struct escapes *, char const *in, idx_t size,
                       char *out);

/* Decode up to SIZE bytes of the text at IN, and store the result at OUT.
   Stop at what the codec must judge: an introducer that starts neither an
   escape nor a soft break without blanks, or, if the text has lines, a blank
   before CR or LF.  This may also leave the last 2 bytes.  */
typedef struct unescaped unescaper (struct escapes const *, char const *in,
                                    idx_t size, char *out);

struct kernel
{
  char const *name;

  /* Each of these fills in the 'derived' member of its argument, and is null
     if the kernel has no use for that.  */
  void (*prepare_writer) (struct writer *);
  void (*prepare_lookup) (struct lookup *);
  void (*prepare_escape) (struct escapes *);
  void (*prepare_unescape) (struct escapes *);

  block_encoder *encode;
  line_finder *find_line;
  end_finder *find_ends;
  byte_counter *count_byte;
  needle_finder *find_needle;
  escaper *escape;
  unescaper *unescape;

  /* Store at OUT the values of the symbols that the SIZE bytes at IN start
     with.  Return their number.  */
  idx_t (*translate) (struct lookup const *, uint8_t const *in, idx_t size,
                      uint8_t *out);

  /* Likewise for lines of the given shape, leaving out their gaps.  Return
     the number of lines.  Those near the end of IN may be left.  */
  idx_t (*translate_lines) (struct lookup const *, struct line_shape const *,
                            uint8_t const *in, idx_t size, uint8_t *out);

  /* Store at OUT the bytes of the GROUPS groups at VALUES.  The values must be
     padded with zeros to a multiple of GROUP_MAX, and the KERNEL_SLACK bytes
     after the last value must be readable.  Return GROUPS, or else the index
     of the first group that exceeds 32 bits, which can happen only in base
     85.  */
  idx_t (*pack) (enum packing, uint8_t const *values, idx_t groups,
                 uint8_t *out);

  /* Translate and pack in one pass: store at OUT the bytes of the symbols that
     the SIZE bytes at IN start with, and return the number of symbols taken.
     It takes whole strides, so it may stop up to DECODE_STRIDE_MAX - 1 symbols
     before their end.  In base 85 it takes none.  OUT must have room as if all
     SIZE bytes were symbols.  This is null if the kernel would gain nothing by
     it.  */
  idx_t (*decode) (struct lookup const *, enum packing, uint8_t const *in,
                   idx_t size, uint8_t *out);

  /* Store at OUT the bytes of the lines of the given shape that the SIZE bytes
     at IN start with, and return the number of lines.  That is a multiple of
     lines_in_stride, so one may be left.  The packing and the width must pass
     suits_decode_lines.  OUT must have room as if all SIZE bytes were symbols.
     This is null if 'decode' is.  */
  idx_t (*decode_lines) (struct lookup const *, enum packing,
                         struct line_shape const *, uint8_t const *in,
                         idx_t size, uint8_t *out);
};

/* Can 'decode_lines' take lines of WIDTH?  They must have one of the two
   usual widths, and make strides.  */
static ALWAYS_INLINE bool
suits_decode_lines (enum packing packing, int width)
{
  return (width == MIME_WIDTH || width == PEM_WIDTH)
         && geometry_of (packing).bits && lines_in_stride (packing, width);
}

static inline void
lookup_prepare (struct lookup *lookup, struct kernel const *kernel)
{
  if (kernel->prepare_lookup)
    kernel->prepare_lookup (lookup);
}

/* A build has only some of these, and a CPU may run fewer; see dispatch.h.  */
extern struct kernel const avx512_kernel, avx2_kernel, ssse3_kernel,
    neon_kernel, portable_kernel;

#endif
