/* How the one-line envelopes start.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/token/token.h"

#include <string.h>

#include "codec/symbols/character.h"

enum
{
  /* A prefix lies within this many bytes.  */
  PREFIX_MAX = 256
};

/* Like prefix_size, for a PREFIX that is an HTTP authentication scheme.  The
   size includes any header name before it.  */
static idx_t
scheme_size (char const *prefix, struct span text, bool last)
{
  struct span rest = text;
  if (skip_word_caseless (&rest, "Authorization:")
      || skip_word_caseless (&rest, "Proxy-Authorization:"))
    rest.start = skip_blanks (rest.start, rest.end);

  /* The prefix ends in a blank, for which other white space will do.  */
  idx_t const letters = (idx_t) strlen (prefix) - 1;
  if (span_size (rest) < letters
      || c_strncasecmp (rest.start, prefix, letters))
    return 0;
  char const *after = rest.start + letters;
  /* If TEXT was cut at PREFIX_MAX, its end is not that of the input.  */
  if (after == rest.end)
    return last && after - text.start < PREFIX_MAX ? after - text.start : 0;
  return c_isspace (*after) ? after - text.start + c_isblank (*after) : 0;
}

idx_t
prefix_size (struct envelope const *envelope, struct span text, bool last)
{
  text.end = within (text.start, text.end, PREFIX_MAX);
  if (envelope->credentials)
    return scheme_size (envelope->prefix, text, last);
  if (envelope->holds_list)
    {
      struct span label
          = { text.start, find_byte (text.start, text.end, '-') };
      return label.end < text.end && digest_size (label)
                 ? span_size (label) + 1
                 : 0;
    }
  return span_starts_caseless (text, envelope->prefix)
             ? (idx_t) strlen (envelope->prefix)
             : 0;
}

static bool
is_space_or_quote (int byte)
{
  return c_isspace (byte) || is_quote ((char) byte);
}

bool
skip_to_prefix (struct piece *in, struct stream *stream, bool quotes)
{
  piece_skip (
      in, stream,
      skip_while (in->next, in->end, quotes ? is_space_or_quote : c_isspace));
  return in->last || in->end - in->next >= PREFIX_MAX
         || find_break (in->next, in->end) < in->end;
}
