/* Find the kernels that this CPU can run.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "kernel/kernel.h"

#include "kernel/arm/neon.h"
#include "kernel/x86/avx2.h"
#include "kernel/x86/avx512.h"

struct kernel const *
kernel_ranked (int rank)
{
  /* __builtin_cpu_supports also checks that the system saves the registers.
     NEON is part of aarch64.  */
#if AVX512_KERNEL
  if (__builtin_cpu_supports ("avx512bw")
      && __builtin_cpu_supports ("avx512vbmi") && rank-- == 0)
    return &avx512_kernel;
#endif
#if AVX2_KERNEL
  if (__builtin_cpu_supports ("avx2") && rank-- == 0)
    return &avx2_kernel;
#endif
#if NEON_KERNEL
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
