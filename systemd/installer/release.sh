# shellcheck shell=bash disable=SC2154 # Part of install.sh, whose variables it shares.
# Builds a release in a folder of its own, beside the one in use:
#   venv/, systemd/            the programs, and a copy of this folder
#   files/                     what it puts in the rest of the system
#   units-now, units-at-boot   the units that the installer starts, and those left for the next boot

# Of everything that decides what a release holds.
fingerprint() {
    {
        python3 --version
        cd "$checkout" || exit
        find pyproject.toml firmware_py hub kiosk systemd -name __pycache__ -prune -o -type f -print0 |
            LC_ALL=C sort -z | xargs -0 sha256sum
    } | sha256sum
}

program_runs() {
    local program=hotzone
    [ "$role" = hub ] || program=hotzone-kiosk
    "$1/venv/bin/$program" --version
}

build_release() {
    local wanted extra=""
    wanted=$(fingerprint)
    if [[ -n $previous && $(cat "$previous/fingerprint") == "$wanted" ]] && program_runs "$previous" 2>/dev/null; then
        release=$previous
        return
    fi
    mkdir -p "$opt/releases"
    release=$(readlink -e "$(mktemp -d "$opt/releases/$(date +%Y%m%d)-XXXX")")
    chmod 755 "$release"
    # lgpio comes from apt, so the system's packages must show through.
    python3 -m venv --system-site-packages "$release/venv"
    [ "$role" = hub ] || extra="[pi]"
    "$release/venv/bin/pip" install --quiet --no-input --no-cache-dir --disable-pip-version-check "$checkout$extra" ||
        die "pip could not install Hotzone. Is the Pi on the internet, with the right date?"
    program_runs "$release" || die "the new version does not run."
    cp -r "$here" "$release/systemd"
    # A copy from a USB stick or a ZIP file has lost its modes.
    chmod -R u=rwX,go=rX "$release/systemd"
    chmod 755 "$release"/systemd/bin/*.sh
    lay_out_files
    echo "$role" >"$release/role"
    echo "$wanted" >"$release/fingerprint"
}

lay_out_files() {
    local name files=$release/files now at_boot=(hotzone-wifi.service) commands=(hotzone-check)
    if [ "$role" = hub ]; then
        now=(hotzone-broker.service hotzone-hub.service)
        at_boot+=(hotzone-board.service)
        commands+=(hotzone hotzone-pair)
        install -D -m 644 "$here/config/board.pam" "$files/etc/pam.d/hotzone-board"
    else
        now=(hotzone-kiosk.service)
        at_boot+=(hotzone-adopt.service)
        commands+=(hotzone-selftest)
    fi
    printf '%s\n' "${now[@]}" >"$release/units-now"
    printf '%s\n' "${at_boot[@]}" >"$release/units-at-boot"
    for name in "${now[@]}" "${at_boot[@]}"; do
        install -D -m 644 "$here/$name" "$files/etc/systemd/system/$name"
    done
    for name in "${commands[@]}"; do
        install -D -m 755 "$here/bin/$name.sh" "$files/usr/local/bin/$name"
    done
    install -D -m 644 "$here/config/watchdog.conf" "$files/etc/systemd/system.conf.d/90-hotzone.conf"
    install -D -m 644 "$here/config/journald.conf" "$files/etc/systemd/journald.conf.d/90-hotzone.conf"
}

# What can be found out while the old version still runs.
try_release() {
    [ "$role" = kiosk ] || return 0
    "$release/venv/bin/python" -I -c 'import pathlib, sys
from kiosk import config
try:
    config.load(pathlib.Path(sys.argv[1]))
except config.ConfigError as error:
    sys.exit(f"Error: {error}")' "$etc/kiosk.toml"
}

remove_old_releases() {
    local folder
    [ "$release" != "$previous" ] || return 0
    for folder in "$opt"/releases/*; do
        [[ $folder -ef $release || $folder -ef $previous ]] || rm -rf "$folder"
    done
}
