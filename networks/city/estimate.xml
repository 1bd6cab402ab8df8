<!-- Outdated trips, to be fitted to the counts. -->
<scenario name="estimate" base="base.xml">
  <scale-demand factor="0.85"/>
  <scale-demand zone="z1" factor="0.6"/>
  <scale-demand zone="z10" factor="0.6"/>
  <scale-demand zone="z19" factor="0.6"/>
  <scale-demand zone="z28" factor="0.6"/>
  <scale-demand zone="z37" factor="0.6"/>
  <scale-demand zone="z46" factor="0.6"/>
  <estimate holdout="0.25" max-cell="3"/>
</scenario>
