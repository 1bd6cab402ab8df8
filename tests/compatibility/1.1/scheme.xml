<scenario name="scheme" base="base.xml">
  <close link="e" class="truck"/>
  <set type="street" lanes="2"/>
  <scale link="c" toll="2"/>
  <delay link="b" function="inrets" a="0.8"/>
  <scale-demand class="car" factor="1.1"/>
  <skims/>
  <select link="b"/>
  <paths from="home" to="work"/>
</scenario>
