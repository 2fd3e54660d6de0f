/* Write payloads to files of their own in a directory.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "io/files/unpack.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#include "io/descriptor.h"
#include "io/files/contents.h"
#include "io/files/signals.h"

enum
{
  WRITE_LEVEL = 128 * 1024,
  NEW_DIRECTORY_MODE = 0777
};

static_assert (WRITE_LEVEL - SECRET_HEAD_SIZE >= 0,
               "a secret is known before its file is created");

/* Return where in the path the name of the file goes.  */
static char *
file_name (struct unpacking *self)
{
  return self->path->data + self->directory_size;
}

/* Create the directories that lead to the file PATH, as mkdir -p would.  */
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

/* Open a temporary file of MODE in the directory, creating the directory if
   need be.  An empty directory name, as in "--unpack=", fails with ENOENT.  */
static void
open_file (struct unpacking *self, mode_t mode)
{
  char *path = self->path->data;
  stpcpy (file_name (self), ".");
  errno = ENOENT;
  if (self->directory_size > 0 && !temporary_open (&self->file, path, mode)
      && errno == ENOENT && make_directories (path))
    temporary_open (&self->file, path, mode);
  self->error = self->file.fd < 0 ? errno : 0;
  *file_name (self) = '\0';
}

/* Return the bytes of the payload that are not in its file yet.  */
static struct span
unwritten (struct unpacking const *self)
{
  return (struct span){ self->unpacker.sink.start, self->unpacker.sink.next };
}

static void
drain (struct sink *sink)
{
  struct unpacking *self = (struct unpacking *) sink;
  if (self->file.fd < 0 && !self->error)
    {
      /* The payload's first bytes are in the sink only now.  */
      struct span const head = unwritten (self);
      int const withheld = self->unpacker.payload->withheld
                           | withheld_by_head (self->kernel, head);
      if (self->choice->adjust_extension)
        self->format = file_format_of (head);
      open_file (self, NEW_FILE_MODE & ~withheld);
    }
  idx_t const size = sink->next - sink->start;
  if (!self->error && write_all (self->file.fd, sink->start, size) < size)
    self->error = errno;
  self->unpacker.size += size;
  sink->next = sink->start;
}

/* Could ERROR mean that the file system does not allow the name, as vfat does
   not allow a question mark?  */
static bool
blames_name (int error)
{
  return error == EINVAL || error == ENAMETOOLONG || error == EILSEQ
         || error == ENOENT || error == EPERM;
}

/* Store the file name for NAMING in the path.  Under --unique, the payload's
   digest stands wherever its number would.  */
static void
choose_name (struct unpacking *self, struct naming naming)
{
  if (!name_for_file (file_name (self), &naming) || !self->choice->unique
      || self->error)
    return;
  if (!*self->digest
      && !contents_digest (self->file.fd, self->digest, DIGEST_DIGITS))
    self->error = errno;
  naming.digest = self->digest;
  name_for_file (file_name (self), &naming);
}

/* Return the naming to try first for PAYLOAD.  */
static struct naming
first_naming (struct unpacking *self, struct payload const *payload)
{
  struct naming naming
      = { .name = payload->name, .number = self->unpacker.count };
  *self->digest = '\0';
  if (self->choice->adjust_extension)
    naming.extension = payload_added_extension (payload, self->format);
  return naming;
}

/* Compare the payload with the file whose name is in the path.  */
static enum comparison
compare (struct unpacking *self)
{
  enum comparison const result = contents_compare (
      self->file.fd, self->unpacker.size, self->path->data);
  if (result == CONTENTS_UNREADABLE)
    self->warn_of_unreadable (self->path->data, errno);
  return result;
}

/* An earlier run may have saved the payload as a-ba7816bf.png, because a.png
   was taken then.  If a.png has become free, look under the later names that
   NAMING gives, so as not to save it again.  Leave the path undefined.  */
static bool
is_saved_under_later_name (struct unpacking *self, struct naming naming)
{
  struct stat status;
  if (name_for_file (file_name (self), &naming)
      || lstat (self->path->data, &status) == 0)
    return false;

  enum comparison result;
  do
    {
      naming.taken++;
      choose_name (self, naming);
      result = compare (self);
    }
  while (result != CONTENTS_SAME && result != CONTENTS_ABSENT);
  return result == CONTENTS_SAME;
}

/* Try to give the file the name that is in the path.  On success, signals are
   deferred until finish has written the file's line.  On failure return false,
   with errno set.  */
static bool
try_name (struct unpacking *self)
{
  errno = EEXIST;
  if (self->reserved_name
      && strcmp (file_name (self), self->reserved_name) == 0)
    return false;

  /* Wait for room for the line first, so that a signal does not find the file
     saved and its line stuck behind a full pipe.  */
  if (!S_ISREG (self->log->status.st_mode))
    await_room (self->log->fd);
  defer_signals ();
  self->line_is_due = temporary_publish (&self->file, self->path->data, false);
  if (!self->line_is_due)
    resume_signals ();
  return self->line_is_due;
}

static bool
save (struct unpacker *unpacker, struct payload const *payload)
{
  struct unpacking *self = (struct unpacking *) unpacker;
  drain (&unpacker->sink);
  if (self->file.fd < 0)
    return false;

  struct naming naming = first_naming (self, payload);
  if (self->choice->unique && is_saved_under_later_name (self, naming))
    return false;
  choose_name (self, naming);
  if (!self->error && !temporary_flush (&self->file))
    self->error = errno;

  /* Try names until one is free.  The second name holds the payload's number
     or digest, so many payloads with one name do not each try all the names of
     those before them.  */
  while (!self->error && !try_name (self))
    {
      int const error = errno;
      /* Compare only now that the name has proved to be taken, or another
         basenc could save the same payload between the check and the
         naming.  */
      if (error == EEXIST && self->choice->unique
          && compare (self) == CONTENTS_SAME)
        return false;
      if (error == EEXIST)
        naming.taken++;
      else if (blames_name (error) && naming.use != NAME_NOTHING)
        {
          /* Fall back to payload-N, with the extension and then without.  */
          naming.use
              = naming.use == NAME_WHOLE ? NAME_EXTENSION : NAME_NOTHING;
          naming.taken = 0;
        }
      else
        self->error = error;
      choose_name (self, naming);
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
      resume_signals ();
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
    .unpacker = { .save = save, .finish = finish },
    .kernel = stream->kernel,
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
