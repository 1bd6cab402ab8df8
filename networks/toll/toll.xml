<!-- The toll is worth 5 minutes, which brings about the system optimum. -->
<scenario name="toll" base="base.xml">
  <set link="motorway" toll="1.25"/>
</scenario>
