<?xml version="1.0" encoding="UTF-8"?>
<!-- The objects of the MP55. docs/dictionary.md explains the attributes. Factory values are assumed. -->
<dictionary family="MP55">
  <model name="MP55" features="tare" sets="4" set-base="6600"/>

  <page id="transducer" title="Transducer"/>
  <page id="conditioning" title="Zero, tare and filter"/>
  <page id="peaks" title="Peak stores"/>
  <page id="limits" title="Limit switches"/>
  <page id="analog" title="Analog output"/>
  <page id="io" title="Inputs and outputs"/>
  <page id="interfaces" title="CAN"/>
  <page id="device" title="Basic settings"/>

  <list id="off-on">
    <item value="0" label="Off"/>
    <item value="1" label="On"/>
  </list>
  <list id="languages">
    <item value="1500" label="German"/>
    <item value="1501" label="English"/>
  </list>
  <list id="limit-directions">
    <item value="130" label="Above the level"/>
    <item value="131" label="Below the level"/>
  </list>
  <list id="filters">
    <item value="908" symbol="0.05 Hz"/>
    <item value="914" symbol="0.1 Hz"/>
    <item value="917" symbol="0.2 Hz"/>
    <item value="921" symbol="0.5 Hz"/>
    <item value="927" symbol="1 Hz"/>
    <item value="931" symbol="2 Hz"/>
    <item value="935" symbol="5 Hz"/>
    <item value="941" symbol="10 Hz"/>
    <item value="945" symbol="20 Hz"/>
    <item value="949" symbol="50 Hz"/>
    <item value="955" symbol="100 Hz"/>
    <item value="958" symbol="200 Hz"/>
    <item value="962" symbol="500 Hz"/>
  </list>
  <list id="filter-kinds">
    <item value="141" symbol="Butterworth"/>
    <item value="142" symbol="Bessel"/>
  </list>
  <list id="units">
    <item value="1603" symbol="g"/>
    <item value="1604" symbol="kg"/>
    <item value="1605" symbol="T"/>
    <item value="1606" symbol="kT"/>
    <item value="1607" symbol="ton"/>
    <item value="1608" symbol="lb"/>
    <item value="1609" symbol="oz"/>
    <item value="1610" symbol="N"/>
    <item value="1611" symbol="kN"/>
    <item value="1612" symbol="bar"/>
    <item value="1613" symbol="mbar"/>
    <item value="1614" symbol="Pa"/>
    <item value="1615" symbol="Pas"/>
    <item value="1616" symbol="hPa"/>
    <item value="1617" symbol="kPa"/>
    <item value="1618" symbol="psi"/>
    <item value="1619" symbol="µm"/>
    <item value="1620" symbol="mm"/>
    <item value="1621" symbol="cm"/>
    <item value="1622" symbol="m"/>
    <item value="1623" symbol="inch"/>
    <item value="1624" symbol="Nm"/>
    <item value="1625" symbol="kNm"/>
    <item value="1626" symbol="ftlb"/>
    <item value="1627" symbol="inlb"/>
    <item value="1628" symbol="µm/m"/>
    <item value="1629" symbol="m/s"/>
    <item value="1630" symbol="m/s²"/>
    <item value="1631" symbol="%"/>
    <item value="1632" symbol="‰"/>
    <item value="1633" symbol="ppm"/>
    <item value="1634" symbol="s"/>
    <item value="1635" symbol="MPa"/>
    <item value="1636" symbol="MN"/>
    <item value="1637" symbol="–"/>
  </list>
  <list id="steps">
    <item value="110" symbol="1"/>
    <item value="111" symbol="2"/>
    <item value="112" symbol="5"/>
    <item value="113" symbol="10"/>
    <item value="114" symbol="20"/>
    <item value="115" symbol="50"/>
    <item value="116" symbol="100"/>
    <item value="117" symbol="200"/>
    <item value="118" symbol="500"/>
    <item value="119" symbol="1000"/>
  </list>
  <list id="transducers">
    <item value="350" label="Full bridge"/>
    <item value="351" label="Half bridge"/>
    <item value="380" label="LVDT"/>
  </list>
  <list id="excitation">
    <item value="11" symbol="1 V"/>
    <item value="13" symbol="2.5 V"/>
    <item value="14" symbol="5 V"/>
  </list>
  <list id="input-ranges">
    <item value="700" symbol="3 mV/V"/>
    <item value="771" symbol="6 mV/V"/>
    <item value="772" symbol="15 mV/V"/>
    <item value="773" symbol="50 mV/V"/>
    <item value="774" symbol="100 mV/V"/>
    <item value="775" symbol="250 mV/V"/>
    <item value="703" symbol="500 mV/V"/>
    <item value="776" symbol="1000 mV/V"/>
    <item value="777" symbol="2500 mV/V"/>
  </list>
  <list id="shunt-signs">
    <item value="44" label="Positive"/>
    <item value="45" label="Negative"/>
  </list>
  <list id="keeping">
    <item value="6611" label="Until switched off"/>
    <item value="6610" label="Permanently"/>
  </list>
  <list id="analog-modes">
    <item value="290" symbol="±10 V"/>
    <item value="291" symbol="±20 mA"/>
    <item value="292" symbol="4–20 mA"/>
  </list>
  <list id="signals">
    <item value="214" label="Gross"/>
    <item value="215" label="Net"/>
    <item value="204" label="Maximum"/>
    <item value="205" label="Minimum"/>
    <item value="218" label="Peak to peak"/>
  </list>
  <list id="limit-signals">
    <item value="214" label="Gross"/>
    <item value="215" label="Net"/>
    <item value="204" label="Minimum"/>
    <item value="205" label="Maximum"/>
    <item value="218" label="Peak to peak"/>
  </list>
  <list id="pdo-signals">
    <item value="214" label="Gross"/>
    <item value="215" label="Net"/>
    <item value="204" label="Maximum"/>
    <item value="205" label="Minimum"/>
    <item value="218" label="Peak to peak"/>
    <item value="219" label="As mapped"/>
  </list>
  <list id="gross-net">
    <item value="214" label="Gross"/>
    <item value="215" label="Net"/>
  </list>
  <list id="peak-use">
    <item value="1" label="In use"/>
    <item value="2" label="Locked"/>
  </list>
  <list id="sync">
    <item value="6700" label="Master"/>
    <item value="6701" label="Slave"/>
  </list>
  <list id="output-functions">
    <item value="200" label="No function"/>
    <item value="221" label="Limit switch 1"/>
    <item value="222" label="Limit switch 2"/>
    <item value="223" label="Limit switch 3"/>
    <item value="224" label="Limit switch 4"/>
    <item value="230" label="Error or warning"/>
    <item value="231" label="Standstill"/>
  </list>
  <list id="output-logic">
    <item value="135" label="Normal"/>
    <item value="136" label="Inverted"/>
  </list>
  <list id="inputs">
    <item value="100" label="No input"/>
    <item value="101" label="Input 1"/>
    <item value="102" label="Input 2"/>
    <item value="103" label="Input 3"/>
    <item value="104" label="Input 4"/>
  </list>
  <list id="remote">
    <item value="5" label="Enabled"/>
    <item value="4" label="Locked"/>
  </list>
  <list id="can-rates">
    <item value="1409" symbol="10 kbit/s"/>
    <item value="1411" symbol="20 kbit/s"/>
    <item value="1413" symbol="50 kbit/s"/>
    <item value="1427" symbol="100 kbit/s"/>
    <item value="1417" symbol="125 kbit/s"/>
    <item value="1419" symbol="250 kbit/s"/>
    <item value="1421" symbol="500 kbit/s"/>
    <item value="1424" symbol="1000 kbit/s"/>
  </list>
  <list id="pdo-formats">
    <item value="1253" label="Integer"/>
    <item value="1257" label="Float"/>
  </list>
  <list id="sets">
    <item value="6600" label="Factory settings"/>
    <item value="6601" label="Set 1"/>
    <item value="6602" label="Set 2"/>
    <item value="6603" label="Set 3"/>
    <item value="6604" label="Set 4"/>
  </list>
  <list id="io-levels">
    <item value="0" label="Output 1"/>
    <item value="1" label="Output 2"/>
    <item value="2" label="Output 3"/>
    <item value="3" label="Output 4"/>
    <item value="4" label="Input 1"/>
    <item value="5" label="Input 2"/>
    <item value="6" label="Input 3"/>
    <item value="7" label="Input 4"/>
  </list>
  <list id="locks">
    <item value="0" label="Password entry"/>
    <item value="1" label="Dialog"/>
    <item value="2" label="Parameter sets"/>
    <item value="3" label="Display"/>
    <item value="4" label="Transducer"/>
    <item value="5" label="Conditioning"/>
    <item value="6" label="Analog output"/>
    <item value="7" label="Limit switches"/>
    <item value="8" label="Peak stores"/>
    <item value="9" label="Inputs and outputs"/>
    <item value="10" label="CAN"/>
    <item value="11" label="Further functions"/>
    <item value="15" label="All keys"/>
  </list>
  <list id="control">
    <item value="0" label="Zero"/>
    <item value="1" label="Tare"/>
    <item value="4" label="Clear maximum"/>
    <item value="5" label="Clear minimum"/>
    <item value="6" label="Hold maximum"/>
    <item value="7" label="Hold minimum"/>
  </list>
  <list id="error-register">
    <item value="0" label="Fatal error"/>
    <item value="4" label="Communication error"/>
    <item value="7" label="Error of the device"/>
  </list>
  <list id="summary">
    <item value="0" label="Overflow"/>
    <item value="1" label="Analog output overflow"/>
    <item value="2" label="Scaling error"/>
    <item value="3" label="EEPROM error" fault="1" help="The settings cannot be stored. Restart the device. If the error stays, have it serviced."/>
    <item value="4" label="Limit switch 1"/>
    <item value="5" label="Limit switch 2"/>
    <item value="6" label="Limit switch 3"/>
    <item value="7" label="Limit switch 4"/>
  </list>
  <list id="status">
    <item value="0" label="Input overflow" fault="1" help="The signal is too large, or the transducer is missing or miswired. Check the wiring, the sense leads and the DIP switches."/>
    <item value="1" label="Converter overflow" fault="1" help="The signal is beyond the input range. Choose a wider one with the DIP switches."/>
    <item value="2" label="Gross overflow" fault="1" help="The value has too many digits. Use one decimal place fewer."/>
    <item value="3" label="Net overflow" fault="1" help="The value has too many digits. Use one decimal place fewer."/>
    <item value="4" label="Analog output overflow" fault="1" help="The value lies beyond what the output can give. Check its two scaling points."/>
    <item value="5" label="Maximum overflow" fault="1" help="The store has taken an overflow. Clear it."/>
    <item value="6" label="Minimum overflow" fault="1" help="The store has taken an overflow. Clear it."/>
    <item value="7" label="Overflow is negative"/>
    <item value="8" label="Limit switch 1"/>
    <item value="9" label="Limit switch 2"/>
    <item value="10" label="Limit switch 3"/>
    <item value="11" label="Limit switch 4"/>
    <item value="12" label="Input scaling error" fault="1" help="The scaling line is too steep. Change it, or use fewer decimal places."/>
    <item value="13" label="Output scaling error" fault="1" help="The analog output's line is too steep. Move its points further apart."/>
    <item value="14" label="Nominal value exceeded" fault="1" help="The load is above the transducer's rating. Reduce it, or adapt the range."/>
    <item value="15" label="Factory calibration lost" fault="1" help="Restart the device. If the error stays, have it serviced."/>
    <item value="16" label="Transducer error" fault="1" help="Connect the transducer and its sense leads."/>
    <item value="17" label="CAN bus off" fault="1" help="Check wiring, termination and bit rate."/>
    <item value="18" label="CAN send error" fault="1" help="No node takes the PDOs. Check the bus set-up."/>
    <item value="21" label="Standstill"/>
  </list>

  <group owner="Value">
    <object at="3000/1" name="value.gross" type="f32" class="reading" unit="of:value" label="Gross" help="The measured value after zeroing."/>
    <object at="3001/1" name="value.net" type="f32" class="reading" unit="of:value" label="Net" help="The gross value less the tare."/>
    <object at="3003/1" name="value.minimum" type="f32" class="reading" unit="of:value" label="Minimum" help="The smallest value since the store was cleared."/>
    <object at="3002/1" name="value.maximum" type="f32" class="reading" unit="of:value" label="Maximum" help="The largest value since the store was cleared."/>
    <object at="3004/1" name="value.peak_to_peak" type="f32" class="reading" unit="of:value" label="Peak to peak" help="The maximum less the minimum."/>
    <integer at="2000/1" of="value.gross" live="1"/>
    <integer at="2001/1" of="value.net" live="1"/>
    <integer at="2003/1" of="value.minimum" live="1"/>
    <integer at="2002/1" of="value.maximum" live="1"/>
    <integer at="2004/1" of="value.peak_to_peak" live="1"/>
    <object at="2011/1" name="value.status" type="u32" class="reading" bits="status" label="Status" help="Errors, limit switches and standstill."/>
    <object at="2010/1" name="value.summary_status" type="u8" class="reading" bits="summary" label="Status in brief" help="The byte that travels in the PDO."/>
  </group>
  <group page="transducer" title="As the DIP switches say" channel="1">
    <object at="2130/1" name="value.transducer" type="u16" class="reading" codes="transducers" factory="350" label="Transducer type" help="Is set with the DIP switches."/>
    <object at="2131/1" name="value.excitation" type="u16" class="reading" codes="excitation" factory="14" label="Excitation" help="The voltage that feeds the bridge."/>
    <object at="2132/1" name="value.input_range" type="u16" class="reading" codes="input-ranges" factory="700" label="Input range" help="The largest signal that the amplifier takes."/>
    <object at="3005/1" name="value.signal" type="f32" class="reading" unit="mV/V" label="Signal" help="What the transducer gives right now."/>
  </group>
  <group page="transducer" title="Unit and scaling" channel="1">
    <object at="2122/1" name="value.unit" type="u16" codes="units" factory="1611" order="3" label="Unit" help="Names the unit only: scaling and levels keep their numbers."/>
    <object at="2120/1" name="value.decimals" type="u16" max="5" factory="3" order="4" label="Decimal places" help="Sets the resolution of the display and of integer values on the bus."/>
    <object at="2121/1" name="value.step" type="u16" codes="steps" factory="110" order="5" label="Step" help="The display moves by this many digits."/>
    <object at="3150/1" name="value.point1_signal" type="f32" unit="mV/V" order="20" label="Point 1: signal" help="The transducer's signal at the first point of the scaling line."/>
    <object at="3160/1" name="value.point1_value" type="f32" unit="of:value" order="20" label="Point 1: value" help="What the first point's signal stands for."/>
    <object at="3151/1" name="value.point2_signal" type="f32" unit="mV/V" factory="2" order="20" label="Point 2: signal" help="The signal at the second point, such as the data sheet's sensitivity."/>
    <object at="3161/1" name="value.point2_value" type="f32" unit="of:value" factory="10" order="20" label="Point 2: value" help="What the second point's signal stands for, such as the nominal load."/>
  </group>
  <group page="transducer" title="Shunt" channel="1">
    <object at="2133/1" name="value.shunt" type="u16" class="state" codes="off-on" risk="measure" label="Shunt" help="Detunes the bridge by a known amount, to check the chain. Takes effect at once."/>
    <object at="2134/1" name="value.shunt_sign" type="u16" codes="shunt-signs" factory="44" label="Direction of the shunt" help="Whether it raises or lowers the signal."/>
  </group>
  <group channel="1">
    <object at="3140/1" name="value.span_zero_signal" type="f32" unit="mV/V" order="20" yields="value.point1_signal" label="Transducer zero: signal" help="The scaling line as zero and span: the signal without load."/>
    <object at="3141/1" name="value.span_zero_value" type="f32" unit="of:value" order="20" yields="value.point1_signal" label="Transducer zero: value" help="The scaling line as zero and span: the value without load."/>
    <object at="3142/1" name="value.span_signal" type="f32" unit="mV/V" factory="2" order="20" yields="value.point1_signal" label="Sensitivity: signal" help="The scaling line as zero and span: the signal's rise at nominal load."/>
    <object at="3143/1" name="value.span_value" type="f32" unit="of:value" factory="10" order="20" yields="value.point1_signal" label="Sensitivity: value" help="The scaling line as zero and span: the nominal load."/>
    <integer at="2005/1" of="value.signal" decimals="5"/>
    <integer at="2140/1" of="value.span_zero_signal" decimals="5" assumed="Five decimal places are taken, as for the signal itself."/>
    <integer at="2141/1" of="value.span_zero_value"/>
    <integer at="2142/1" of="value.span_signal" decimals="5" assumed="Five decimal places are taken, as for the signal itself."/>
    <integer at="2143/1" of="value.span_value"/>
    <integer at="2150/1" of="value.point1_signal" decimals="5" assumed="Five decimal places are taken, as for the signal itself."/>
    <integer at="2151/1" of="value.point2_signal" decimals="5" assumed="Five decimal places are taken, as for the signal itself."/>
    <integer at="2160/1" of="value.point1_value"/>
    <integer at="2161/1" of="value.point2_value"/>
  </group>
  <group page="conditioning" title="Zero and tare" channel="1">
    <object at="2600/1" name="value.zero" type="u8" class="command" access="wo" factory="1" risk="measure" daily="1" label="Set to zero" help="Makes the present load read as the reference zero, gross and net."/>
    <object at="3181/1" name="value.zero_value" type="f32" unit="of:value" order="30" label="Zero value" help="Is subtracted from every measured value."/>
    <object at="3185/1" name="value.zero_target" type="f32" unit="of:value" order="30" label="Reference zero" help="The value that is shown after setting to zero."/>
    <object at="2183/1" name="value.keep_zero" type="u16" codes="keeping" factory="6611" order="28" label="Keep the zero value" help="Keeping it permanently wears the memory, which lasts 100,000 writes."/>
    <object at="2610/1" name="value.tare" type="u8" class="command" access="wo" factory="1" risk="measure" daily="1" label="Tare" help="Makes the net value zero, and leaves the gross value alone."/>
    <object at="3180/1" name="value.tare_value" type="f32" unit="of:value" order="30" label="Tare value" help="Is subtracted from the gross value to give the net one."/>
    <object at="2182/1" name="value.keep_tare" type="u16" codes="keeping" factory="6611" order="28" label="Keep the tare value" help="Whether it outlasts switching off."/>
    <integer at="2180/1" of="value.tare_value"/>
    <integer at="2181/1" of="value.zero_value"/>
    <integer at="2185/1" of="value.zero_target"/>
  </group>
  <group page="conditioning" title="Filter" channel="1">
    <object at="2190/1" name="filter" type="u16" codes="filters" factory="941" label="Filter frequency" help="Lower is calmer, but slower."/>
    <object at="2191/1" name="filter_kind" type="u16" codes="filter-kinds" factory="142" label="Filter characteristic" help="Bessel hardly overshoots; Butterworth cuts off more sharply."/>
  </group>
  <group page="conditioning" title="Standstill">
    <object at="21A2/1" name="standstill.shown" type="u16" codes="off-on" label="Show standstill" help="Puts a sign on the display while the value rests."/>
    <object at="21A0/1" name="standstill.time" type="u32" unit="ms" factory="1000" label="Standstill time" help="For how long the value must rest."/>
    <object at="31A1/1" name="standstill.band" type="f32" unit="of:value" factory="0.01" label="Standstill band" help="How far the value may move and still rest."/>
    <integer at="21A1/1" of="standstill.band" decimals="value.decimals"/>
  </group>
  <group page="peaks" title="Peak stores">
    <object at="2263/1" name="peaks.use" type="u16" codes="peak-use" factory="1" label="Peak stores" help="Locked stores do not follow the value."/>
    <object at="2261/1" name="peaks.maximum_source" type="u16" codes="gross-net" factory="214" label="Source of the maximum" help="The value that the store follows."/>
    <object at="2260/1" name="peaks.minimum_source" type="u16" codes="gross-net" factory="214" label="Source of the minimum" help="The value that the store follows."/>
    <object at="3262/1" name="peaks.discharge" type="f32" unit="of:value" min="0" label="Envelope discharge, each second" help="Lets both stores sink towards the present value. 0 keeps the peaks."/>
    <object at="2620/1" name="peaks.clear_maximum" type="u8" class="command" access="wo" min="0" max="2" factory="2" daily="1" label="Clear the maximum" help="2 clears it once; 1 goes on clearing it."/>
    <object at="2621/1" name="peaks.clear_minimum" type="u8" class="command" access="wo" min="0" max="2" factory="2" daily="1" label="Clear the minimum" help="2 clears it once; 1 goes on clearing it."/>
    <object at="2622/1" name="peaks.hold_maximum" type="u8" class="state" codes="off-on" risk="measure" label="Hold the maximum" help="Freezes the store. Takes effect at once."/>
    <object at="2623/1" name="peaks.hold_minimum" type="u8" class="state" codes="off-on" risk="measure" label="Hold the minimum" help="Freezes the store. Takes effect at once."/>
    <integer at="2262/1" of="peaks.discharge" decimals="value.decimals"/>
  </group>
  <repeat var="n" to="4" index-step="16">
    <group page="limits" title="Limit {n}" owner="Limit {n}">
      <object at="2210/1" name="limit{n}.enabled" type="u16" codes="off-on" order="60" risk="output" label="Enabled" help="Lets the switch watch its source."/>
      <object at="2211/1" name="limit{n}.source" type="u16" codes="limit-signals" factory="214" risk="output" when="limit{n}.enabled=1" label="Source" help="The value to watch." assumed="The manual has minimum and maximum the other way round than everywhere else. Try it before you rely on it."/>
      <object at="2212/1" name="limit{n}.direction" type="u16" codes="limit-directions" factory="130" risk="output" when="limit{n}.enabled=1" label="Direction" help="On which side of the level the switch is on."/>
      <object at="3216/1" name="limit{n}.level" type="f32" unit="of:value" risk="output" when="limit{n}.enabled=1" label="Level" help="Where the switch turns on."/>
      <object at="3217/1" name="limit{n}.hysteresis" type="f32" unit="of:value" min="0" when="limit{n}.enabled=1" label="Hysteresis" help="How far the value must come back before it turns off."/>
      <object at="2214/1" name="limit{n}.on_delay" type="i32" unit="ms" min="0" when="limit{n}.enabled=1" label="Delay before on" help="For how long the value must be beyond the level."/>
      <object at="2215/1" name="limit{n}.off_delay" type="i32" unit="ms" min="0" when="limit{n}.enabled=1" label="Delay before off" help="For how long the value must be back."/>
      <object at="2218/1" name="limit{n}.state" type="u8" class="reading" codes="off-on" when="limit{n}.enabled=1" label="State" help="Whether the switch is on right now."/>
      <integer at="2216/1" of="limit{n}.level" decimals="value.decimals"/>
      <integer at="2217/1" of="limit{n}.hysteresis" decimals="value.decimals"/>
    </group>
  </repeat>
  <group page="analog" title="Analog output" owner="Analog output">
    <object at="21C0/1" name="analog.mode" type="u16" class="reading" codes="analog-modes" factory="290" label="Mode" help="Is set with the DIP switches."/>
    <object at="21C1/1" name="analog.source" type="u16" codes="signals" factory="214" risk="output" label="Source" help="The value that the output follows."/>
    <object at="31D0/1" name="analog.point1_value" type="f32" unit="of:value" risk="output" label="Point 1: value" help="The value at the first point of the output's line."/>
    <object at="31D2/1" name="analog.point1_output" type="f32" unit="V" risk="output" label="Point 1: output" help="What the output gives there."/>
    <object at="31D1/1" name="analog.point2_value" type="f32" unit="of:value" factory="10" risk="output" label="Point 2: value" help="The value at the second point of the output's line."/>
    <object at="31D3/1" name="analog.point2_output" type="f32" unit="V" factory="10" risk="output" label="Point 2: output" help="What the output gives there."/>
    <object at="3006/1" name="analog.output" type="f32" class="reading" unit="V" label="Output" help="What the output gives right now."/>
    <integer at="2006/1" of="analog.output" decimals="3"/>
    <integer at="21D0/1" of="analog.point1_value" decimals="value.decimals"/>
    <integer at="21D1/1" of="analog.point2_value" decimals="value.decimals"/>
    <integer at="21D2/1" of="analog.point1_output" decimals="3"/>
    <integer at="21D3/1" of="analog.point2_output" decimals="3"/>
  </group>
  <group page="io" title="Right now">
    <object at="2020/1" name="io.levels" type="u8" class="reading" bits="io-levels" label="Levels" help="The inputs and outputs that are high."/>
  </group>
  <repeat var="n" to="4" index-step="2">
    <group page="io" title="Outputs">
      <object at="2310/1" name="output{n}.function" type="u16" codes="output-functions" factory="200" order="80" risk="output" label="Output {n}" help="The signal that drives this output."/>
      <object at="2311/1" name="output{n}.logic" type="u16" codes="output-logic" factory="135" order="80" risk="output" label="Output {n}: logic" help="Inverted makes the output high while its signal is off."/>
    </group>
  </repeat>
  <group page="io" title="Inputs">
    <object at="2330/1" name="input.use" type="u16" codes="remote" factory="5" order="85" label="Inputs" help="While they are locked, no input has an effect."/>
    <object at="2326/1" name="input.zero" type="u16" codes="inputs" factory="100" label="Set to zero" help="A rising edge on this input sets to zero."/>
    <object at="2320/1" name="input.tare" type="u16" codes="inputs" factory="100" label="Tare" help="A rising edge on this input tares."/>
    <object at="2322/1" name="input.maximum_follows" type="u16" codes="inputs" factory="100" label="Maximum follows the value" help="While this input is high, the store shows the present value."/>
    <object at="2323/1" name="input.minimum_follows" type="u16" codes="inputs" factory="100" label="Minimum follows the value" help="While this input is high, the store shows the present value."/>
    <object at="2324/1" name="input.hold_maximum" type="u16" codes="inputs" factory="100" label="Hold the maximum" help="While this input is high, the store is frozen."/>
    <object at="2325/1" name="input.hold_minimum" type="u16" codes="inputs" factory="100" label="Hold the minimum" help="While this input is high, the store is frozen."/>
    <object at="2327/1" name="input.set_bit0" type="u16" codes="inputs" factory="100" order="85" label="Parameter set, bit 0" help="With the next input, chooses set 1 to 4."/>
    <object at="2328/1" name="input.set_bit1" type="u16" codes="inputs" factory="100" order="85" label="Parameter set, bit 1" help="With the previous input, chooses set 1 to 4."/>
  </group>
  <group page="interfaces" title="CAN">
    <object at="100B/0" name="canopen.node" type="u32" class="reading" factory="127" label="Node number" help="Is set on the device's keys."/>
    <object at="2400/0" name="can.bit_rate" type="u16" class="network" codes="can-rates" factory="1424" order="90" risk="address" link="can" label="Bit rate" help="Must be the same for every node on the bus."/>
    <object at="2410/1" name="can.pdo_content" type="u16" class="network" codes="pdo-signals" factory="214" order="90" label="Value in the PDO" help="What the device sends once it is started."/>
    <object at="2411/1" name="can.pdo_period" type="i32" class="network" unit="× 0.1 ms" min="0" factory="100" order="90" label="Period of the PDO" help="How often it is sent."/>
    <object at="2412/1" name="can.pdo_format" type="u16" class="network" codes="pdo-formats" factory="1253" order="90" label="Format of the PDO" help="An integer is scaled by the decimal places."/>
  </group>
  <group page="device" title="Device">
    <object at="1008/0" name="canopen.name" type="string" length="32" class="reading" factory="MP55" label="Maker's device name" help="The name that the device gives on the bus."/>
    <object at="2082/0" name="device.serial" type="string" length="12" class="reading" label="Serial number" help="Tells this device from all others in the archive."/>
    <object at="100A/0" name="device.firmware" type="string" length="32" class="reading" label="Firmware" help="The version of the device's software."/>
    <object at="1009/0" name="device.hardware" type="string" length="32" class="reading" label="Hardware" help="The version of the device's electronics."/>
    <object at="2271/0" name="device.sync" type="u16" class="reading" codes="sync" factory="6700" label="Carrier synchronisation" help="Is set with the DIP switches. One module of a group is the master."/>
  </group>
  <group page="device" title="Keys and display">
    <object at="2101/0" name="device.language" type="u16" class="system" codes="languages" factory="1500" label="Language" help="Of the device's own display."/>
    <object at="2104/1" name="device.locks" type="u16" class="system" bits="locks" order="95" label="Locked on the keys" help="The groups that cannot be changed on the device itself."/>
    <object at="2103/0" name="passcode.define" type="u16" class="command" access="wo" max="9999" secret="1" risk="erase" label="Password" help="Sets the four digits that the keys ask for."/>
    <object at="2080/0" name="device.editing" type="u8" class="reading" codes="off-on" label="Someone is at the keys" help="The device is in its input mode."/>
    <object at="2083/0" name="device.leave_editing" type="u8" class="command" access="wo" factory="1" label="Leave the input mode" help="Brings the measured value back onto the display."/>
  </group>
  <group>
    <object at="2081/0" name="device.restarted" type="u8" class="state" codes="off-on" label="Has restarted" help="Is set at each start; writing 0 clears it."/>
    <object at="2110/1" name="set.load" type="u16" class="command" min="6600" max="6604" factory="6601" risk="load" label="Load a set" help="6601 to 6604 are the four sets; 6600 the factory settings."/>
    <object at="2111/1" name="set.save" type="u16" class="command" min="6601" max="6604" risk="erase" label="Save as a set" help="6601 to 6604 are the four sets."/>
    <object at="2112/1" name="set.active" type="u16" class="reading" codes="sets" factory="6600" label="Active set" help="The set that was loaded or saved last."/>
    <object at="2630/1" name="control" type="u8" class="state" bits="control" risk="measure" label="Control word" help="The functions that a PLC drives."/>
  </group>
  <group owner="CANopen">
    <object at="1000/0" name="canopen.device_type" type="u32" class="reading" label="Device type" help="The CANopen profile of the device."/>
    <object at="1001/0" name="canopen.error_register" type="u8" class="reading" bits="error-register" label="Error register" help="The CANopen summary of errors."/>
    <object at="1003/0" name="canopen.errors" type="u8" class="state" label="Stored errors" help="How many errors follow; writing 0 clears them."/>
    <repeat var="n" to="7" sub-step="1">
      <object at="1003/1" name="canopen.error{n}" type="u32" class="reading" label="Error {n}" help="The code in the low half, and its cause in the high one."/>
    </repeat>
    <object at="1005/0" name="canopen.sync_id" type="u32" class="network" factory="128" order="90" label="Sync identifier" help="The CAN identifier of the sync message."/>
    <object at="100C/0" name="canopen.guard_time" type="u16" class="network" unit="ms" order="90" label="Guard time" help="How often the master checks on the node."/>
    <object at="100D/0" name="canopen.life_time" type="u8" class="network" order="90" label="Life time factor" help="How many guard times may pass without a check."/>
    <object at="100E/0" name="canopen.guard_id" type="u32" class="network" factory="1919" order="90" risk="address" link="can" label="Guarding identifier" help="The CAN identifier for node guarding."/>
    <object at="100F/0" name="canopen.sdos" type="u32" class="reading" factory="1" label="SDOs" help="How many SDO channels there are."/>
    <object at="1014/0" name="canopen.emergency_id" type="u32" class="network" factory="255" order="90" risk="address" label="Emergency identifier" help="The CAN identifier of emergency messages."/>
    <object at="1200/0" name="canopen.sdo_entries" type="u8" class="reading" factory="2" label="SDO entries" help="How many server parameters follow."/>
    <object at="1200/1" name="canopen.sdo_request_id" type="u32" class="reading" factory="1663" label="SDO request identifier" help="Requests to the node carry it."/>
    <object at="1200/2" name="canopen.sdo_reply_id" type="u32" class="reading" factory="1535" label="SDO reply identifier" help="The node's replies carry it."/>
    <repeat var="n" from="0" to="2" sub-step="1">
      <object at="1010/0" name="canopen.store{n}" type="u32" class="command" risk="erase" label="Store parameters {n}" help="1702257011 stores the communication parameters."/>
      <object at="1011/0" name="canopen.restore{n}" type="u32" class="command" risk="address" label="Restore parameters {n}" help="1684107116 brings back the factory's communication parameters."/>
      <object at="1012/0" name="canopen.time_id{n}" type="u32" class="state" risk="address" label="Time identifier {n}" help="The CAN identifier of the time message."/>
    </repeat>
    <repeat var="n" to="2" index-step="1">
      <object at="1400/0" name="canopen.rpdo{n}_entries" type="u8" class="state" factory="2" label="Receive PDO {n}: entries" help="How many parameters follow."/>
      <object at="1400/1" name="canopen.rpdo{n}_id" type="u32" class="network" factory="639|2147484543" order="90" risk="address" label="Receive PDO {n}: identifier" help="The PDO's CAN identifier; bit 31 turns it off."/>
      <object at="1400/2" name="canopen.rpdo{n}_type" type="u8" class="network" factory="255" order="90" label="Receive PDO {n}: type" help="The CANopen transmission type."/>
      <object at="1600/0" name="canopen.rpdo{n}_mapped" type="u8" class="network" max="2" factory="1|0" order="92" label="Receive PDO {n}: objects" help="How many objects the PDO carries."/>
      <object at="1600/1" name="canopen.rpdo{n}_first" type="u32" class="network" factory="640680200|0" order="91" label="Receive PDO {n}: first object" help="Index, sub-index and length in bits."/>
      <object at="1600/2" name="canopen.rpdo{n}_second" type="u32" class="network" order="91" label="Receive PDO {n}: second object" help="Index, sub-index and length in bits."/>
      <object at="1800/0" name="canopen.tpdo{n}_entries" type="u8" class="state" factory="2" label="Transmit PDO {n}: entries" help="How many parameters follow."/>
      <object at="1800/1" name="canopen.tpdo{n}_id" type="u32" class="network" factory="511|2147484415" order="90" risk="address" label="Transmit PDO {n}: identifier" help="The PDO's CAN identifier; bit 31 turns it off."/>
      <object at="1800/2" name="canopen.tpdo{n}_type" type="u8" class="network" factory="255" order="90" label="Transmit PDO {n}: type" help="The CANopen transmission type."/>
      <object at="1A00/0" name="canopen.tpdo{n}_mapped" type="u8" class="network" max="2" factory="2|0" order="92" label="Transmit PDO {n}: objects" help="How many objects the PDO carries."/>
      <object at="1A00/1" name="canopen.tpdo{n}_first" type="u32" class="network" factory="536871200|0" order="91" label="Transmit PDO {n}: first object" help="Index, sub-index and length in bits."/>
      <object at="1A00/2" name="canopen.tpdo{n}_second" type="u32" class="network" factory="537919752|0" order="91" label="Transmit PDO {n}: second object" help="Index, sub-index and length in bits."/>
    </repeat>
  </group>
</dictionary>
