<!-- The morning peak hour. -->
<scenario name="base">
  <network file="city.xml"/>
  <class name="car" demand="cars.csv" value-of-time="0.25"/>
  <class name="truck" demand="trucks.csv" pce="2" value-of-time="0.6"/>
  <turn from="397" to="466" penalty="0.5"/>
  <turn from="465" to="469" penalty="0.5"/>
  <turn from="470" to="467" penalty="0.5"/>
  <turn from="468" to="398" penalty="0.5"/>
  <turn from="911" to="978" ban="true"/>
  <turn from="977" to="983" ban="true"/>
  <turn from="984" to="981" ban="true"/>
  <turn from="982" to="912" ban="true"/>
  <counts file="counts.csv"/>
  <solver gap="1e-10"/>
</scenario>
