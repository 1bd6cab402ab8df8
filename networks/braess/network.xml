<!-- Braess's paradox. A narrow road takes 10 + flow / 100 minutes, a wide one 55 at any flow. -->
<network version="1">
  <node id="home" zone="true" x="0" y="0"/>
  <node id="work" zone="true" x="20" y="0"/>
  <node id="north" x="10" y="3"/>
  <node id="south" x="10" y="-3"/>
  <link id="home-north" from="home" to="north" time="10" capacity="1000" a="1" b="1" type="narrow"/>
  <link id="north-work" from="north" to="work" time="55" capacity="4000" a="0" type="wide"/>
  <link id="home-south" from="home" to="south" time="55" capacity="4000" a="0" type="wide"/>
  <link id="south-work" from="south" to="work" time="10" capacity="1000" a="1" b="1" type="narrow"/>
  <demand>
    <trips from="home" to="work" count="4000"/>
  </demand>
</network>
