/* Choose among the payloads of an input, or list them.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_PAYLOAD_H
#define BASENC_ENVELOPE_PAYLOAD_H

#include "stream/sink.h"

struct payload
{
  struct span label; /* A PEM label or a media type.  */
  struct span name;
  bool obvious;     /* The one to write when none is named.  */
  bool undecodable; /* Listed without a size.  */
};

struct payloads
{
  struct sink counter; /* For a list.  First, so that its drain finds SIZE.  */
  int64_t size;

  struct stream *stream;
  struct sink *out;
  struct sink *sink; /* Where readers write the payloads that are wanted.  */
  bool list;
  char const *select;

  struct payload current;
  int64_t count;
  bool found;
};

enum verdict
{
  PAYLOAD_SKIP,
  PAYLOAD_DECODE,
  PAYLOAD_REFUSED
};

/* If LIST, write a table to OUT.  Otherwise write the payload that SELECT
   names or, if that is null, the only obvious one.  */
struct payloads *payloads_new (struct stream *, bool list, char const *select,
                               struct sink *out);

/* Say what to do with the payload that begins.  Its text must last until
   payload_end.  NOUN says what an obvious payload is, for messages.  */
enum verdict payload_begin (struct payloads *, struct payload,
                            char const *noun);
void payload_end (struct payloads *);

/* The input has ended.  Return false if what was wanted is not in it.  */
bool payloads_finish (struct payloads *, char const *noun);

#endif
