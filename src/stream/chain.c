/* Two stages in a row, of which the second takes what the first writes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "stream/chain.h"

#include <stddef.h>
#include <stdint.h>

#include "minmax.h"

/* Give the second stage what the first has written, and empty the sink.  Once
   the second has refused, the bytes are just dropped.  */
static void
pass_on (struct chain *self, bool last)
{
  struct sink *sink = &self->sink;
  struct stream *stream = self->stage.stream;
  if (!self->fault.kind
      && !stage_feed (self->second, sink->start, sink->next - sink->start,
                      last))
    {
      self->fault = stream->fault;
      self->fault.place = self->place;
    }
  sink->next = sink->start;
}

static void
drain (struct sink *sink)
{
  pass_on ((void *) ((char *) sink - offsetof (struct chain, sink)), false);
}

static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct chain *self = (struct chain *) stage;
  if (!self->begun)
    self->place = stage->stream->place;
  self->begun = !last;

  /* If both stages refuse, report the fault of the second: it lies in bytes
     that the first wrote before it met its own.  */
  bool fed = stage_feed (self->first, text, end - text, last);
  pass_on (self, fed && last);
  if (self->fault.kind)
    stage->stream->fault = self->fault;
  return fed && !self->fault.kind ? end - text : REFUSED;
}

/* Have the first stage's short cut convert some records into the sink, and the
   second's convert those results.  The second may take fewer.  The rest of the
   results are then dropped, which is safe because neither stage keeps any
   state between values: those records are simply converted again.  */
static char const *
take_records (struct stage *stage, struct record_ends const *ends,
              char const *p, char const *end)
{
  struct chain *self = (struct chain *) stage;
  struct place *place = &stage->stream->place;
  struct sink *sink = &self->sink;
  struct record_list list;
  struct record_ends const first = { .null_out = true, .list_out = &list };
  struct record_ends second = *ends;
  second.null_in = true;
  second.list_in = &list;

  /* Start with a small window, so that little work is lost if the second stage
     stops early.  */
  for (idx_t window = RECORD_LIST_MAX / 16;;
       window = MIN (2 * window, RECORD_LIST_MAX))
    {
      int64_t const line = place->line;
      list.text = sink->start;
      list.count = list.next = 0;
      /* The usual drain would feed the second stage's scanner.  So if the sink
         fills up, drop the results instead, and leave these records to the
         caller.  */
      sink->drain = sink_drop;
      sink->dropped = 0;
      char const *next = self->first->take_records (self->first, &first, p,
                                                    within (p, end, window));
      sink->drain = drain;
      /* Both short cuts count lines, but only the second's count is
         wanted.  */
      place->line = line;
      char const *results_end = sink->next;
      sink->next = sink->start;
      if (next == p || sink->dropped)
        return p;
      /* A short cut leaves the records that lie close to the end of its text,
         so include the sink's slack in the text.  */
      if (self->second->take_records (self->second, &second, sink->start,
                                      results_end + KERNEL_SLACK)
          < results_end)
        {
          /* Skip only the input lines whose results were taken.  */
          for (int64_t taken = place->line - line; taken > 0; taken--)
            p = find_byte (p, end, '\n') + 1;
          return p;
        }
      p = next;
    }
}

void
chain_join_short_cuts (struct chain *self)
{
  if (self->first->take_records && self->second->take_records)
    self->stage.take_records = take_records;
}

struct chain *
chain_new (struct stream *stream, struct stage *second)
{
  struct chain *self = stage_new (stream, sizeof *self, scan);
  sink_init (&self->sink, stream, RECORD_LIST_MAX, drain);
  self->second = second;
  return self;
}
