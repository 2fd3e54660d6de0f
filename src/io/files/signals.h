/* Keep signals from leaving a file, or the record of it, half done.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_FILES_SIGNALS_H
#define BASENC_IO_FILES_SIGNALS_H

#include <signal.h>

/* For process 1, as in a container, a signal has no default action.  If this
   is that process, make a signal that would end any other end it too, with
   status 128 plus the signal's number.  */
void obey_signals_as_process_1 (void);

/* Have FUNCTION called at exit, and before any signal ends the process.  Every
   call must give the same function.  */
void clean_up_at_end (void (*function) (void));

/* Make a signal that would end the process wait for resume_signals, but for
   one second at most.  This is for work that a stalled reader could hold up
   for ever, such as a write to a pipe.  */
void defer_signals (void);
void resume_signals (void);

/* Block all signals, and return the previous mask for restore_signals, which
   does not change errno.  This is only for work on files, which will end.  */
sigset_t block_signals (void);
void restore_signals (sigset_t const *before);

#endif
