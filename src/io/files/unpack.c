/* Write payloads to files of their own in a directory.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "io/files/unpack.h"

#include <errno.h>
#include <sys/stat.h>

#include "envelope/payload/names.h"
#include "io/descriptor.h"
#include "io/files/contents.h"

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
  if (self->directory_size > 0
      && !temporary_open (&self->file, path, NEW_FILE_MODE) && errno == ENOENT
      && make_directories (path))
    temporary_open (&self->file, path, NEW_FILE_MODE);
  self->error = self->file.fd < 0 ? errno : 0;
  *file_name (self) = '\0';
}

static struct file_format const *
format (struct unpacker *unpacker)
{
  struct unpacking *self = (struct unpacking *) unpacker;
  if (self->file.fd < 0 && self->choice->adjust_extension)
    self->format = file_format_of (
        (struct span){ unpacker->sink.start, unpacker->sink.next });
  return self->format;
}

static void
drain (struct sink *sink)
{
  struct unpacking *self = (struct unpacking *) sink;
  if (self->file.fd < 0 && !self->error)
    {
      format (&self->unpacker);
      open_file (self);
    }
  idx_t const size = sink->next - sink->start;
  if (!self->error && write_all (self->file.fd, sink->start, size) < size)
    self->error = errno;
  self->unpacker.size += size;
  sink->next = sink->start;
}

/* Could ERROR be the file system's objection to a name, as to '?' on vfat?  */
static bool
blames_name (int error)
{
  return error == EINVAL || error == ENAMETOOLONG || error == EILSEQ
         || error == ENOENT || error == EPERM;
}

/* Put the name that NAMING gives in the path.  The digest takes time, so it is
   stored in DIGEST only when a name needs it.  */
static void
choose_name (struct unpacking *self, struct naming *naming,
             char digest[DIGEST_DIGITS + 1])
{
  if (!name_for_file (file_name (self), naming) || !self->choice->unique
      || naming->digest || self->error)
    return;
  if (!contents_digest (self->file.fd, digest, DIGEST_DIGITS))
    self->error = errno;
  naming->digest = digest;
  name_for_file (file_name (self), naming);
}

/* Give the file the name that is in the path, and block signals.  On failure
   set errno.  */
static bool
try_name (struct unpacking *self)
{
  errno = EEXIST;
  if (self->reserved_name
      && strcmp (file_name (self), self->reserved_name) == 0)
    return false;

  /* A reader that has stalled must not make the process deaf to signals.  */
  if (!S_ISREG (self->log->status.st_mode))
    await_room (self->log->fd);
  self->old_signal_mask = block_signals ();
  self->line_is_due = temporary_publish (&self->file, self->path->data, false);
  if (!self->line_is_due)
    restore_signals (&self->old_signal_mask);
  return self->line_is_due;
}

static bool
save (struct unpacker *unpacker, struct payload const *payload)
{
  struct unpacking *self = (struct unpacking *) unpacker;
  drain (&unpacker->sink);
  if (self->file.fd < 0)
    return false;

  char digest[DIGEST_DIGITS + 1];
  struct naming naming = { .name = payload->name, .number = unpacker->count };
  if (self->choice->adjust_extension)
    naming.extension = payload_extension (payload, self->format);
  choose_name (self, &naming, digest);
  if (!self->error && !temporary_flush (&self->file))
    self->error = errno;

  /* The number or digest makes the second name differ from that of any other
     payload, so the time does not grow with those that share a name.  A file
     is compared only after its name has been tried, so no other run can come
     between.  */
  while (!self->error && !try_name (self))
    {
      int const error = errno;
      if (error == EEXIST && self->choice->unique
          && contents_equal (self->file.fd, self->unpacker.size,
                             self->path->data))
        return false;
      if (error == EEXIST)
        naming.taken++;
      else if (blames_name (error) && naming.use != NAME_NOTHING)
        {
          naming.use
              = naming.use == NAME_WHOLE ? NAME_EXTENSION : NAME_NOTHING;
          naming.taken = 0;
        }
      else
        self->error = error;
      choose_name (self, &naming, digest);
    }
  unpacker->path = span_of (self->path->data);
  return !self->error;
}

static bool
finish (struct unpacker *unpacker)
{
  struct unpacking *self = (struct unpacking *) unpacker;
  if (self->line_is_due)
    {
      outlet_flush (self->log);
      restore_signals (&self->old_signal_mask);
      self->line_is_due = false;
    }
  temporary_discard (&self->file);
  unpacker->size = 0;
  unpacker->sink.next = unpacker->sink.start;
  return !self->error && !self->log->error;
}

void
unpacking_init (struct unpacking *self, struct stream *stream,
                struct choice const *choice, struct outlet *log)
{
  *self = (struct unpacking){
    .unpacker = { .format = format, .save = save, .finish = finish },
    .choice = choice,
    .log = log,
    .path = stream_buffer (stream),
    .file = NO_TEMPORARY,
  };
  sink_init (&self->unpacker.sink, stream, WRITE_LEVEL, drain);

  char const *directory = choice->unpack;
  idx_t const size = (idx_t) strlen (directory);
  buffer_append (self->path, directory, size);
  if (size > 0 && directory[size - 1] != '/')
    buffer_put (self->path, '/');
  self->directory_size = self->path->size;
  buffer_reserve (self->path, FILE_NAME_MAX);
}
