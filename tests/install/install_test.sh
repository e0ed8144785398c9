#!/usr/bin/env bash
# Usage: install_test.sh CHECK BUILD_FOLDER CMAKE CPACK
set -euo pipefail
check=$1 build=$2 cmake=$3 cpack=$4

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

fail() {
    echo "FAILED: $1" >&2
    exit 1
}

package() {
    "$cpack" --config "$build/CPackConfig.cmake" -G "$1" -B "$work/packages"
}

draw_with() {
    "$1" --headless --scene studio --frames 1 --size 64x64 --tess off --screenshot shot.png
}

case "$check" in
RunsFromAnotherFolderAfterBeingMoved)
    "$cmake" --install "$build" --prefix "$work/first"
    mv first "moved hére"
    ln -s "moved hére/bin/froblins" link
    draw_with ./link
    [[ -s shot.png ]] || fail "the installed program wrote no picture"
    ./link simulate --scene "moved hére/share/froblins/scenes/walk.toml" --steps 2
    rm -r "moved hére/share/froblins"
    if draw_with ./link; then fail "the installed program uses assets from outside its installation"; fi
    ;;
TheArchiveRunsWhereItIsUnpacked)
    package TGZ
    tar -xf packages/*.tar.gz
    draw_with froblins-*/bin/froblins
    [[ -s shot.png ]] || fail "the unpacked program wrote no picture"
    ;;
TheDebDeclaresItsDependencies)
    if ! command -v dpkg-shlibdeps || ! command -v file; then exit 77; fi
    package DEB
    depends=$(dpkg-deb --field packages/*.deb Depends)
    for name in libassimp libglfw libmeshoptimizer libvulkan1 vulkan-icd; do
        [[ $depends == *"$name"* ]] || fail "$name is not among: $depends"
    done
    dpkg-deb --extract packages/*.deb root
    [[ -x root/usr/bin/froblins && -f root/usr/share/froblins/valley.toml ]] || fail "the program or its assets are missing"
    ;;
*) fail "there is no check $check" ;;
esac
