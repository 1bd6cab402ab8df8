<!-- The bridges are tolled. The ring road stays free. -->
<scenario name="toll" base="base.xml">
  <set type="bridge" toll="1"/>
  <set type="bridge" class="truck" toll="3"/>
</scenario>
