#!/bin/sh
# What the readers tolerate is checked, and the checks only warn.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

gif=data:image/gif\;base64,R0lGODlhAQABAAAA

transcript() {
  rule 'A lone data URI must end as its format does'
  try "${gif}ACwAOw\n" --list
  try "${gif}ACwA\n" --list
  try "${gif}ACwA" --list --strict
  try "${gif}ACwA\n" --list --select=2 --allow-empty
  try 'data:,<svg><g>\r\n' --envelope=data-uri -d
  try 'data:,<svg/>\ndata:,<svg>\ndata:,<svg/>\n' --envelope=data-uri -d --lines
  try 'data:,<svg>\n' --envelope=data-uri --to=base16
  rule 'Unless it ends in padding'
  try "${gif}ACw=\r\n" --list
  try "${gif}ACw%%3D\n" --list
  try "${gif}ACw=\ndata:,<svg>\n" --envelope=data-uri --lines --to=base16
}

compare_transcripts
