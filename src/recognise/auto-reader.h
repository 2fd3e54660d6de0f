/* Read whichever kind of envelope the input turns out to be.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_RECOGNISE_AUTO_READER_H
#define BASENC_RECOGNISE_AUTO_READER_H

#include "envelope/envelope.h"

/* Return the reader for --envelope=auto.  */
reader_maker auto_reader_new;

#endif
