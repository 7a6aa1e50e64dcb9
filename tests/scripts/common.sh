# What the scripts beside this one share. They source it from the top of the checkout.
root=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

quietly() { "$@" >"$work/log" 2>&1 || { cat "$work/log"; exit 1; }; }

# The managed command for this machine, which `dotnet test` has usually built already. CI says so.
build_command() { [ -n "${UAVAM_IS_BUILT:-}" ] || quietly dotnet build "$root/src/UavAm.Cli"; }
uavam() { dotnet "$root/src/UavAm.Cli/bin/Debug/net10.0/uavam.dll" "$@"; }

# The command with its own runtime, for another platform, into a folder.
publish_command() {
  quietly dotnet publish "$root/src/UavAm.Cli" -c Release -r "$1" --self-contained -p:RunAnalyzers=false \
    --artifacts-path "$work/build" -o "$2"
}

# Each line of the input is a command. The function `other` must print for it what `uavam` does.
same_output() {
  while read -r -a command; do
    uavam "${command[@]}" >"$work/expected" 2>/dev/null
    other "${command[@]}" 2>"$work/error" </dev/null | diff "$work/expected" - || { cat "$work/error"; exit 1; }
  done
}

# The example adapter.c prints a line for each of its two rules. Both must carry data, and lose at most 1 % of the blocks.
adapts() { awk '{ print } $3 > 5 && $6 <= $8 / 100 { good++ } END { exit good != 2 }'; }
