/* Say where and why input was refused.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CLI_DIAGNOSE_H
#define BASENC_CLI_DIAGNOSE_H

#include "pipeline.h"

void diagnose (struct stream const *, struct job const *);

#endif
