/* Tell files apart by their bytes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "io/files/contents.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/descriptor.h"
#include "sha256.h"

enum
{
  BLOCK_SIZE = 32 * 1024
};

static ssize_t
read_block (int fd, char block[BLOCK_SIZE], off_t offset)
{
  ssize_t size;
  do
    size = pread (fd, block, BLOCK_SIZE, offset);
  while (size < 0 && errno == EINTR);
  return size;
}

bool
contents_digest (int fd, char *hex, int digits)
{
  struct sha256_ctx context;
  sha256_init_ctx (&context);
  char block[BLOCK_SIZE];
  ssize_t size;
  for (off_t offset = 0; (size = read_block (fd, block, offset)) > 0;
       offset += size)
    sha256_process_bytes (block, size, &context);

  uint8_t digest[SHA256_DIGEST_SIZE];
  sha256_finish_ctx (&context, digest);
  for (int i = 0; i < digits; i++)
    hex[i] = "0123456789abcdef"[digest[i / 2] >> (i % 2 ? 0 : 4) & 15];
  hex[digits] = '\0';
  return size == 0;
}

static bool
is_file_of_size (struct stat const *status, int64_t size)
{
  return S_ISREG (status->st_mode) && status->st_size == size;
}

static enum comparison
compare_bytes (int fd, int other, int64_t size)
{
  for (off_t offset = 0; offset < size;)
    {
      char ours[BLOCK_SIZE];
      char theirs[BLOCK_SIZE];
      ssize_t const our_size = read_block (fd, ours, offset);
      ssize_t const their_size = read_block (other, theirs, offset);
      if (our_size < 0 || their_size < 0)
        return CONTENTS_UNREADABLE;
      if (their_size == 0 || their_size > our_size
          || memcmp (ours, theirs, their_size) != 0)
        return CONTENTS_DIFFER;
      offset += their_size;
    }
  return CONTENTS_SAME;
}

enum comparison
contents_compare (int fd, int64_t size, char const *path)
{
  /* Merely opening a device can have side effects, so check the type first. */
  struct stat status;
  if (lstat (path, &status) != 0)
    return CONTENTS_ABSENT;
  if (!is_file_of_size (&status, size))
    return CONTENTS_DIFFER;

  int const other = open_to_read (AT_FDCWD, path, 0);
  if (other < 0)
    return errno == ENOENT ? CONTENTS_ABSENT : CONTENTS_UNREADABLE;

  /* Check again, since the file may have been replaced after the lstat.  */
  enum comparison const result
      = fstat (other, &status) != 0       ? CONTENTS_UNREADABLE
        : is_file_of_size (&status, size) ? compare_bytes (fd, other, size)
                                          : CONTENTS_DIFFER;
  int const saved_errno = errno;
  close (other);
  errno = saved_errno;
  return result;
}
