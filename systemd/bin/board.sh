#!/bin/sh
# Usage: board.sh HUB_URL TOKEN_FILE
# Shows the board full screen, signed in, and able to sound before anyone has touched it.
set -eu
url=$1 token=$(cat "$2")
umask 077

# Chromium would stay on its error page.
until curl --silent --fail --noproxy '*' --max-time 2 --output /dev/null "$url/"; do
    kill -0 "$PPID" # Ends the wait if the compositor has gone.
    sleep 1
done

# A new profile in memory each time, so that a power cut leaves no lock and no offer to restore pages.
folder=$XDG_RUNTIME_DIR/hotzone-board
rm -rf "$folder"
mkdir "$folder"
# The token goes through a file, since anyone can read a command line.
cat >"$folder/sign-in.html" <<PAGE
<!doctype html><meta http-equiv="refresh" content="0; url=$url/?token=$token">
PAGE

python3 -B "$(dirname "$0")/../tools/speaker.py" "$url" "$2" $$ &

# The user agent tells the pages that this is the hub's own display. A board behind another tab must go on sounding.
exec chromium --kiosk --ozone-platform=wayland --autoplay-policy=no-user-gesture-required \
    --user-data-dir="$folder/profile" --no-first-run --noerrdialogs --password-store=basic \
    --disable-background-networking --disable-component-update --disable-features=Translate \
    --user-agent="Mozilla/5.0 (X11; Linux) HotzoneDisplay" \
    --disable-background-timer-throttling --disable-renderer-backgrounding \
    "file://$folder/sign-in.html"
