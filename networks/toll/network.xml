<!-- The motorway takes 10 + flow / 100 minutes, and the old road 20 + flow / 100. -->
<network version="1">
  <node id="home" zone="true" x="0" y="0"/>
  <node id="work" zone="true" x="15" y="0"/>
  <link id="motorway" from="home" to="work" time="10" capacity="1000" length="15" a="1" b="1"/>
  <link id="old-road" from="home" to="work" time="20" capacity="2000" length="18" a="1" b="1"/>
  <demand>
    <trips from="home" to="work" count="3000"/>
  </demand>
</network>
