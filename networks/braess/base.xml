<scenario name="base">
  <network file="network.xml"/>
  <class name="car" demand="network.xml"/>
  <solver gap="1e-12"/>
</scenario>
