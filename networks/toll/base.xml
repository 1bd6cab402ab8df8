<scenario name="base">
  <network file="network.xml"/>
  <class name="car" demand="network.xml" value-of-time="0.25"/>
  <solver gap="1e-12"/>
</scenario>
