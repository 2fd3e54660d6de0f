#!/bin/sh
# build-aux/check-tree notices built files, and .gitignore hides just those.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
require git

# A hook of git sets some of these, which would lead to the real repository.
# shellcheck disable=SC2046 # Each name is an argument.
unset $(git rev-parse --local-env-vars) XDG_CONFIG_HOME
export HOME="$scratch" GIT_CONFIG_NOSYSTEM=1
git config --global user.name Ann
git config --global user.email ann@example.org

check_tree=$abs_srcdir/build-aux/check-tree
mkdir tree && cd tree
same "$("$check_tree")" 'check-tree: skipped: this is not a git checkout'

git init -q
echo '*.o' >.gitignore
touch a.c a.o
git add . && git commit -qm start
"$check_tree"

differ='check-tree: these differ from the last commit:'
touch litter
refuses "$differ
?? litter" "$check_tree"
rm litter

echo changed >a.c
refuses "$differ
 M a.c" "$check_tree"

git add -f a.c a.o && git commit -qm built
refuses 'check-tree: git tracks these built files:
a.o' "$check_tree"

# A tarball is no checkout, even if it was unpacked inside one.
mkdir tarball
(cd tarball && "$check_tree") | grep -q skipped

if [ -f "$abs_srcdir/.gitignore" ]; then
  cp "$abs_srcdir/.gitignore" .
  mkdir -p tests/new tests/fuzz/seeds/new tests/samples
  touch tests/program tests/new/program tests/new/program.c tests/new/program.o \
    tests/fuzz/seeds/new/seed tests/samples/mail
  same "$(git ls-files --others --exclude-standard tests | paste -s -d ' ' -)" \
    'tests/fuzz/seeds/new/seed tests/new/program.c tests/samples/mail'
else
  echo 'not trying .gitignore, which a tarball lacks'
fi
