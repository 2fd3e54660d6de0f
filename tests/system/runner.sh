#!/bin/sh
# The runner undoes what would make a test hang, and ends one that does.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"

provide "$abs_builddir/tests/runner" runner

status=0
(trap '' HUP && runner sh -c 'cat && kill -s HUP $$ && echo survived' <&-) >printed || status=$?
same "$(kill -l $status) $(cat printed)" 'HUP '

# The pipe ends only when all of the test's processes have.
TEST_SECONDS=1 runner sh -c 'sleep 1000 & sleep 1000' slow-test 2>&1 | cat >printed
same "$(cat printed)" 'FAILED: slow-test has not ended after 1 seconds'
