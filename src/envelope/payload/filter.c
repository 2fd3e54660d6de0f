/* Match payloads against the words and patterns that choose them.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/payload/filter.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "envelope/formats/formats.h"
#include "envelope/payload/names.h"

/* Does TEXT match WHICH?  Case matters unless CASELESS or WHICH has a '*'.  */
static bool
matches (char const *which, struct span text, bool caseless)
{
  return caseless || strchr (which, '*')
             ? span_size (text) > 0 && name_matches (text, which)
             : span_equal (text, span_of (which));
}

/* Likewise, but WHICH may also give TEXT with the escapes that --list shows,
   so that it can be copied from there.  */
static bool
matches_either_way (struct candidate const *self, char const *which,
                    struct span text, bool caseless)
{
  if (matches (which, text, caseless))
    return true;
  if (name_is_plain (text))
    return false;
  self->scratch->size = 0;
  name_show (text, self->scratch);
  return matches (which, buffer_span (self->scratch), caseless);
}

/* Does WHICH match the media type of FORMAT, which may be null?  Only one with
   a slash can, so that "*pdf*" still means just labels and names.  */
static bool
matches_format (char const *which, struct file_format const *format)
{
  return format && format->media_type && strchr (which, '/')
         && name_matches (span_of (format->media_type), which);
}

bool
pattern_may_match_format (char const *which)
{
  struct file_format const *format = binary_formats;
  while (format->name && !matches_format (which, format))
    format++;
  return format->name;
}

bool
patterns_may_match_format (struct patterns patterns)
{
  for (idx_t i = 0; i < patterns.count; i++)
    if (pattern_may_match_format (patterns.words[i]))
      return true;
  return false;
}

/* Digits always mean a number.  A stream cannot know whether that number is
   yet to come, and a sender must not win the choice by naming a file "2".  */
bool
candidate_is (struct candidate const *self, char const *which)
{
  if (!which[strspn (which, "0123456789")])
    return strtoimax (which, NULL, 10) == self->number;
  return !which[strspn (which, "*")]
         || matches_either_way (self, which, self->payload->label, true)
         || matches_either_way (self, which, self->payload->name, false)
         || matches (which, self->saved_name, false)
         || matches_format (which, self->payload->format);
}

/* The name of a role always means that role, so that a sender cannot get past
   a filter by naming a file "body".  */
bool
candidate_is_among (struct candidate const *self, struct patterns patterns)
{
  static char const *const roles[]
      = { "attachment", "body", "embedded", NULL };
  for (idx_t i = 0; i < patterns.count; i++)
    {
      struct span const which = span_of (patterns.words[i]);
      if (span_is_one_of_caseless (which, roles)
              ? span_is_caseless (which, payload_role (self->payload))
              : candidate_is (self, which.start))
        return true;
    }
  return false;
}
