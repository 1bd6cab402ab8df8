<scenario name="base" version="1">
  <network file="network.xml"/>
  <class name="car" demand="network.xml" value-of-time="0.25"/>
  <class name="truck" demand="network.xml" scale="0.1" pce="2" distance-factor="0.1"/>
  <period hours="1"/>
  <solver gap="1e-12" method="block-pairwise" oracle="hierarchy" objective="user"/>
</scenario>
