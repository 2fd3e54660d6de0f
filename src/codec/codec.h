/* Encoders and decoders: the stages that write to a sink.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_CODEC_H
#define BASENC_CODEC_CODEC_H

#include "codec/encoding.h"
#include "stream/sink.h"
#include "stream/stage.h"

/* A decoder's mode is a set of these.  The empty set is the default.  */
enum
{
  ALLOW_SPACES = 1 << 0,      /* ASCII white space, between symbols.  */
  ALLOW_PERCENT = 1 << 1,     /* %XX.  */
  ALLOW_PASTED = 1 << 2,      /* Quotes, other escapes, aliases and so on.  */
  ALLOW_SPARE_BITS = 1 << 3,  /* Spare bits that are not zero.  */
  ALLOW_BAD_PADDING = 1 << 4, /* Too little padding, or too much.  */
  ALLOW_GARBAGE = 1 << 5,     /* Anything outside the alphabet.  */
  MODE_STRICT = 1 << 6,       /* Only the format given.  Stands alone.  */

  MODE_SALVAGE = 1 << 7, /* A byte that is cut short is only damage.  */

  MODE_MAIL = ALLOW_GARBAGE | ALLOW_SPARE_BITS | ALLOW_BAD_PADDING,
  MODE_FORGIVING = ALLOW_SPACES | ALLOW_PERCENT | ALLOW_PASTED
                   | ALLOW_SPARE_BITS | ALLOW_BAD_PADDING
};

struct stage *encoder_new (struct stream *, struct format const *,
                           struct sink *);
struct stage *decoder_new (struct stream *, struct format const *, int mode,
                           struct sink *);

/* End an encoded value: write the line end that its last line lacks.  */
static inline void
end_last_line (struct format const *format, struct wrap *wrap,
               struct sink *out)
{
  if (format->width && wrap->room < wrap->width)
    out->next = wrap_put_eol (wrap, sink_reserve (out));
  wrap->room = wrap->width;
}

/* Let DECODER, which is of FAMILY_GROUPS, take the text from P on as far as
   that is only symbols, and single line ends between them.  Return where it
   stopped, which is P unless its mode is that of mail.  */
char const *decoder_take_wrapped (struct stage *decoder, char const *p,
                                  char const *end);

/* Would one more symbol complete a group?  DECODER is of FAMILY_GROUPS.  */
bool decoder_lacks_one_symbol (struct stage const *decoder);

#endif
