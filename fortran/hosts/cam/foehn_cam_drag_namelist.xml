<?xml version="1.0"?>

<entry_id_pg version="2.0">
  <entry id="foehn_preset">
    <type>char*32</type>
    <category>gw_drag</category>
    <group>foehn_cam_drag_nl</group>
    <standard_name>preset_of_foehn</standard_name>
    <units>none</units>
    <desc>
      The preset of foehn's orographic drag; cam-sima if it is not set.
    </desc>
    <values>
      <value>UNSET</value>
    </values>
  </entry>
  <entry id="foehn_changes">
    <type>char*1024</type>
    <category>gw_drag</category>
    <group>foehn_cam_drag_nl</group>
    <standard_name>changes_to_preset_of_foehn</standard_name>
    <units>none</units>
    <desc>
      Changes to it, as in a namelist: 'physics%drag%wave_wind_fraction = 0.25'.
    </desc>
    <values>
      <value>UNSET</value>
    </values>
  </entry>
</entry_id_pg>
