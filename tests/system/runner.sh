#!/bin/sh
# The runner undoes what would make a test hang, and ends one that does.  No
# failure of basenc goes unnoticed.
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

# The status of basenc counts even where the shell drops it.
test_of() {
  sh -c '. "$abs_srcdir/tests/init.sh"; eval "$1"; true' test "$1" 2>messages
}
# shellcheck disable=SC2016 # The inner shell expands these.
for command in 'basenc absent | cat' 'same "$(basenc absent)" ""' '! basenc absent' \
  'basenc absent & wait' 'basenc absent || skip why' 'fails basenc --version | cat'; do
  fails test_of "$command"
  grep -q '^FAILED: status .* from: basenc' messages
done
test_of 'fails basenc absent | cat'
