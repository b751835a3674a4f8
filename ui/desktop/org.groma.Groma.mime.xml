<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-groma">
    <comment>Groma map</comment>
    <sub-class-of type="application/vnd.sqlite3"/>
    <icon name="org.groma.Groma"/>
    <glob pattern="*.groma"/>
    <!-- Above plain SQLite's 50. At 68 stands the database's application_id. -->
    <magic priority="60">
      <match type="string" offset="0" value="SQLite format 3">
        <match type="string" offset="68" value="GRMA"/>
      </match>
    </magic>
  </mime-type>
</mime-info>
