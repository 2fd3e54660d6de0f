# shellcheck shell=sh disable=SC2034
# For the tests of who may read a new file.
# SPDX-License-Identifier: GPL-3.0-or-later

private=rw------- public=rw-r--r--

# modes FILE...: print their permissions on one line.
modes() {
  # shellcheck disable=SC2012
  ls -ld "$@" | cut -c2-10 | paste -s -d ' ' -
}

# makes MODE ARGUMENT...: with these arguments, -o must make a file of MODE.
makes() {
  wanted_mode=$1
  shift
  rm -f made
  basenc "$@" -o made
  same "$*: $(modes made)" "$*: $wanted_mode"
}

# unpacks MODES ARGUMENT...: likewise for the files of --unpack, by name.
unpacks() {
  wanted_modes=$1
  shift
  rm -rf unpacked
  basenc "$@" --unpack=unpacked >/dev/null
  same "$*: $(modes unpacked/*)" "$*: $wanted_modes"
}

# decodes_as MODE FILE: FILE must get MODE when it is decoded, alone, from a
# mail, or for --to.
decodes_as() {
  basenc --base64 "$2" >"$2.b64"
  makes "$1" --base64 --to=base32 "$2.b64"
  {
    printf 'Content-Type: a/b; name=a\nContent-Transfer-Encoding: base64\n\n'
    cat "$2.b64"
  } >"$2.eml"
  unpacks "$1" "$2.eml"
  makes "$1" --base64 --to=pem --label=MESSAGE "$2.b64"
  makes "$1" --envelope=mime --to=pem --label=MESSAGE "$2.eml"
  unpacks "$1" --envelope=mime --to=pem --label=MESSAGE "$2.eml"
  makes "$1" --envelope=mime -d "$2.eml"
  makes "$1" --base64 -d "$2.b64"
  cmp made "$2"
}
