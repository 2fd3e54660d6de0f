/* Write payloads to files of their own in a directory.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "io/files/unpack.h"

#include <errno.h>
#include <sys/stat.h>

#include "envelope/payload/names.h"
#include "io/descriptor.h"
#include "io/files/temporary.h"

enum
{
  WRITE_LEVEL = 128 * 1024,
  NEW_DIRECTORY_MODE = 0777
};

/* Return where in the path the name of the file goes.  */
static char *
file_name (struct unpacking *self)
{
  return self->path->data + self->directory_size;
}

/* Make every directory that PATH has before a slash.  */
static bool
make_directories (char *path)
{
  bool made = true;
  for (char *slash = path; (slash = strchr (slash + 1, '/'));)
    {
      *slash = '\0';
      made = mkdir (path, NEW_DIRECTORY_MODE) == 0 || errno == EEXIST;
      *slash = '/';
    }
  return made;
}

static void
open_file (struct unpacking *self)
{
  char *path = self->path->data;
  stpcpy (file_name (self), ".");
  errno = ENOENT;
  if (self->directory_size > 0)
    {
      self->fd = temporary_open (path, NEW_FILE_MODE);
      if (self->fd < 0 && errno == ENOENT && make_directories (path))
        self->fd = temporary_open (path, NEW_FILE_MODE);
    }
  self->error = self->fd < 0 ? errno : 0;
  *file_name (self) = '\0';
}

static struct file_format const *
format (struct unpacker *unpacker)
{
  struct unpacking *self = (struct unpacking *) unpacker;
  if (self->fd < 0 && self->choice->adjust_extension)
    self->format = file_format_of (
        (struct span){ unpacker->sink.start, unpacker->sink.next });
  return self->format;
}

static void
drain (struct sink *sink)
{
  struct unpacking *self = (struct unpacking *) sink;
  if (self->fd < 0 && !self->error)
    {
      format (&self->unpacker);
      open_file (self);
    }
  idx_t const size = sink->next - sink->start;
  if (!self->error && write_all (self->fd, sink->start, size) < size)
    self->error = errno;
  self->size += size;
  sink->next = sink->start;
}

/* Could ERROR be the file system's objection to a name, as to '?' on vfat?  */
static bool
blames_name (int error)
{
  return error == EINVAL || error == ENAMETOOLONG || error == EILSEQ
         || error == ENOENT || error == EPERM;
}

static void
publish (struct unpacking *self, struct payload const *payload)
{
  drain (&self->unpacker.sink);
  if (self->fd < 0)
    return;
  struct naming naming
      = { .name = payload->name, .number = self->unpacker.count };
  if (self->choice->adjust_extension)
    naming.extension = payload_extension (payload, self->format);
  name_for_file (file_name (self), &naming);
  if (!self->error && !temporary_flush ())
    self->error = errno;

  /* The number makes the second name differ from that of any other payload,
     so the time does not grow with those that share a name.  */
  while (!self->error && !temporary_publish (self->path->data, false))
    {
      if (errno == EEXIST)
        naming.taken++;
      else if (blames_name (errno) && naming.use != NAME_NOTHING)
        {
          naming.use
              = naming.use == NAME_WHOLE ? NAME_EXTENSION : NAME_NOTHING;
          naming.taken = 0;
        }
      else
        self->error = errno;
      name_for_file (file_name (self), &naming);
    }

  if (!self->error)
    self->unpacker.path = span_of (self->path->data);
}

static bool
finish (struct unpacker *unpacker, struct payload const *payload)
{
  struct unpacking *self = (struct unpacking *) unpacker;
  unpacker->path = span_of ("");
  if (payload)
    publish (self, payload);
  unpacker->size = self->size;
  self->size = 0;
  temporary_discard ();
  self->fd = -1;
  unpacker->sink.next = unpacker->sink.start;
  return !self->error;
}

void
unpacking_init (struct unpacking *self, struct stream *stream,
                struct choice const *choice)
{
  *self
      = (struct unpacking){ .unpacker = { .format = format, .finish = finish },

                            .choice = choice,
                            .path = stream_buffer (stream),
                            .fd = -1 };
  sink_init (&self->unpacker.sink, stream, WRITE_LEVEL, drain);

  char const *directory = choice->unpack;
  idx_t const size = (idx_t) strlen (directory);
  buffer_append (self->path, directory, size);
  if (size > 0 && directory[size - 1] != '/')
    buffer_put (self->path, '/');
  self->directory_size = self->path->size;
  buffer_reserve (self->path, FILE_NAME_MAX);
}
