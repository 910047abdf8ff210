#!/usr/bin/env bash
# Gradescope runs this once. Zip it with run_autograder, sheet.fa and the Linux binary `fa`, with no folder around them.
set -euo pipefail
source="${AUTOGRADER:-/autograder}/source"

if [[ ! -f "$source/fa" ]]; then
  echo "the autograder's zip file lacks the binary fa" >&2
  exit 1
fi
chmod +x "$source/fa"
# A fault in the sheet shows now, and not at the first submission.
"$source/fa" check "$source/sheet.fa"
