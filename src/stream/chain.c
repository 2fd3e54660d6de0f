/* Two stages in a row, of which the second takes what the first writes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "stream/chain.h"

#include <stddef.h>

#include "minmax.h"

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

  /* If both refuse, the second had the earlier bytes.  */
  bool fed = stage_feed (self->first, text, end - text, last);
  pass_on (self, fed && last);
  if (self->fault.kind)
    stage->stream->fault = self->fault;
  return fed && !self->fault.kind ? end - text : REFUSED;
}

/* Neither stage keeps anything between values, so what the second leaves, the
   first can do again.  */
static char const *
take_lines (struct stage *stage, struct record_ends const *ends, char const *p,
            char const *end)
{
  struct chain *self = (struct chain *) stage;
  struct place *place = &stage->stream->place;
  struct sink *sink = &self->sink;
  struct record_list list;
  struct record_ends const first = { .null_out = true, .list_out = &list };
  struct record_ends second = *ends;
  second.null_in = true;
  second.list_in = &list;

  /* Little is decoded at first, in case the second stage leaves it.  */
  for (idx_t window = RECORD_LIST_MAX / 16;;
       window = MIN (2 * window, RECORD_LIST_MAX))
    {
      int64_t const line = place->line;
      list.text = sink->start;
      list.count = list.next = 0;
      /* Results that overflow the sink are lost, and are made again.  */
      sink->drain = sink_drop;
      sink->dropped = 0;
      char const *next = self->first->take_lines (self->first, &first, p,
                                                  within (p, end, window));
      sink->drain = drain;
      place->line = line;
      char const *results_end = sink->next;
      sink->next = sink->start;
      if (next == p || sink->dropped)
        return p;
      if (self->second->take_lines (self->second, &second, sink->start,
                                    results_end + KERNEL_SLACK)
          < results_end)
        {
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
  if (self->first->take_lines && self->second->take_lines)
    self->stage.take_lines = take_lines;
}

struct chain *
chain_new (struct stream *stream, struct stage *second)
{
  struct chain *self = stage_new (stream, sizeof *self, scan);
  sink_init (&self->sink, stream, RECORD_LIST_MAX, drain);
  self->second = second;
  return self;
}
