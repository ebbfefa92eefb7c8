# shellcheck shell=bash disable=SC2154 # Part of install.sh, whose variables it shares.
# Changes from one release to another, and back if the new one does not work.

# Longer than any unit's watchdog, so that a program which starts and then hangs is caught.
SETTLE_SECONDS=20

# Usage: units VERB LIST_FILE...
units() {
    local names
    mapfile -t names < <(cat "${@:2}")
    systemctl "$1" --quiet "${names[@]}"
}

# systemd keeps its count of restarts when a unit is stopped between two of them, and the check would then blame this
# release for the crashes of the one that it mends.
start_afresh() {
    units stop "$1/units-now"
    units reset-failed "$1/units-now" 2>/dev/null || true # It refuses a unit that has never run.
    units start "$1/units-now"
}

# Usage: put_in_place RELEASE RELEASE_TO_TAKE_OUT. A power cut at any point leaves one of the two able to start.
put_in_place() {
    local new=$1 old=$2 file
    while read -r file; do
        mkdir -p "$(dirname "$root/$file")"
        cp --preserve=mode "$new/files/$file" "$root/$file.new" || return 1
    done < <(find "$new/files" -type f -printf '%P\n')
    ln -sfn "releases/$(basename "$new")" "$opt/current.new"
    sync --file-system "$opt"
    while read -r file; do
        mv "$root/$file.new" "$root/$file" || return 1
    done < <(find "$new/files" -type f -printf '%P\n')
    mv -T "$opt/current.new" "$opt/current" || return 1
    if [ -n "$old" ]; then
        while read -r file; do
            [ ! -e "$new/files/$file" ] || continue
            [[ $file != *.service ]] || systemctl disable --now --quiet "$(basename "$file")"
            rm -f "$root/$file"
        done < <(find "$old/files" -type f -printf '%P\n')
    fi
    systemctl daemon-reload && units enable "$new/units-now" "$new/units-at-boot"
}

is_upgrade() { [[ -n $previous && $release != "$previous" ]]; }

switch_to_release() {
    if is_upgrade; then
        # A new version may convert the data to a form that the old one refuses.
        switched=stopped
        units stop "$previous/units-now"
        rm -rf "$data.copying"
        cp -a "$data" "$data.copying" || die "there is no room for a copy of the data."
        rm -rf "$data.before-upgrade"
        mv "$data.copying" "$data.before-upgrade"
    fi
    switched=started
    put_in_place "$release" "$previous" || die "the units could not be installed."
    start_afresh "$release" || die "Hotzone did not start. See: journalctl -u 'hotzone-*'"
    step "Checking, which takes $SETTLE_SECONDS seconds"
    sleep "$SETTLE_SECONDS"
    [ "$role" = kiosk ] || ensure_board_token
    "$root/usr/local/bin/hotzone-check" --installing || die "the installation failed its check."
    switched=checked
    [ "$role" = kiosk ] || systemctl try-restart hotzone-board.service
}

# Each `return` gives its status: under a trap, a bare one gives that of the command which failed the installer.
go_back() {
    local aside
    units stop "$release/units-now"
    put_in_place "$previous" "$release"
    start_afresh "$previous" && return 0
    [ "$switched" = started ] || return 1
    units stop "$previous/units-now"
    aside=$(mktemp -d "$data.failed-upgrade-XXXX") && mv -T "$data" "$aside" || return 1
    cp -a "$data.before-upgrade" "$data"
    echo "The data is back as it was before the upgrade. What the new version left is kept in $aside." >&2
    start_afresh "$previous"
}

# Runs however the installer ends, a dropped SSH connection included.
finish() {
    local status=$?
    set +e
    trap '' HUP INT PIPE TERM
    [[ $status -ne 0 && $switched != checked ]] || return 0
    if is_upgrade && [ -n "$switched" ]; then
        if go_back; then
            echo "The upgrade was undone. The earlier version is running again." >&2
        else
            echo "The upgrade was undone, but THE EARLIER VERSION DID NOT START. See: journalctl -u 'hotzone-*'" >&2
        fi
    elif [[ -n $previous && -z $switched ]]; then
        echo "The installed version was left running." >&2
    fi
    rm -rf "$data.copying"
    [[ -z $release || $release -ef $opt/current ]] || rm -rf "$release"
    exit "$status"
}
