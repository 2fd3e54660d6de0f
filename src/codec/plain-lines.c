/* A short cut for lines that each hold a whole value, plainly written.

   It accepts only what the decoder would in every mode but strict, and leaves
   all faults to the decoder.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "codec/plain-lines.h"

#include "minmax.h"

enum
{
  /* So many lines without padding are probably one wrapped value, which the
     kernel takes faster.  */
  UNPADDED_MAX = 8
};

char const *
decode_plain_lines (struct stream *stream, struct rules const *rules,
                    struct batch *batch, char const *p, char const *end,
                    int terminator)
{
  struct kernel const *kernel = stream->kernel;
  struct geometry const group = batch->group;
  struct sink *out = batch->out;
  uint8_t *values = batch->values;
  if (!group.bits)
    return p;

  for (int unpadded = 0; unpadded < UNPADDED_MAX; stream->place.line++)
    {
      idx_t run = kernel->translate (&rules->lookup, (uint8_t const *) p,
                                     MIN (end - p, BATCH_SIZE), values);
      int spare = (int) (run * group.bits % 8);
      if (spare && (spare >= group.bits || values[run - 1] % (1U << spare)))
        break;

      char const *next = p + run;
      int due = (int) (-run & (group.symbols - 1));
      if (due && (terminator == NO_TERMINATOR || (next < end && *next == '=')))
        {
          while (due && next < end && *next == '=')
            due--, next++;
          if (due)
            break;
          unpadded = 0;
        }
      else
        unpadded += terminator == NO_TERMINATOR;
      int eol = eol_at (next, end, false);
      if (eol <= 0)
        break;

      char *bytes = sink_reserve (out);
      memset (values + run, 0, GROUP_MAX);
      kernel->pack (batch->encoding->packing, values,
                    (unsigned) (run + group.symbols - 1) / group.symbols,
                    (uint8_t *) bytes);
      bytes += run * group.bits / 8;
      *bytes = (char) terminator;
      out->next = bytes + (terminator != NO_TERMINATOR);
      p = next + eol;
    }
  return p;
}
