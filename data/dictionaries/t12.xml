<?xml version="1.0" encoding="UTF-8"?>
<!-- The objects of the T12. docs/dictionary.md explains the attributes. Factory values are assumed. -->
<dictionary family="T12">
  <model name="T12" code="5060" features="torque" sets="4"/>

  <page id="torque" title="Torque"/>
  <page id="speed" title="Speed"/>
  <page id="angle" title="Angle"/>
  <page id="power" title="Power, temperature"/>
  <page id="limits" title="Limit switches"/>
  <page id="outputs" title="Outputs"/>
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
    <item value="969" symbol="1000 Hz"/>
    <item value="1199" symbol="–"/>
  </list>
  <list id="slow-filters">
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
  </list>
  <list id="power-filters">
    <item value="914" symbol="0.1 Hz"/>
    <item value="927" symbol="1 Hz"/>
    <item value="941" symbol="10 Hz"/>
    <item value="955" symbol="100 Hz"/>
  </list>
  <list id="torque-units">
    <item value="1624" symbol="Nm"/>
    <item value="1625" symbol="kNm"/>
    <item value="1662" symbol="ozf·in"/>
    <item value="1663" symbol="ozf·ft"/>
    <item value="1664" symbol="lbf·in"/>
    <item value="1665" symbol="lbf·ft"/>
  </list>
  <list id="speed-units">
    <item value="1643" symbol="1/s"/>
    <item value="1644" symbol="rpm"/>
    <item value="1650" symbol="rad/s"/>
    <item value="1666" symbol="1/min"/>
  </list>
  <list id="angle-units">
    <item value="1648" symbol="deg"/>
    <item value="1649" symbol="rad"/>
  </list>
  <list id="power-units">
    <item value="1658" symbol="W"/>
    <item value="1659" symbol="kW"/>
    <item value="1667" symbol="MW"/>
    <item value="1669" symbol="hp"/>
  </list>
  <list id="signs">
    <item value="135" label="Positive"/>
    <item value="136" label="Negative"/>
  </list>
  <list id="gross">
    <item value="214" label="Gross"/>
  </list>
  <list id="frequency-sources">
    <item value="252" label="Torque, filter 1"/>
    <item value="253" label="Torque, filter 2"/>
  </list>
  <list id="frequency-modes">
    <item value="232" symbol="5–15 kHz"/>
    <item value="233" symbol="30–90 kHz"/>
  </list>
  <list id="analog-sources">
    <item value="252" label="Torque, filter 1"/>
    <item value="253" label="Torque, filter 2"/>
    <item value="256" label="Speed, filter 1"/>
    <item value="257" label="Speed, filter 2"/>
  </list>
  <list id="pulses">
    <item value="2140" label="Two tracks, F1 and F2"/>
    <item value="2141" label="Rising edges and direction"/>
    <item value="2142" label="Both edges and direction"/>
    <item value="2143" label="Four edges and direction"/>
  </list>
  <list id="angle-zeroing">
    <item value="2122" label="By the speed sensor"/>
    <item value="2123" label="By command"/>
  </list>
  <list id="angle-ranges">
    <item value="2150" label="0 to 360°, forward"/>
    <item value="2151" label="0 to 360°, backward"/>
    <item value="2152" label="0 to −360°, forward"/>
    <item value="2153" label="0 to −360°, backward"/>
    <item value="2154" label="±360°, forward"/>
    <item value="2155" label="±360°, backward"/>
  </list>
  <list id="divisors">
    <item value="1" symbol="4800, 1200, 600 /s"/>
    <item value="2" symbol="2400, 600, 300 /s"/>
    <item value="4" symbol="1200, 300, 150 /s"/>
    <item value="8" symbol="600, 150, 75 /s"/>
    <item value="16" symbol="300, 75, 37.5 /s"/>
    <item value="32" symbol="150, 37.5, 18.75 /s"/>
    <item value="64" symbol="75, 18.75, 9.375 /s"/>
  </list>
  <list id="pdo1">
    <item value="200" label="Not sent"/>
    <item value="386" label="Torque"/>
    <item value="394" label="Torque and speed"/>
    <item value="396" label="Torque and angle"/>
  </list>
  <list id="pdo2">
    <item value="200" label="Not sent"/>
    <item value="390" label="Torque"/>
    <item value="395" label="Torque and speed"/>
  </list>
  <list id="pdo3">
    <item value="200" label="Not sent"/>
    <item value="397" label="Rotor temperature"/>
    <item value="398" label="Power and rotor temperature"/>
  </list>
  <list id="pdo4">
    <item value="200" label="Not sent"/>
    <item value="392" label="Status of torque"/>
    <item value="399" label="Status of torque and speed"/>
  </list>
  <list id="torque-status">
    <item value="0" label="Value is valid"/>
    <item value="1" label="Above 120 %" fault="1" help="The shaft is overloaded. Reduce the torque."/>
    <item value="2" label="Below −120 %" fault="1" help="The shaft is overloaded. Reduce the torque."/>
    <item value="3" label="Rotor amplifier error" fault="1" help="Restart the device. If the error stays, have it serviced."/>
    <item value="4" label="Rotor compensation data lost" fault="1" help="Restart the device. If the error stays, have it serviced."/>
    <item value="5" label="Rotor calibration data lost" fault="1" help="Restart the device. If the error stays, have it serviced."/>
    <item value="6" label="Rotor did not start" fault="1" help="Restart the device. If the error stays, have it serviced."/>
    <item value="7" label="Rotor supply error" fault="1" help="Check the gap and the alignment between rotor and stator, and that no metal is near the antenna."/>
    <item value="8" label="Checksum error from the rotor" fault="1" help="Check the gap and the alignment between rotor and stator, and that no metal is near the antenna."/>
    <item value="9" label="Rotor not synchronised" fault="1" help="Check the gap and the alignment between rotor and stator, and that no metal is near the antenna."/>
    <item value="10" label="No signal from the rotor" fault="1" help="Check the gap and the alignment between rotor and stator, and that no metal is near the antenna."/>
    <item value="11" label="Antenna supply is good"/>
    <item value="12" label="Frequency output overflow" fault="1" help="Move the output's two scaling points further apart."/>
    <item value="13" label="Torque scaling error" fault="1" help="The value has too many digits. Use fewer decimal places or a larger unit."/>
    <item value="14" label="Frequency output scaling error" fault="1" help="Move the output's two scaling points further apart."/>
    <item value="15" label="Analog output scaling error" fault="1" help="Move the output's two scaling points further apart."/>
    <item value="16" label="EEPROM error" fault="1" help="Restart the device. If the error stays, have it serviced."/>
    <item value="17" label="Factory calibration lost" fault="1" help="Restart the device. If the error stays, have it serviced."/>
    <item value="18" label="PDOs cannot be sent" fault="1" help="The bus is too slow or too full. Lower the PDO rates, or raise the bit rate."/>
    <item value="19" label="Rotor too hot" fault="1" help="Let it cool, and look for the source of the heat."/>
    <item value="21" label="Display overflow" fault="1" help="The value has too many digits. Use fewer decimal places or a larger unit."/>
    <item value="24" label="Limit switch 1"/>
    <item value="25" label="Limit switch 2"/>
    <item value="26" label="Limit switch 3"/>
    <item value="27" label="Limit switch 4"/>
  </list>
  <list id="speed-status">
    <item value="0" label="Speed is valid"/>
    <item value="1" label="Angle is valid"/>
    <item value="2" label="Power is valid"/>
    <item value="4" label="Speed too high" fault="1" help="Reduce the speed."/>
    <item value="5" label="Speed too high backward" fault="1" help="Reduce the speed."/>
    <item value="6" label="Power overflow" fault="1" help="The value has too many digits. Use fewer decimal places or a larger unit."/>
    <item value="8" label="Counter overflow" fault="1" help="Set the angle to zero."/>
    <item value="9" label="Counter overflow backward" fault="1" help="Set the angle to zero."/>
    <item value="10" label="Increment error" fault="1" help="Clean the slotted disc and the sensor, and check their distance."/>
    <item value="11" label="Track error" fault="1" help="Clean the slotted disc and the sensor, and check their distance."/>
    <item value="12" label="Speed scaling error" fault="1" help="The value has too many digits. Use fewer decimal places or a larger unit."/>
    <item value="13" label="Angle scaling error" fault="1" help="The value has too many digits. Use fewer decimal places or a larger unit."/>
    <item value="14" label="Analog output scaling error" fault="1" help="Move the output's two scaling points further apart."/>
    <item value="15" label="Power scaling error" fault="1" help="The value has too many digits. Use fewer decimal places or a larger unit."/>
    <item value="16" label="EEPROM error" fault="1" help="Restart the device. If the error stays, have it serviced."/>
    <item value="17" label="Factory calibration lost" fault="1" help="Restart the device. If the error stays, have it serviced."/>
    <item value="24" label="Limit switch 1"/>
    <item value="25" label="Limit switch 2"/>
    <item value="26" label="Limit switch 3"/>
    <item value="27" label="Limit switch 4"/>
  </list>

  <group page="torque" title="Torque" owner="Torque" channel="1">
    <object at="3000/1" name="torque.value" type="f32" class="reading" unit="of:torque" label="Torque" help="After the first filter."/>
    <object at="3000/2" name="torque.slow" type="f32" class="reading" unit="of:torque" label="Torque, filter 2" help="After the second filter."/>
    <object at="2331/0" name="torque.name" type="string" length="16" label="Measuring point" help="A name of your choice." assumed="The manual gives no length; 16 characters are taken."/>
    <object at="2332/0" name="torque.unit" type="u16" codes="torque-units" factory="1624" order="3" label="Unit" help="The device converts its values."/>
    <object at="2333/0" name="torque.decimals" type="u16" max="5" factory="2" order="4" label="Decimal places" help="Sets the resolution of the values on the bus, and of the limit switches' levels."/>
    <object at="2334/0" name="torque.sign" type="u16" codes="signs" factory="135" risk="measure" label="Sign" help="Turns the direction of positive torque round."/>
    <object at="2513/0" name="torque.filter1" type="u16" codes="filters" factory="969" label="Filter 1" help="Lower is calmer, but slower. The dash turns it off."/>
    <object at="2514/0" name="torque.filter2" type="u16" codes="slow-filters" factory="927" label="Filter 2" help="For a second, calmer value."/>
    <object at="2511/0" name="torque.zero" type="u8" class="command" factory="1" risk="measure" daily="1" label="Set to zero" help="Makes the present torque read as zero."/>
    <object at="2512/1" name="torque.zero_value" type="f32" unit="of:torque" order="30" label="Zero value" help="Is subtracted from every measured value."/>
    <object at="2515/0" name="torque.shunt" type="u16" class="state" codes="off-on" risk="measure" label="Shunt" help="Detunes the bridge by a known amount, to check the chain. Takes effect at once."/>
  </group>
  <group page="speed" title="Speed" owner="Speed" channel="1">
    <object at="3001/1" name="speed.value" type="f32" class="reading" unit="of:speed" label="Speed" help="After the first filter."/>
    <object at="3001/2" name="speed.slow" type="f32" class="reading" unit="of:speed" label="Speed, filter 2" help="After the second filter."/>
    <object at="2341/0" name="speed.name" type="string" length="16" label="Measuring point" help="A name of your choice." assumed="The manual gives no length; 16 characters are taken."/>
    <object at="2342/0" name="speed.unit" type="u16" codes="speed-units" factory="1644" order="3" label="Unit" help="The device converts its values."/>
    <object at="2343/0" name="speed.decimals" type="u16" max="5" factory="1" order="4" label="Decimal places" help="Sets the resolution of the values on the bus, and of the limit switches' levels."/>
    <object at="2522/0" name="speed.sign" type="u16" codes="signs" factory="135" risk="measure" label="Sign" help="Turns the direction of positive speed round."/>
    <object at="2523/0" name="speed.filter1" type="u16" codes="filters" factory="969" label="Filter 1" help="Lower is calmer, but slower. The dash turns it off."/>
    <object at="2524/0" name="speed.filter2" type="u16" codes="slow-filters" factory="927" label="Filter 2" help="For a second, calmer value."/>
    <object at="2527/0" name="speed.pulses" type="u16" codes="pulses" factory="2140" risk="output" label="Pulse output" help="What the speed output gives."/>
  </group>
  <group page="angle" title="Angle" owner="Angle" channel="1">
    <object at="3002/1" name="angle.value" type="f32" class="reading" unit="of:angle" label="Angle" help="How far the shaft has turned."/>
    <object at="2532/0" name="angle.unit" type="u16" codes="angle-units" factory="1648" order="3" label="Unit" help="The device converts its values."/>
    <object at="2533/0" name="angle.decimals" type="u16" max="2" factory="1" order="4" label="Decimal places" help="Sets the resolution of the values on the bus."/>
    <object at="2537/0" name="angle.range" type="u16" codes="angle-ranges" factory="2150" label="Range" help="The span of one turn, and the direction in which it counts up."/>
    <object at="2536/0" name="angle.turns" type="u16" min="1" max="4" label="Turns" help="After so many the angle begins again."/>
    <object at="2535/0" name="angle.zeroing" type="u16" codes="angle-zeroing" factory="2123" label="Is set to zero" help="By the reference mark, or by the command below."/>
    <object at="2534/0" name="angle.zero" type="u8" class="command" factory="1" risk="measure" daily="1" label="Set to zero" help="Makes the present angle read as zero."/>
  </group>
  <group page="power" title="Power" owner="Power" channel="1">
    <object at="3003/1" name="power.value" type="f32" class="reading" unit="of:power" label="Power" help="Torque times speed."/>
    <object at="2542/0" name="power.unit" type="u16" codes="power-units" factory="1659" order="3" label="Unit" help="The device converts its values."/>
    <object at="2543/0" name="power.decimals" type="u16" max="3" factory="2" order="4" label="Decimal places" help="Sets the resolution of the values on the bus."/>
    <object at="2544/0" name="power.filter" type="u16" codes="power-filters" factory="927" label="Filter" help="Lower is calmer, but slower."/>
  </group>
  <group page="power" title="Rotor">
    <object at="300A/0" name="rotor.temperature" type="f32" class="reading" unit="°C" label="Rotor temperature" help="Measured in the turning part."/>
  </group>
  <group>
    <integer at="2000/1" of="torque.value" live="1"/>
    <integer at="2001/1" of="speed.value" live="1"/>
    <integer at="2002/1" of="angle.value" live="1"/>
    <integer at="2003/1" of="power.value" live="1"/>
    <integer at="200B/0" of="rotor.temperature" decimals="1" live="1"/>
    <integer at="2000/2" of="torque.slow"/>
    <integer at="2001/2" of="speed.slow"/>
    <object at="2010/1" name="torque.status" type="u32" class="reading" bits="torque-status" label="Status of torque" help="Errors and limit switches."/>
    <object at="2010/2" name="speed.status" type="u32" class="reading" bits="speed-status" label="Status of speed and angle" help="Errors and limit switches."/>
    <object at="2521/0" name="speed.decimals_again" type="u16" max="3" factory="1" order="4" yields="speed.decimals" label="Speed: decimal places, second place" help="The manual lists this setting twice." assumed="Both are taken to be one setting."/>
    <object at="2616/0" name="set.load" type="u16" class="command" min="1" max="4" risk="load" label="Load a set" help="Takes 1 to 4."/>
    <object at="2617/0" name="set.save" type="u16" class="command" min="1" max="4" risk="erase" label="Save as a set" help="Takes 1 to 4."/>
  </group>
  <repeat var="c" keys="torque speed" sub-step="1">
    <repeat var="n" to="4" index-step="16">
      <group page="limits" title="Torque, limit {n}|Speed, limit {n}" owner="Torque, limit {n}|Speed, limit {n}">
        <object at="2410/1" name="{c}.limit{n}.enabled" type="u16" codes="off-on" order="60" risk="output" label="Enabled" help="Lets the switch watch the value."/>
        <object at="2411/1" name="{c}.limit{n}.source" type="u16" codes="gross" factory="214" when="{c}.limit{n}.enabled=1" label="Source" help="The value to watch."/>
        <object at="2412/1" name="{c}.limit{n}.direction" type="u16" codes="limit-directions" factory="130" risk="output" when="{c}.limit{n}.enabled=1" label="Direction" help="On which side of the level the switch is on."/>
        <object at="2416/1" name="{c}.limit{n}.level" type="i32" unit="step:{c}" risk="output" when="{c}.limit{n}.enabled=1" label="Level" help="Where the switch turns on, in steps of the last decimal place."/>
        <object at="2417/1" name="{c}.limit{n}.hysteresis" type="i32" unit="step:{c}" min="0" when="{c}.limit{n}.enabled=1" label="Hysteresis" help="How far the value must come back before it turns off, in the same steps."/>
      </group>
    </repeat>
  </repeat>
  <group page="outputs" title="Frequency output" owner="Frequency output">
    <object at="2351/0" name="frequency.source" type="u16" codes="frequency-sources" factory="252" risk="output" label="Source" help="The value that the output follows."/>
    <object at="2352/0" name="frequency.mode" type="u16" codes="frequency-modes" factory="232" order="40" risk="output" label="Range" help="The frequencies that the output can give."/>
    <object at="2353/0" name="frequency.point1_value" type="f32" unit="of:torque" risk="output" label="Point 1: value" help="The value at the first point of the output's line."/>
    <object at="2355/0" name="frequency.point1_output" type="f32" unit="kHz" factory="10" risk="output" label="Point 1: output" help="What the output gives there." assumed="The manual names no unit; kHz is taken."/>
    <object at="2354/0" name="frequency.point2_value" type="f32" unit="of:torque" factory="1000" risk="output" label="Point 2: value" help="The value at the second point of the output's line."/>
    <object at="2356/0" name="frequency.point2_output" type="f32" unit="kHz" factory="15" risk="output" label="Point 2: output" help="What the output gives there." assumed="The manual names no unit; kHz is taken."/>
  </group>
  <group page="outputs" title="Analog output" owner="Analog output">
    <object at="2371/0" name="analog.source" type="u16" codes="analog-sources" factory="252" order="40" risk="output" label="Source" help="The value that the output follows."/>
    <object at="2373/0" name="analog.point1_value" type="f32" risk="output" label="Point 1: value" help="The value at the first point of the output's line, in the source's unit."/>
    <object at="2375/0" name="analog.point1_output" type="f32" unit="V" risk="output" label="Point 1: output" help="What the output gives there."/>
    <object at="2374/0" name="analog.point2_value" type="f32" factory="1000" risk="output" label="Point 2: value" help="The value at the second point of the output's line, in the source's unit."/>
    <object at="2376/0" name="analog.point2_output" type="f32" unit="V" factory="10" risk="output" label="Point 2: output" help="What the output gives there."/>
  </group>
  <group page="interfaces" title="PDOs">
    <object at="2274/0" name="can.divisor" type="u16" class="network" codes="divisors" factory="4" order="90" label="Rates" help="Of PDO 1, PDO 2, and PDOs 3 and 4. The fastest needs 1000 kbit/s."/>
    <object at="2275/0" name="can.pdo1" type="u16" class="network" codes="pdo1" factory="396" order="90" label="PDO 1" help="Values after the first filter."/>
    <object at="2276/0" name="can.pdo2" type="u16" class="network" codes="pdo2" factory="395" order="90" label="PDO 2" help="Values after the second filter."/>
    <object at="2277/0" name="can.pdo3" type="u16" class="network" codes="pdo3" factory="398" order="90" label="PDO 3" help="Slow values." assumed="Temperature alone is taken to be in the first four bytes."/>
    <object at="2278/0" name="can.pdo4" type="u16" class="network" codes="pdo4" factory="399" order="90" label="PDO 4" help="Status words."/>
    <object at="2273/0" name="can.autostart" type="u16" class="network" max="2" factory="1" order="90" risk="address" label="PDOs after switching on" help="Whether they flow without a start message." assumed="The manual gives both 0 and 1, and 1 and 2, for flowing and not, so this is offered by number."/>
  </group>
  <group page="interfaces" title="CAN">
    <object at="100B/0" name="canopen.node" type="u32" class="reading" factory="110" label="Node number" help="The device's address on the bus."/>
    <object at="100E/0" name="canopen.guard_id" type="u32" class="network" factory="1902" order="90" risk="address" link="can" label="Guarding identifier" help="The CAN identifier for node guarding."/>
    <object at="1014/0" name="canopen.emergency_id" type="u32" class="network" factory="238" order="90" risk="address" label="Emergency identifier" help="The CAN identifier of emergency messages."/>
  </group>
  <group page="device" title="Device">
    <object at="1008/0" name="canopen.name" type="string" length="32" class="reading" factory="T12" label="Maker's device name" help="The name that the device gives on the bus."/>
    <object at="2084/0" name="device.model" type="u16" class="reading" factory="5060" label="Model" help="5060 is the T12."/>
    <object at="2210/0" name="device.serial" type="string" length="32" class="reading" label="Rotor's number" help="Tells this device from all others in the archive."/>
    <object at="100A/0" name="device.firmware" type="string" length="32" class="reading" label="Firmware" help="The version of the device's software."/>
    <object at="1009/0" name="device.hardware" type="string" length="32" class="reading" label="Hardware" help="The version of the device's electronics."/>
    <object at="2201/0" name="device.stator_firmware" type="string" length="32" class="reading" label="Stator's firmware" help="The version of the stator's software."/>
    <object at="2202/0" name="device.logic_version" type="u16" class="reading" label="FPGA logic" help="The version of the FPGA's logic."/>
    <object at="2203/0" name="device.program_version" type="u32" class="reading" label="FPGA program" help="The version of the FPGA's program."/>
    <object at="2101/0" name="device.language" type="u16" class="system" codes="languages" factory="1500" label="Language" help="Of the device's own texts."/>
    <object at="2081/0" name="device.restart" type="u8" class="command" factory="1" risk="load" label="Restart" help="Measuring stops for a moment, and what is not saved is lost."/>
  </group>
</dictionary>
