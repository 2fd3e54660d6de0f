/* Allocate a file's blocks just before they are written, where that is faster.

   On ext4, a write that extends a file does some bookkeeping for each block,
   which one call of fallocate does for many at once.

   Only the bytes of the very next write are allocated.  More might not be
   needed, as after invalid input, and ext4 takes space back only by truncating
   the file.  That is never safe: another process may share the descriptor, and
   what it wrote at that moment would be lost.

   By themselves, such small allocations would be scattered over the gaps on
   the disk.  But when ext4 writes out a block of a large file, it sets aside
   room for the whole region of 8 MiB around it, uses that room for later
   allocations, and frees what is left over.  So the start of each region is
   written in the ordinary way and sent to the disk, before the rest of the
   region is allocated.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "io/preallocate.h"

#if HAVE_FALLOCATE && HAVE_SYNC_FILE_RANGE

#  include <fcntl.h>
#  include <stdint.h>
#  include <sys/resource.h>
#  include <sys/stat.h>
#  include <sys/vfs.h>
#  include <unistd.h>

#  include "minmax.h"

enum
{
  REGION_SIZE = 8 * 1024 * 1024,

  /* For a smaller write, the extra calls cost about what they save.  */
  WRITE_SIZE_MIN = 128 * 1024,

  /* Leave a disk that is nearly full alone, so that the output is cut short
     at the same place as without preallocation.  */
  FREE_SPACE_MIN = 64 * 1024 * 1024,

  /* This is in <linux/magic.h>, which not every C library comes with.  */
  EXT4_MAGIC = 0xEF53
};

/* A gain has been measured only on ext4.  On btrfs there would be a loss,
   since preallocated blocks are not compressed.  */
static bool
is_on_ext4_with_room (int fd)
{
  struct statfs status;
  return fstatfs (fd, &status) == 0 && status.f_type == EXT4_MAGIC
         && (uint64_t) status.f_bavail * status.f_bsize >= FREE_SPACE_MIN;
}

/* Will the next write go to OFFSET, and is that the end of the file?  In a
   file that is open for appending, that depends on other processes.  */
static bool
writes_at_end (int fd, off_t offset)
{
  struct stat status;
  return !(fcntl (fd, F_GETFL) & O_APPEND) && fstat (fd, &status) == 0
         && status.st_size == offset;
}

/* 'ulimit -f' would stop the write, but not the allocation.  */
static bool
is_within_size_limit (off_t end)
{
  struct rlimit limit;
  return getrlimit (RLIMIT_FSIZE, &limit) == 0
         && (rlim_t) end <= limit.rlim_cur;
}

/* Have ext4 set aside the region at START, which has been written up to
   OFFSET.  This does not wait for the disk.  Return whether to allocate the
   rest of the region.  */
static bool
prepare_region (int fd, off_t start, off_t offset)
{
  return is_on_ext4_with_room (fd) && writes_at_end (fd, offset)
         && is_within_size_limit (start + REGION_SIZE)
         && sync_file_range (fd, start, 1, SYNC_FILE_RANGE_WRITE) == 0;
}

/* Return whether to try again for the next write.  */
static bool
try_to_allocate (struct preallocation *self, int fd, idx_t size)
{
  off_t const offset = lseek (fd, 0, SEEK_CUR);
  if (offset < 0)
    return false;

  /* The write that starts a region is an ordinary one.  */
  off_t const region = offset - offset % REGION_SIZE;
  if (offset == region)
    return true;
  if (region != self->region && !prepare_region (fd, region, offset))
    return false;
  self->region = region;
  return fallocate (fd, FALLOC_FL_KEEP_SIZE, offset,
                    MIN (size, region + REGION_SIZE - offset))
         == 0;
}

void
preallocate (struct preallocation *self, int fd, off_t written, idx_t size)
{
  if (!self->stopped && written >= REGION_SIZE && size >= WRITE_SIZE_MIN)
    self->stopped = !try_to_allocate (self, fd, size);
}

#else

#  include "attribute.h"

void
preallocate (MAYBE_UNUSED struct preallocation *self, MAYBE_UNUSED int fd,
             MAYBE_UNUSED off_t written, MAYBE_UNUSED idx_t size)
{
}

#endif
