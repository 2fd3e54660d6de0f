/* Short cuts for lines that each hold a whole value, plainly written.

   A call of the kernel costs more than a short value does.  So the values are
   gathered, each filled up to whole groups, converted in one call, and then
   scattered:

       lines      a b c d \ne f \n
       gathered   a b c d 0 0 e f 0
       converted  Y W J j Z A A A Z W Y A
       scattered  Y W J j Z A = = \nZ W Y = \n

   Decoding accepts only what the decoder would, by default or if strict, and
   leaves all faults to the decoder.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "codec/symbols/short-cuts/plain-lines.h"

#include <stdint.h>
#include <string.h>

enum
{
  GATHERED_MAX = LINES_WINDOW + LINES_MAX * GROUP_MAX + KERNEL_SLACK,

  /* The bytes gathered in the first round.  They are few, so that little work
     is lost if the first line has to be left to the decoder.  */
  FIRST_WINDOW = 256,

  /* More lines than this in a row without padding are probably one wrapped
     value, which take_like_lines decodes faster.  */
  UNPADDED_MAX = 8
};

static ALWAYS_INLINE idx_t
groups_for (unsigned size, unsigned group_size)
{
  return (size + group_size - 1) / group_size;
}

static ALWAYS_INLINE char const *
encode_lines (enum packing packing, struct stream *stream,
              struct writer *writer, bool pads, struct record_ends const *ends,
              char const *p, char const *end, struct sink *sink)
{
  struct geometry const group = geometry_of (packing);
  struct terminator const terminator = terminator_of (ends);
  bool const null = ends->null_in;
  idx_t const window = LINES_WINDOW * group.bytes / group.symbols;
  struct line_batch lines;
  uint8_t bytes[GATHERED_MAX];
  char symbols[GATHERED_MAX];
  unsigned sizes[LINES_MAX];

  while (group.bits
         && line_batch_find (&lines, stream->kernel, null, ends->list_in, p,
                             end, window))
    {
      int const count = lines.count;
      uint8_t *next = bytes;
      for (int i = 0; i < count; p = line_start (&lines, ++i))
        {
          unsigned const size = sizes[i] = line_stop (&lines, i, null) - p;
          copy_in_steps (next, p, size);
          memset (next + size, 0, GROUP_MAX);
          next += groups_for (size, group.bytes) * group.bytes;
        }
      stream->kernel->encode (writer, bytes, next - bytes, symbols);

      char const *from = symbols;
      char *out = sink_reserve (sink);
      for (int i = 0; i < count; i++)
        {
          idx_t const used
              = groups_for (sizes[i] * group.symbols, group.bytes);
          idx_t const padded
              = groups_for (sizes[i], group.bytes) * group.symbols;
          copy_in_steps (out, from, used);
          memset (out + used, '=', GROUP_MAX);
          out = put_terminator (out + (pads ? padded : used), terminator);
          from += padded;
        }
      sink->next = out;
      stream->place.line += count;
    }
  return p;
}

char const *
encode_plain_lines (struct stream *stream, struct writer *writer, bool pads,
                    struct record_ends const *ends, char const *p,
                    char const *end, struct sink *sink)
{
  RETURN_SPECIALIZED (encode_lines, writer->packing, stream, writer, pads,
                      ends, p, end, sink)
}

struct gathering
{
  char symbols[GATHERED_MAX];
  idx_t size;
  unsigned runs[LINES_MAX]; /* The number of symbols in each line.  */
};

/* Return how many groups hold RUN symbols and at least one zero after them.
   With that zero, one more byte is always decoded after the value, and it is
   nonzero just if the value's spare bits are.  */
static ALWAYS_INLINE idx_t
groups_with_zero (enum packing packing, unsigned run)
{
  return run / geometry_of (packing).symbols + 1;
}

/* Return the valid ways for a line to end, as a set of bits.  If a line may
   have REST symbols after its whole groups and then PADS of padding, bit 8 *
   REST + PADS is set.  MAY_PAD allows a partial group with padding, and
   MUST_PAD forbids one without.  */
static ALWAYS_INLINE uint64_t
proper_endings (enum packing packing, bool may_pad, bool must_pad)
{
  struct geometry const group = geometry_of (packing);
  uint64_t endings = 1;
#pragma GCC unroll 8
  for (int rest = 1; rest < group.symbols; rest++)
    if (rest * group.bits % 8 < group.bits)
      endings |= ((uint64_t) may_pad << (group.symbols - rest) | !must_pad)
                 << 8 * rest;
  return endings;
}

