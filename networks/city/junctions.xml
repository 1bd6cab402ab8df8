<!-- Side streets give way; the bridges have signals. -->
<scenario name="junctions" base="base.xml">
  <give-way where="type == 'local'" to="type == 'arterial'" function="priority" critical-gap="5.5" follow-up="3"/>
  <delay type="bridge" function="signal" cycle="90" green="60" saturation-flow="1800 * lanes"/>
</scenario>
