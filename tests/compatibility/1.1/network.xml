<network version="1" length-unit="km" time-unit="minutes" toll-factor="2">
  <node id="home" zone="true" x="0" y="0"/>
  <node id="work" zone="true" through="true" x="9000" y="0"/>
  <node id="north" x="4000" y="2000"/>
  <node id="south" x="4000" y="-2000"/>
  <link id="a" from="home" to="north" time="5" capacity="900" length="4" lanes="1" type="street"/>
  <link id="b" from="north" to="work" time="6" capacity="900" length="5" function="conical" a="4"/>
  <link id="c" from="home" to="south" time="6" capacity="800" length="4" toll="0.5" preload="50"/>
  <link id="d" from="south" to="work" time="6" capacity="800" length="5" function="table"
        points="0:1 1:1.5 2:4" shape="4000,-2000 7000,-2000 9000,0"/>
  <link id="e" from="north" to="south" time="1" capacity="500" length="4" function="bpr2"/>
  <turn from="a" to="e" penalty="0.2"/>
  <demand>
    <trips from="home" to="work" count="1500"/>
  </demand>
</network>
