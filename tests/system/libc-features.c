/* Print those of the AVX2 kernel's CPU features that the C library reports.
   Print nothing if it cannot tell, or if that kernel has not been built.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include <stdio.h>

#if AVX2_KERNEL && HAVE_SYS_PLATFORM_X86_H
#  include <sys/platform/x86.h>
#endif

int
main (void)
{
#ifdef CPU_FEATURE_ACTIVE
  if (CPU_FEATURE_ACTIVE (AVX2))
    puts ("AVX2");
  if (CPU_FEATURE_ACTIVE (POPCNT))
    puts ("POPCNT");
#endif
  return 0;
}
