# shellcheck shell=bash disable=SC2154 # Part of install.sh, whose variables it shares.
# The files in /etc/hotzone. Each is made once, and is the department's from then on.

wifi() { tool wifi get "$etc/wifi.toml" "$1"; }

write_hub_settings() {
    mkdir -p "$etc/mosquitto.d"
    [ -e "$etc/hub.env" ] || install -m 644 "$here/config/hub.env" "$etc/hub.env"
    tool wifi ensure "$etc/wifi.toml" "$country"
    chown hotzone: "$etc/wifi.toml" # The set-up page puts the Wi-Fi in each kiosk's file.
    chmod 600 "$etc/wifi.toml"
}

write_kiosk_settings() {
    mkdir -p "$etc"
    if [ -n "$code" ]; then
        tool pairing apply "$etc/kiosk.toml" "$etc/wifi.toml" "$here/config/kiosk-devices.toml" <<<"$code"
    fi
    chown hotzone: "$etc/kiosk.toml"
    chmod 600 "$etc/kiosk.toml" "$etc/wifi.toml"
}

# A new one is made only if the running hub refuses the old, as it does after its data has been replaced.
ensure_board_token() {
    local file=$etc/board-token status=401
    if [ -s "$file" ]; then
        status=$(sed 's/^/Authorization: Bearer /' "$file" | curl --silent --noproxy '*' --max-time 10 --header @- \
            --output /dev/null --write-out '%{http_code}' http://127.0.0.1:8080/api/v1/summary || true)
    fi
    if [ "$status" = 401 ]; then
        install -m 600 /dev/null "$file.new"
        "$root/usr/local/bin/hotzone" token --name "Hub display" >"$file.new"
        mv "$file.new" "$file"
    fi
    chown hotzone-board: "$file"
    chmod 600 "$file"
}
