<simconf><simulation>
<radiomedium>se.sics.cooja.radiomediums.UDGMConstantLoss<success_ratio_rx>0.7</success_ratio_rx></radiomedium>
<mote><interface_config><x>0</x><y>0</y><id>1</id></interface_config></mote>
<mote><interface_config><x>30</x><y>7</y><id>2</id></interface_config></mote>
<mote><interface_config><x>60</x><y>0</y><id>3</id></interface_config></mote>
<mote><interface_config><x>90</x><y>7</y><id>4</id></interface_config></mote>
<mote><interface_config><x>120</x><y>0</y><id>5</id></interface_config></mote>
</simulation></simconf>
