<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-portwise">
    <comment>Portwise project</comment>
    <sub-class-of type="application/json"/>
    <icon name="portwise"/>
    <glob pattern="*.portwise"/>
  </mime-type>
  <mime-type type="application/x-touchstone">
    <comment>Touchstone network data</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.s[1-9]p"/>
    <glob pattern="*.s[1-9][0-9]p"/>
  </mime-type>
</mime-info>