/* Gather the symbols of LINES, up to the first line that does not end
   properly, and return the number of lines gathered.  JOINED says that they
   are parts of one value, rather than records.  */
static ALWAYS_INLINE int
gather_symbols (enum packing packing, struct rules const *rules, bool joined,
                int eol_size, struct line_batch const *lines,
                struct gathering *gathering)
{
  struct geometry const group = geometry_of (packing);
  bool const strict = rules->mode & MODE_STRICT;
  bool const pads_due = format_pads (&rules->format);
  uint64_t const endings = proper_endings (packing, pads_due || !strict,
                                           joined || (strict && pads_due));
  int const pads_max = group.bytes > 1 ? group.symbols - 2 : 0;
  char const zero = rules->zero;
  int const count = lines->count;
  char const *p = lines->text;
  char *next = gathering->symbols;
  int i = 0;
  for (unsigned unpadded = 0; i < count; p = line_start (lines, ++i))
    {
      char const *stop = line_stop (lines, i, false);
      /* Whether a line is padded is unpredictable, so do not branch on it.  */
      unsigned pads = 0;
#pragma GCC unroll 6
      for (int n = 0; n < pads_max; n++)
        pads += stop[-1 - (idx_t) pads] == '=';

      unsigned const run = stop - p - pads;
      /* If JOINED, count the lines in a row that have no padding.  */
      unpadded = (unpadded + joined) * (pads == 0);
      if (!(endings >> (run % group.symbols * 8 + pads) & 1)
          || unpadded > UNPADDED_MAX
          || (eol_size && line_start (lines, i + 1) - stop != eol_size))
        break;

      gathering->runs[i] = run;
      copy_in_steps (next, p, run);
      memset (next + run, zero, GROUP_MAX);
      next += groups_with_zero (packing, run) * group.symbols;
    }
  gathering->size = next - gathering->symbols;
  return i;
}

/* Return how many of the gathered lines lie wholly in the first GROUPS
   groups.  */
static int
lines_within (enum packing packing, struct gathering const *gathering,
              idx_t groups)
{
  int i = 0;
  while ((groups -= groups_with_zero (packing, gathering->runs[i])) >= 0)
    i++;
  return i;
}

static ALWAYS_INLINE char const *
decode_lines (enum packing packing, struct stream *stream,
              struct rules const *rules, struct terminator terminator,
              int eol_size, char const *p, char const *end, struct sink *sink)
{
  struct kernel const *kernel = stream->kernel;
  struct geometry const group = geometry_of (packing);
  struct line_batch lines;
  struct gathering gathering;
  uint8_t values[GATHERED_MAX];
  uint8_t bytes[GATHERED_MAX];

  for (idx_t window = FIRST_WINDOW;
       group.bits
       && line_batch_find (&lines, kernel, false, NULL, p, end, window);
       window = MIN (2 * window, LINES_WINDOW))
    {
      /* The three calls are inlined, so each is compiled for its own constant
         arguments.  */
      int count
          = !terminator.size
                ? gather_symbols (packing, rules, true, 0, &lines, &gathering)
            : !eol_size
                ? gather_symbols (packing, rules, false, 0, &lines, &gathering)
                : gather_symbols (packing, rules, false, eol_size, &lines,
                                  &gathering);
      idx_t const valid
          = kernel->translate (&rules->lookup, (uint8_t *) gathering.symbols,
                               gathering.size, values);
      if (valid < gathering.size)
        count = lines_within (packing, &gathering, valid / group.symbols);
      memset (values + valid, 0, GROUP_MAX);
      kernel->pack (packing, values, valid / group.symbols, bytes);

      uint8_t const *from = bytes;
      char *out = sink_reserve (sink);
      int i = 0;
      for (; i < count; i++)
        {
          unsigned const run = gathering.runs[i];
          idx_t const size = run * group.bits / 8;
          /* Leave a line with nonzero spare bits to the decoder.  */
          if (from[size] != 0)
            break;
          copy_in_steps (out, from, size);
          out = put_terminator (out + size, terminator);
          from += groups_with_zero (packing, run) * group.bytes;
        }
      sink->next = out;
      stream->place.line += i;
      p = line_start (&lines, i);
      if (i < lines.count)
        break;
    }
  return p;
}

char const *
decode_plain_lines (struct stream *stream, struct rules const *rules,
                    struct terminator terminator, int eol_size, char const *p,
                    char const *end, struct sink *sink)
{
  RETURN_SPECIALIZED (decode_lines, rules->format.encoding->packing, stream,
                      rules, terminator, eol_size, p, end, sink)
}
