<!-- Which projects are best for a budget of 100? -->
<scenario name="projects" base="base.xml">
  <project name="widen-bridge-1" cost="30">
    <scale link="bridge1-north" capacity="1.5"/>
    <scale link="bridge1-south" capacity="1.5"/>
  </project>
  <project name="widen-bridge-2" cost="30">
    <scale link="bridge2-north" capacity="1.5"/>
    <scale link="bridge2-south" capacity="1.5"/>
  </project>
  <project name="widen-bridge-3" cost="30">
    <scale link="bridge3-north" capacity="1.5"/>
    <scale link="bridge3-south" capacity="1.5"/>
  </project>
  <project name="toll-bridge-2" cost="5" excludes="widen-bridge-2">
    <set link="bridge2-north" toll="0.5"/>
    <set link="bridge2-south" toll="0.5"/>
  </project>
  <project name="bypass" cost="70">
    <node id="bypass" x="7.818" y="4.818"/>
    <link id="bypass1-north" from="n135" to="bypass" time="1.5557" capacity="3000" length="2.074" lanes="2" type="ring"/>
    <link id="bypass1-south" from="bypass" to="n135" time="1.5557" capacity="3000" length="2.074" lanes="2" type="ring"/>
    <link id="bypass2-north" from="bypass" to="n295" time="1.7319" capacity="3000" length="2.309" lanes="2" type="ring"/>
    <link id="bypass2-south" from="n295" to="bypass" time="1.7319" capacity="3000" length="2.309" lanes="2" type="ring"/>
  </project>
  <project name="widen-bypass" cost="20" needs="bypass">
    <scale link="bypass1-north" capacity="1.5"/>
    <scale link="bypass1-south" capacity="1.5"/>
    <scale link="bypass2-north" capacity="1.5"/>
    <scale link="bypass2-south" capacity="1.5"/>
  </project>
  <project name="retime-signals" cost="25">
    <scale type="arterial" capacity="1.1"/>
  </project>
  <budget total="100"/>
</scenario>
