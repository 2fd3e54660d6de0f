/* Go through the input again, after a fault, without waiting for more.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "io/rereader.h"

#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "minmax.h"

enum
{
  /* The most bytes to keep of a pipe or the like, which bounds the memory.  */
  KEPT_MAX = 512 * 1024,
  /* The most to read again of a file, which bounds the time of a trial.  */
  FILE_MAX = 64 * 1024 * 1024,

  PIECE_SIZE = 16 * 1024,
  /* How far rereader_without_last looks back from the end.  */
  TAIL_SIZE = 256
};

void
rereader_init (struct rereader *self, struct stream *stream, int fd,
               bool is_file)
{
  *self = (struct rereader){ .fd = fd,
                             .start = is_file ? 0 : -1,
                             .kept = stream_buffer (stream) };
}

void
rereader_add (struct rereader *self, char const *data, idx_t size)
{
  self->size += size;
  self->ended = size == 0;
  if (self->start < 0 && self->size <= KEPT_MAX)
    buffer_append (self->kept, data, size);
}

bool
rereader_catch_up (struct rereader *self)
{
  if (self->caught_up)
    return true;
  if (self->size > (self->start < 0 ? KEPT_MAX : FILE_MAX))
    return false;

  /* Standard input may have started in the middle of a file.  Finding out only
     now saves a system call for every input that needs no hint.  */
  if (self->start >= 0)
    {
      off_t const start = lseek (self->fd, 0, SEEK_CUR) - self->size;
      if (start < 0)
        return false;
      self->start = start;
    }

  struct stat status;
  if (self->start >= 0 && fstat (self->fd, &status) == 0)
    {
      off_t size = MAX (self->size, status.st_size - self->start);
      self->ended = size <= FILE_MAX;
      self->size = MIN (size, FILE_MAX);
    }

  struct pollfd request = { .fd = self->fd, .events = POLLIN };
  while (self->start < 0 && !self->ended && self->size <= KEPT_MAX - PIECE_SIZE
         && poll (&request, 1, 0) > 0 && request.revents & (POLLIN | POLLHUP))
    {
      char piece[PIECE_SIZE];
      ssize_t size = read (self->fd, piece, sizeof piece);
      if (size < 0)
        break;
      rereader_add (self, piece, size);
    }
  return self->caught_up = true;
}

bool
rereader_without_last (struct rereader const *self, char byte,
                       struct rereader *shorter)
{
  char tail[TAIL_SIZE];
  idx_t const size = (idx_t) MIN (self->size, TAIL_SIZE);
  *shorter = *self;
  shorter->size -= size;
  if (self->start < 0)
    memcpy (tail, buffer_span (self->kept).start + shorter->size, size);
  else if (pread (self->fd, tail, size, self->start + shorter->size) != size)
    return false;
  struct span const text = span_trim ((struct span){ tail, tail + size });
  shorter->size += text.end - 1 - tail;
  shorter->ended = true;
  return span_size (text) > 0 && text.end[-1] == byte;
}

bool
rereader_feed (struct rereader const *self, struct stage *stage)
{
  if (self->start < 0)
    return stage_feed (stage, buffer_span (self->kept).start,
                       (idx_t) self->size, false);

  for (int64_t done = 0; done < self->size;)
    {
      char piece[PIECE_SIZE];
      ssize_t size
          = pread (self->fd, piece, MIN (self->size - done, PIECE_SIZE),
                   self->start + done);
      if (size <= 0 || !stage_feed (stage, piece, size, false))
        return false;
      done += size;
    }
  return true;
}
