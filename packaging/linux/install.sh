#!/bin/sh
# Adds Portwise, where it lies now, to this user's menu and file associations.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
data=${XDG_DATA_HOME:-$HOME/.local/share}
mkdir -p "$data/applications" "$data/mime/packages" "$data/icons/hicolor/scalable/apps"
cp "$here/portwise.svg" "$data/icons/hicolor/scalable/apps/"
cp "$here/portwise-mime.xml" "$data/mime/packages/portwise.xml"
# A desktop entry unescapes Exec twice, and takes % as a field code.
quoted=$(printf %s "$here/portwise" | sed 's/[\\"`$]/\\&/g; s/\\/\\\\/g; s/%/%%/g')
{
    grep -v '^Exec=' "$here/portwise.desktop"
    printf 'Exec="%s" %%F\n' "$quoted"
} > "$data/applications/portwise.desktop"
if command -v update-mime-database > /dev/null; then update-mime-database "$data/mime"; fi
if command -v update-desktop-database > /dev/null; then update-desktop-database "$data/applications"; fi
echo "Portwise is in your applications menu."
