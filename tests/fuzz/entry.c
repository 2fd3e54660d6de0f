/* libFuzzer's way in to the target that the macro TARGET names.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include <stddef.h>

#include "targets.h"

int LLVMFuzzerTestOneInput (char const *data, size_t size);

int
LLVMFuzzerTestOneInput (char const *data, size_t size)
{
  TARGET ((struct span){ data, data + size });
  return 0;
}
