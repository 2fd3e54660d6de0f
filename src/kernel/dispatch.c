/* Find the kernels that this CPU can run.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "kernel/dispatch.h"

#include <string.h>

/* CPU_HAS says whether both the CPU and the operating system support some
   instructions.  Ask the C library if possible, which knows already.  The
   compiler's builtin runs CPUID again, and in a virtual machine that takes a
   large part of a short run.  */
#if SSSE3_KERNEL || AVX2_KERNEL || AVX512_KERNEL
#  if HAVE_SYS_PLATFORM_X86_H
#    include <sys/platform/x86.h>
#  endif
#  ifdef CPU_FEATURE_ACTIVE
#    define CPU_HAS(libc_name, compiler_name) CPU_FEATURE_ACTIVE (libc_name)
#  else
#    define CPU_HAS(libc_name, compiler_name) \
      __builtin_cpu_supports (compiler_name)
#  endif
#endif

struct kernel const *
kernel_ranked (int rank)
{
  /* A compiler may use POPCNT wherever it may use AVX2 or AVX-512, but a
     virtual machine can offer those without it.  */
#if AVX512_KERNEL
  if (CPU_HAS (POPCNT, "popcnt") && CPU_HAS (AVX512BW, "avx512bw")
      && CPU_HAS (AVX512_VBMI, "avx512vbmi")
      && CPU_HAS (AVX512_VBMI2, "avx512vbmi2") && rank-- == 0)
    return &avx512_kernel;
#endif
#if AVX2_KERNEL
  if (CPU_HAS (POPCNT, "popcnt") && CPU_HAS (AVX2, "avx2") && rank-- == 0)
    return &avx2_kernel;
#endif
#if SSSE3_KERNEL
  if (CPU_HAS (SSSE3, "ssse3") && rank-- == 0)
    return &ssse3_kernel;
#endif
#if NEON_KERNEL
  /* Every aarch64 CPU has NEON.  */
  if (rank-- == 0)
    return &neon_kernel;
#endif
  return rank == 0 ? &portable_kernel : NULL;
}

struct kernel const *
kernel_named (char const *name)
{
  for (int rank = 0;; rank++)
    {
      struct kernel const *kernel = kernel_ranked (rank);
      if (!kernel || strcmp (kernel->name, name) == 0)
        return kernel;
    }
}
