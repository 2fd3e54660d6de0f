/* Tell files apart by their bytes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "io/files/contents.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "fcntl--.h"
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

/* Opening a device may have effects, so only a regular file is opened.  It may
   have been replaced by then.  */
bool
contents_equal (int fd, int64_t size, char const *path)
{
  struct stat status;
  if (lstat (path, &status) != 0 || !is_file_of_size (&status, size))
    return false;
  int const other
      = open (path, O_RDONLY | O_BINARY | O_NOCTTY | O_NOFOLLOW | O_NONBLOCK);
  if (other < 0)
    return false;

  bool equal = fstat (other, &status) == 0 && is_file_of_size (&status, size);
  for (off_t offset = 0; equal && offset < size;)
    {
      char ours[BLOCK_SIZE];
      char theirs[BLOCK_SIZE];
      ssize_t const got = read_block (other, theirs, offset);
      equal = got > 0 && read_block (fd, ours, offset) >= got
              && memcmp (ours, theirs, got) == 0;
      offset += got;
    }
  close (other);
  return equal;
}
