<?xml version="1.0" encoding="UTF-8"?>
<!-- The objects of the MP85A family. docs/dictionary.md explains the attributes. -->
<dictionary family="MP85A">
  <model name="MP85A" code="5088" features="band io8" sets="31"/>
  <model name="MP85A-S" code="5090" features="switch io8" sets="31"/>
  <model name="MP85ADP" code="5089" features="band profibus" sets="31"/>
  <model name="MP85ADP-S" code="5091" features="switch profibus" sets="31"/>

  <page id="channel-x" title="Channel x"/>
  <page id="channel-y" title="Channel y"/>
  <page id="process" title="Process control"/>
  <page id="limits" title="Limit switches"/>
  <page id="io" title="Inputs and outputs"/>
  <page id="storage" title="Data storage"/>
  <page id="statistics" title="Counters"/>
  <page id="interfaces" title="Interfaces"/>
  <page id="device" title="Basic settings"/>

  <list id="off-on"><item value="0" label="Off"/><item value="1" label="On"/></list>
  <list id="on-off"><item value="0" label="On"/><item value="1" label="Off"/></list>
  <list id="fault"><item value="0" label="No error"/><item value="1" label="Error"/></list>
  <list id="models">
    <item value="5084" symbol="MP85"/><item value="5085" symbol="MP85DP"/>
    <item value="5088" symbol="MP85A"/><item value="5089" symbol="MP85ADP"/>
    <item value="5090" symbol="MP85A-S"/><item value="5091" symbol="MP85ADP-S"/>
  </list>
  <list id="units">
    <item value="1620" symbol="mm"/><item value="1621" symbol="cm"/><item value="1622" symbol="m"/>
    <item value="1623" symbol="inch"/><item value="1648" symbol="deg"/><item value="1649" symbol="rad"/>
    <item value="1610" symbol="N"/><item value="1611" symbol="kN"/><item value="1636" symbol="MN"/>
    <item value="1670" symbol="Nmm"/><item value="1655" symbol="Ncm"/><item value="1624" symbol="Nm"/>
    <item value="1625" symbol="kNm"/><item value="1626" symbol="ftlb"/><item value="1627" symbol="inlb"/>
    <item value="1654" symbol="inoz"/><item value="1603" symbol="g"/><item value="1604" symbol="kg"/>
    <item value="1605" symbol="T"/><item value="1606" symbol="kT"/><item value="1608" symbol="lb"/>
    <item value="1609" symbol="oz"/><item value="1661" symbol="s"/><item value="1668" symbol="min"/>
    <item value="1612" symbol="bar"/><item value="1613" symbol="mbar"/><item value="1614" symbol="Pa"/>
    <item value="1616" symbol="hPa"/><item value="1617" symbol="kPa"/><item value="1635" symbol="MPa"/>
    <item value="1618" symbol="psi"/><item value="1601" symbol="V"/><item value="1602" symbol="mA"/>
    <item value="1660" symbol="A" assumed="1"/><item value="1658" symbol="W"/><item value="1659" symbol="kW"/>
    <item value="1629" symbol="m/s"/><item value="1651" symbol="km/h"/><item value="1652" symbol="mph"/>
    <item value="1653" symbol="ft/s"/><item value="1650" symbol="rad/s"/><item value="1641" symbol="Hz"/>
    <item value="1642" symbol="kHz"/><item value="1643" symbol="1/s"/><item value="1644" symbol="rpm"/>
    <item value="1645" symbol="U/min"/><item value="1646" symbol="Imp"/><item value="1647" symbol="kImp"/>
    <item value="1656" symbol="l/h"/><item value="1657" symbol="l/min"/><item value="1631" symbol="%"/>
    <item value="1632" symbol="‰"/><item value="1633" symbol="ppm"/><item value="1634" symbol="S"/>
    <item value="1637" label="No unit"/>
  </list>
  <list id="transducers">
    <item value="350" label="Full bridge"/><item value="351" label="Half bridge"/><item value="380" symbol="LVDT"/>
    <item value="385" label="Potentiometer"/><item value="426" symbol="10 V"/><item value="525" label="Counter"/>
    <item value="580" symbol="SSI"/><item value="581" label="Time"/>
  </list>
  <list id="input-ranges">
    <item value="778" symbol="4 mV/V"/><item value="774" symbol="100 mV/V"/><item value="776" symbol="1000 mV/V"/>
  </list>
  <list id="excitation"><item value="13" label="2.5 V"/></list>
  <list id="test-result"><item value="3" label="Passed"/><item value="2" label="Failed"/></list>
  <list id="ssi-kinds"><item value="680" label="Single-turn"/><item value="681" label="Multi-turn"/></list>
  <list id="ssi-bits">
    <item value="690" label="12 bits"/><item value="691" label="13 bits"/>
    <item value="692" label="24 bits"/><item value="693" label="25 bits"/>
  </list>
  <list id="ssi-rates">
    <item value="1427" symbol="100 kBd"/><item value="1429" symbol="200 kBd"/>
    <item value="1421" symbol="500 kBd"/><item value="1424" symbol="1000 kBd"/>
  </list>
  <list id="ssi-codings"><item value="687" label="Gray code"/><item value="688" label="Binary code"/></list>
  <list id="filters">
    <item value="908" label="0.05 Hz"/><item value="914" label="0.1 Hz"/><item value="917" label="0.2 Hz"/>
    <item value="921" label="0.5 Hz"/><item value="927" symbol="1 Hz"/><item value="931" symbol="2 Hz"/>
    <item value="935" symbol="5 Hz"/><item value="941" symbol="10 Hz"/><item value="945" symbol="20 Hz"/>
    <item value="949" symbol="50 Hz"/><item value="955" symbol="100 Hz"/><item value="958" symbol="200 Hz"/>
    <item value="962" symbol="500 Hz"/><item value="969" symbol="1 kHz"/>
  </list>
  <list id="teds-searches">
    <item value="0" label="Never"/><item value="1" label="At power-on"/>
    <item value="2" label="After a transducer error"/><item value="3" label="At power-on and after an error"/>
  </list>
  <list id="teds-status">
    <item value="2" label="The TEDS unit does not convert" fault="1" help="The chip and the channel measure different quantities. Choose a matching unit, or take the unit from the chip."/>
    <item value="3" label="Excitation does not suit the transducer" fault="1" help="The chip asks for a voltage that the device cannot give. Use another transducer."/>
    <item value="4" label="Unknown TEDS unit" fault="1" help="The chip names a unit that the device lacks. Enter the scaling by hand."/>
    <item value="5" label="TEDS template not supported" fault="1" help="The device reads templates 11, 30, 33 and 39. Enter the scaling by hand."/>
    <item value="6" label="TEDS data unreadable" fault="1" help="The chip or its wiring is faulty. Check the leads; several chips in parallel cannot be read."/>
    <item value="12" label="Scaled from TEDS"/><item value="13" label="TEDS search finished"/><item value="14" label="TEDS found"/>
  </list>
  <list id="channel-summary">
    <item value="0" label="Measuring error"/><item value="2" label="Scaling error"/><item value="3" label="Memory error"/>
    <item value="4" label="Limit switch 1 on"/><item value="5" label="Limit switch 2 on"/>
    <item value="6" label="Limit switch 3 on"/><item value="7" label="Limit switch 4 on"/>
  </list>
  <list id="channel-status">
    <item value="0" label="Transducer error" fault="1" help="No valid signal arrives. Check the cable, the sense leads, the transducer's position and the type chosen for it."/>
    <item value="1" label="Converter overflow" fault="1" help="The signal exceeds the input range. Choose a wider range, or check the transducer."/>
    <item value="2" label="Gross value overflow" fault="1" help="The value has more digits than the device can show. Use one decimal place less, or remove a preload."/>
    <item value="3" label="Transducer test passed"/>
    <item value="8" label="Limit switch 1 on"/><item value="9" label="Limit switch 2 on"/>
    <item value="10" label="Limit switch 3 on"/><item value="11" label="Limit switch 4 on"/>
    <item value="12" label="Scaling error" fault="1" help="The scaling line is too steep or too flat. Check both points and the decimal places."/>
    <item value="13" label="EEPROM error" fault="1" help="The device could not read its EEPROM. Try again; if the error stays, have the device serviced."/>
    <item value="14" label="Flash error" fault="1" help="The device could not read its flash memory. Try again; if the error stays, have the device serviced."/>
    <item value="15" label="Factory calibration error" fault="1" help="The stored calibration is invalid. Switch off for half a minute; if the error stays, have the device serviced."/>
    <item value="16" label="CAN bus off" fault="1" help="The device left the bus after repeated errors. Check terminators and bit rates, then restart the devices one by one."/>
    <item value="17" label="CAN frames not accepted" fault="1" help="No other node acknowledges the process data. Check the bus set-up."/>
  </list>
  <list id="limit-directions"><item value="130" label="Above the level"/><item value="131" label="Below the level"/></list>
  <list id="limit-sources"><item value="214" label="Gross value"/></list>
  <list id="limit-triggers">
    <item value="0" label="Limit 1 x triggered"/><item value="1" label="Limit 1 y triggered"/>
    <item value="2" label="Limit 2 x triggered"/><item value="3" label="Limit 2 y triggered"/>
    <item value="4" label="Limit 3 x triggered"/><item value="5" label="Limit 3 y triggered"/>
    <item value="6" label="Limit 4 x triggered"/><item value="7" label="Limit 4 y triggered"/>
  </list>
  <list id="inputs">
    <item value="100" label="No input"/><item value="101" label="Input 1"/>
    <item value="102" label="Input 2" only="io8"/><item value="103" label="Input 3" only="io8"/>
    <item value="104" label="Input 4" only="io8"/><item value="105" label="Input 5" only="io8"/>
  </list>
  <list id="switch-inputs">
    <item value="100" label="No input"/><item value="101" label="Input 1"/><item value="102" label="Input 2"/>
    <item value="103" label="Input 3"/><item value="104" label="Input 4"/><item value="105" label="Input 5"/>
  </list>
  <list id="virtual-inputs">
    <item value="0" label="Input 2"/><item value="1" label="Input 3"/><item value="2" label="Input 4"/><item value="3" label="Input 5"/>
  </list>
  <list id="output-functions">
    <item value="200" label="No function"/>
    <item value="221" label="Limit 1 x"/><item value="222" label="Limit 2 x"/><item value="223" label="Limit 3 x"/><item value="224" label="Limit 4 x"/>
    <item value="241" label="Limit 1 y"/><item value="242" label="Limit 2 y"/><item value="247" label="Limit 3 y"/><item value="248" label="Limit 4 y"/>
    <item value="230" label="Error on channel x"/><item value="240" label="Error on channel y"/>
    <item value="249" label="Data word bit 0"/><item value="250" label="Data word bit 1"/><item value="251" label="Data word bit 2"/>
    <item value="252" label="Data word bit 3"/><item value="253" label="Data word bit 4"/><item value="254" label="Data word bit 5"/>
    <item value="255" label="Data word bit 6"/><item value="256" label="Data word bit 7"/>
    <item value="257" label="Transducer test x passed"/><item value="258" label="Transducer test y passed"/>
    <item value="290" label="Reset a piezoelectric sensor"/>
    <item value="2001" label="Process signal 2001" assumed="1"/><item value="2002" label="Process signal 2002" assumed="1"/>
    <item value="2003" label="Process signal 2003" assumed="1"/><item value="2004" label="Process signal 2004" assumed="1"/>
    <item value="2005" label="Process signal 2005" assumed="1"/><item value="2006" label="Process signal 2006" assumed="1"/>
    <item value="2007" label="Result valid"/><item value="2008" label="Memory card almost full"/>
    <item value="2009" label="Transfer memory almost full"/><item value="2010" label="Heartbeat (1 Hz)"/>
    <item value="2011" label="Window 1 OK"/><item value="2012" label="Window 2 OK"/><item value="2013" label="Window 3 OK"/>
    <item value="2014" label="Window 4 OK"/><item value="2015" label="Window 5 OK"/><item value="2016" label="Window 6 OK"/>
    <item value="2017" label="Window 7 OK"/><item value="2018" label="Window 8 OK"/><item value="2019" label="Window 9 OK"/>
    <item value="22000" label="Set number bit 0"/><item value="22001" label="Set number bit 1"/><item value="22002" label="Set number bit 2"/>
    <item value="22003" label="Set number bit 3"/><item value="22004" label="Set number bit 4"/>
    <item value="22100" label="Loading a parameter set"/>
  </list>
  <list id="output-logic"><item value="135" label="Positive"/><item value="136" label="Negative"/></list>
  <list id="data-word">
    <item value="0" label="Bit 0"/><item value="1" label="Bit 1"/><item value="2" label="Bit 2"/><item value="3" label="Bit 3"/>
    <item value="4" label="Bit 4"/><item value="5" label="Bit 5"/><item value="6" label="Bit 6"/><item value="7" label="Bit 7"/>
  </list>
  <list id="io-levels">
    <item value="8" label="Input 1"/><item value="9" label="Input 2" only="io8"/><item value="10" label="Input 3" only="io8"/>
    <item value="11" label="Input 4" only="io8"/><item value="12" label="Input 5" only="io8"/>
    <item value="0" label="Output 1"/><item value="1" label="Output 2"/><item value="2" label="Output 3"/><item value="3" label="Output 4"/>
    <item value="4" label="Output 5" only="io8"/><item value="5" label="Output 6" only="io8"/>
    <item value="6" label="Output 7" only="io8"/><item value="7" label="Output 8" only="io8"/>
  </list>
  <list id="keyboard"><item value="5" label="Unlocked"/><item value="4" label="Locked"/></list>
  <list id="updates"><item value="0" label="Allowed"/><item value="1" label="Only if confirmed on the device"/></list>
  <list id="sync"><item value="6700" label="Master"/><item value="6701" label="Slave"/></list>
  <list id="languages"><item value="1500" label="German"/><item value="1501" label="English"/><item value="1502" label="French"/></list>
  <list id="set-formats"><item value="0" symbol="XML"/><item value="1" label="Binary"/></list>
  <list id="can-rates">
    <item value="1409" symbol="10 kbit/s"/><item value="1411" symbol="20 kbit/s"/><item value="1413" symbol="50 kbit/s"/>
    <item value="1427" symbol="100 kbit/s"/><item value="1417" symbol="125 kbit/s"/><item value="1419" symbol="250 kbit/s"/>
    <item value="1421" symbol="500 kbit/s"/><item value="1424" symbol="1000 kbit/s"/>
  </list>
  <list id="pdo-formats"><item value="1253" label="32-bit integer"/><item value="1257" label="Floating point"/></list>
  <list id="profibus-states">
    <item value="0" label="Waiting for parameters"/><item value="1" label="Waiting for configuration"/>
    <item value="2" label="Exchanging data"/>
    <item value="3" label="Bus error" fault="1" help="The link to the master has failed. Check the cable, the terminators and the address."/>
  </list>
  <list id="card-states">
    <item value="0" label="Not used"/><item value="1" label="Starting"/><item value="2" label="Writing"/>
    <item value="3" label="Ready"/><item value="4" label="Stopped, may be removed"/><item value="5" label="No card"/>
    <item value="6" label="Card full" fault="1" help="Nothing more can be stored. Change the card or delete files."/>
    <item value="7" label="Card faulty" fault="1" help="The card was not recognised. Use a standard SD or MMC card of up to 2 GB with FAT16."/>
  </list>
  <list id="card-activities">
    <item value="0" label="Opening a file"/><item value="1" label="Writing a file"/><item value="2" label="Reading a file"/>
    <item value="3" label="Flushing"/><item value="4" label="Closing a file"/>
  </list>
  <list id="card-errors">
    <item value="0" label="No error" assumed="1"/>
    <item value="301" label="Wrong format" fault="1" help="Format the card with FAT16."/>
    <item value="302" label="Card missing" fault="1" help="Insert a card, or store somewhere else."/>
    <item value="303" label="Card faulty" fault="1" help="Replace the card."/>
    <item value="304" label="Card was changed" fault="1" help="Stop the card before you remove it, and start the new one."/>
    <item value="305" label="Access failed" fault="1" help="Check the card in a computer, or replace it."/>
    <item value="306" label="Card not identified" fault="1" help="Use a standard SD or MMC card of up to 2 GB."/>
    <item value="307" label="Card refused a command" fault="1" help="Start the card again, or replace it."/>
  </list>
  <list id="locations"><item value="6621" label="Memory card"/><item value="6622" label="Computer, over the link"/></list>
  <list id="storage-methods"><item value="6665" label="No data loss"/><item value="6666" label="Process-optimised"/></list>
  <list id="saved-results">
    <item value="6640" label="None"/><item value="6641" label="All"/><item value="6642" label="NOK only"/><item value="6643" label="OK only"/>
  </list>
  <list id="saved-curves">
    <item value="6644" label="None"/><item value="6645" label="All"/><item value="6646" label="NOK only"/>
    <item value="6641" label="Code 6641" assumed="1"/>
  </list>
  <list id="kept-curves"><item value="6641" label="All"/><item value="6647" label="Code 6647" assumed="1"/></list>
  <list id="file-formats"><item value="1251" symbol="ASCII"/><item value="6661" symbol="Q-DAS"/></list>
  <list id="file-info"><item value="0" label="File opened"/><item value="1" label="Last piece"/><item value="2" label="Append"/></list>
  <list id="statistics-items">
    <item value="0" label="Processes"/><item value="1" label="OK processes"/><item value="2" label="OK results of the window"/>
    <item value="3" label="Count in the class"/><item value="4" label="Mean"/><item value="5" label="Standard deviation"/>
    <item value="6" label="Extreme"/><item value="7" label="NOK results of the window"/>
  </list>
  <list id="methods">
    <item value="2040" label="Windows"/><item value="2041" label="Tolerance band" only="band"/><item value="2045" label="Envelope" only="band"/>
  </list>
  <list id="window-errors">
    <item value="0" label="No window"/><item value="1" label="Too many windows"/><item value="2" label="The window exists already"/>
    <item value="3" label="The window does not exist"/><item value="4" label="The window cannot be deleted"/>
    <item value="5" label="No such window number"/>
  </list>
  <list id="window-kinds"><item value="1" label="Alarm window"/><item value="2" label="Range window"/><item value="4" label="Tolerance window"/></list>
  <list id="window-mode">
    <item value="0" label="Active"/><item value="1" label="Real time"/><item value="3" label="Rectangle"/>
    <item value="4" label="Relative x"/><item value="5" label="Relative y"/><item value="6" label="In sequence"/>
    <item value="8" label="Curve assessment"/><item value="9" label="Mean of x"/><item value="10" label="Mean of y"/>
    <item value="11" label="Switch test" only="switch"/><item value="12" label="Haptic test" only="switch"/>
    <item value="13" label="Left out of the total"/>
  </list>
  <list id="window-side"><item value="0" label="Entry"/><item value="1" label="Exit"/><item value="2" label="Classes"/></list>
  <list id="window-detail">
    <item value="0" label="Entry error"/><item value="1" label="Exit error"/><item value="4" label="x too small"/>
    <item value="5" label="x too big"/><item value="6" label="y too small"/><item value="7" label="y too big"/>
    <item value="8" label="Chatter" only="switch"/><item value="9" label="No switching" only="switch"/>
    <item value="12" label="Exit before entry"/><item value="15" label="OK"/>
  </list>
  <list id="window-status">
    <item value="1" label="First entry"/><item value="2" label="Curve not inside"/>
    <item value="3" label="Curve inside"/><item value="4" label="Curve has left"/>
  </list>
  <list id="window-results">
    <item value="0" label="Window 1 OK"/><item value="1" label="Window 2 OK"/><item value="2" label="Window 3 OK"/>
    <item value="3" label="Window 4 OK"/><item value="4" label="Window 5 OK"/><item value="5" label="Window 6 OK"/>
    <item value="6" label="Window 7 OK"/><item value="7" label="Window 8 OK"/><item value="8" label="Window 9 OK"/>
    <item value="15" label="All OK"/>
  </list>
  <list id="haptic-checks">
    <item value="0" label="Switch test"/><item value="1" label="Actuating force"/><item value="2" label="Return force"/>
    <item value="3" label="Force difference"/><item value="4" label="Travel difference"/>
    <item value="5" label="Force per travel"/><item value="6" label="Click ratio"/>
  </list>
  <list id="haptic-errors">
    <item value="0" label="Actuating force"/><item value="1" label="Return force"/><item value="2" label="Force difference"/>
    <item value="3" label="Travel difference"/><item value="4" label="Force per travel"/><item value="5" label="Click ratio"/>
  </list>
  <list id="event-directions"><item value="1" label="Switched off"/><item value="2" label="Switched on"/></list>
  <list id="sequence"><item value="1" label="Once the curve is in the previous one"/><item value="2" label="Once the curve has left the previous one"/></list>
  <list id="relative-mode">
    <item value="0" label="x from the curve's end"/><item value="1" label="x from a rising edge"/>
    <item value="3" label="y from window 2's maximum"/><item value="4" label="y from window 2's mean"/>
  </list>
  <list id="start-conditions">
    <item value="0" label="External signal"/><item value="1" label="x falls below"/><item value="2" label="x rises above"/>
    <item value="3" label="y falls below"/><item value="4" label="y rises above"/><item value="5" label="x below and y below"/>
    <item value="6" label="x below and y above"/><item value="7" label="x above and y below"/><item value="8" label="x above and y above"/>
  </list>
  <list id="stop-conditions">
    <item value="0" label="External signal"/><item value="1" label="Standstill"/><item value="2" label="x falls below"/>
    <item value="3" label="x rises above"/><item value="4" label="y falls below"/><item value="5" label="y rises above"/>
    <item value="6" label="x below and y below"/><item value="7" label="x below and y above"/>
    <item value="8" label="x above and y below"/><item value="9" label="x above and y above"/><item value="10" label="x runs back"/>
  </list>
  <list id="end-conditions">
    <item value="0" label="External signal, or start condition gone"/><item value="1" label="x falls below"/><item value="2" label="x rises above"/>
    <item value="3" label="y falls below"/><item value="4" label="y rises above"/><item value="5" label="x below and y below"/>
    <item value="6" label="x below and y above"/><item value="7" label="x above and y below"/><item value="8" label="x above and y above"/>
  </list>
  <list id="reasons">
    <item value="0" label="None"/><item value="2" label="Time limit reached"/><item value="3" label="Overshoot time over"/>
    <item value="4" label="External stop"/><item value="6" label="Standstill"/><item value="7" label="Curve memory full"/>
    <item value="8" label="x ran back"/><item value="9" label="Too many switchings"/><item value="11" label="Alarm: x too big"/>
    <item value="12" label="Alarm: x too small"/><item value="13" label="Alarm: y too big"/><item value="14" label="Alarm: y too small"/>
    <item value="15" label="Left the range window"/>
  </list>
  <list id="process-status">
    <item value="0" label="Process running"/><item value="1" label="Initialised"/><item value="3" label="Stopped"/>
    <item value="4" label="Calculating"/><item value="5" label="Ready"/><item value="6" label="In overshoot time"/>
    <item value="10" label="Result valid"/><item value="12" label="Result OK"/><item value="13" label="Result NOK"/>
    <item value="14" label="Real-time OK"/><item value="15" label="Real-time NOK"/>
  </list>
  <list id="device-status">
    <item value="0" label="Reserving memory"/><item value="2" label="Storing data"/><item value="4" label="In overshoot time"/>
    <item value="8" label="Card state, bit 0"/><item value="9" label="Card state, bit 1"/><item value="10" label="Card state, bit 2"/>
    <item value="13" label="Heartbeat"/><item value="14" label="Loading a parameter set"/>
  </list>
  <list id="process-errors">
    <item value="1" label="Out of memory" fault="1" help="Process data is not taken away fast enough. Check the card or the link, or store less."/>
    <item value="4" label="EEPROM error" fault="1" help="The device could not read its EEPROM. Try again; if the error stays, have the device serviced."/>
    <item value="5" label="Flash error" fault="1" help="The device could not read its flash memory. Try again; if the error stays, have the device serviced."/>
    <item value="6" label="Parameter file has a wrong length" fault="1" help="Writing a set to the card went wrong. Save it again."/>
    <item value="7" label="Memory card access failed" fault="1" help="Check the card in a computer, or replace it."/>
    <item value="8" label="Memory card almost full" fault="1" help="Less than 5 MB is free. Change the card or delete files."/>
    <item value="9" label="Memory card full" fault="1" help="With “No data loss” the press stands still. Change the card."/>
    <item value="10" label="Transfer memory almost full" fault="1" help="Less than 16 kB is free because files are not being fetched. Check the storage location."/>
    <item value="11" label="No Ethernet link" fault="1" help="Check the network cable and the switch."/>
    <item value="12" label="No TCP connection" fault="1" help="No program is connected to take the data. Connect one, or store on the card."/>
    <item value="13" label="TCP connection interrupted" fault="1" help="The network dropped out for a while. Check its load and cabling."/>
    <item value="14" label="No memory card" fault="1" help="Insert a card, or store somewhere else."/>
  </list>

  <repeat var="c" keys="x y" sub-step="1">
    <group page="channel-{c}" title="Transducer" owner="Channel {c}" channel="1">
      <object at="291B/1" name="{c}.name" type="string" length="17" class="system" plain="1" factory="Displacement|Force" label="Name" help="Titles this channel's axis and its column in curve files."/>
      <object at="2132/1" name="{c}.transducer" type="u16" codes="transducers" factory="350" order="1" label="Type" help="The kind of transducer that is wired to this channel."/>
      <object at="2133/1" name="{c}.input_range" type="u16" codes="input-ranges" factory="778" order="2" when="{c}.transducer=350,351,380,385" label="Input range" help="The largest signal that the amplifier takes."/>
      <object at="2131/1" name="{c}.excitation" type="u16" class="reading" codes="excitation" factory="13" when="{c}.transducer=350,351,380,385" label="Excitation" help="The voltage that feeds the bridge."/>
      <object at="2134/1" name="{c}.sensor" type="u16" codes="off-on" factory="1" when="{c}.transducer=350,351,380,385,426,525,580" label="Sensor connected" help="Turn off when nothing is wired to this channel."/>
      <object at="2135/1" name="{c}.identification" type="u16" codes="off-on" when="{c}.transducer=350,351,380,385,426" label="Transducer identification" help="Lets the device identify the connected transducer."/>
      <object at="213A/1" name="{c}.direction" type="u16" codes="off-on" when="{c}.transducer=525" label="Detect direction" help="Uses the encoder's second track to count up and down."/>
      <object at="213B/1" name="{c}.zero_index" type="u16" codes="off-on" when="{c}.transducer=525" label="Zero index" help="Uses the encoder's reference pulse."/>
      <object at="2170/1" name="{c}.ssi_kind" type="u16" codes="ssi-kinds" factory="680" when="{c}.transducer=580" label="SSI encoder" help="Whether the encoder counts beyond one turn."/>
      <object at="2171/1" name="{c}.ssi_bits" type="u16" codes="ssi-bits" factory="690" when="{c}.transducer=580" label="SSI resolution" help="The length of the encoder's data word."/>
      <object at="2174/1" name="{c}.ssi_coding" type="u16" codes="ssi-codings" factory="687" when="{c}.transducer=580" label="SSI coding" help="How the encoder codes its position."/>
    </group>
    <group page="channel-{c}" title="Unit and scaling" owner="Channel {c}" channel="1">
      <object at="2122/1" name="{c}.unit" type="u16" codes="units" factory="1620|1611" order="3" label="Unit" help="Names the unit only: scaling, windows and levels keep their numbers."/>
      <object at="2120/1" name="{c}.decimals" type="u16" min="0" max="5" factory="3" order="4" label="Decimal places" help="Sets the resolution of the display and of integer values on the bus."/>
      <object at="3150/1" name="{c}.point1_signal" type="f32" unit="signal:{c}" order="20" when="{c}.transducer=350,351,380,385,426,525,580" label="Point 1: signal" help="The transducer's signal at the first point of the scaling line."/>
      <object at="3160/1" name="{c}.point1_value" type="f32" unit="{c}" order="20" when="{c}.transducer=350,351,380,385,426,525,580" label="Point 1: value" help="What the first point's signal stands for."/>
      <object at="3151/1" name="{c}.point2_signal" type="f32" unit="signal:{c}" factory="2" order="20" when="{c}.transducer=350,351,380,385,426,525,580" label="Point 2: signal" help="The signal at the second point, such as the data sheet's sensitivity."/>
      <object at="3161/1" name="{c}.point2_value" type="f32" unit="{c}" factory="20|10" order="20" when="{c}.transducer=350,351,380,385,426,525,580" label="Point 2: value" help="What the second point's signal stands for, such as the nominal load."/>
      <object at="316E/1" name="{c}.range_start" type="f32" unit="{c}" order="25" label="Measuring range from" help="The smallest value in use; the alarm and range windows can be adapted to it."/>
      <object at="316F/1" name="{c}.range_end" type="f32" unit="{c}" factory="20|10" order="25" label="Measuring range to" help="The largest value in use; the alarm and range windows can be adapted to it."/>
    </group>
    <group page="channel-{c}" title="Zero and shunt" owner="Channel {c}" channel="1">
      <object at="3000/1" name="{c}.value" type="f32" live="1" class="reading" unit="{c}" label="Measured value" help="The gross value right now."/>
      <object at="2600/1" name="{c}.zero" daily="1" type="u8" class="command" factory="1" risk="measure" label="Set to zero" help="Makes the present load read as the reference zero."/>
      <object at="3181/1" name="{c}.zero_value" type="f32" unit="{c}" order="30" label="Zero value" help="Is subtracted from every measured value."/>
      <object at="3182/1" name="{c}.zero_target" type="f32" unit="{c}" order="30" label="Reference zero" help="The value that is shown after setting to zero."/>
      <object at="2139/1" name="{c}.shunt" type="u16" class="state" codes="off-on" risk="measure" when="{c}.transducer=350,351" label="Shunt" help="Detunes the bridge by a known amount, to check the chain. Takes effect at once."/>
    </group>
    <group page="channel-{c}" title="Transducer test" owner="Channel {c}" channel="1">
      <object at="315C/1" name="{c}.test_target" type="f32" unit="{c}" label="Expected value" help="What the channel should read when it is tested."/>
      <object at="315B/1" name="{c}.test_tolerance" type="f32" unit="{c}" min="0" label="Allowed deviation" help="How far the reading may lie from the expected value."/>
      <object at="215A/1" name="{c}.test_teach" type="u16" class="command" factory="1" risk="measure" label="Expect the present value" help="Takes the present reading as the expected value."/>
      <object at="2159/1" name="{c}.test" type="u16" class="command" factory="1" risk="output" label="Test now" help="Compares the present reading with the expected value."/>
      <object at="215D/1" name="{c}.test_result" type="u16" class="reading" codes="test-result" label="Result" help="The outcome of the last transducer test."/>
    </group>
    <group page="channel-{c}" title="TEDS" owner="Channel {c}" channel="1" when="{c}.transducer=350,351,380,385,426">
      <object at="21AC/1" name="{c}.teds_search" type="u16" codes="teds-searches" label="Read automatically" help="When the device scales itself from the transducer's data chip."/>
      <object at="21AB/1" name="{c}.teds_unit" type="u16" class="system" codes="off-on" factory="1" label="Take the unit from the chip" help="When off, the chip's data is converted to this channel's unit."/>
      <object at="21AE/1" name="{c}.teds_read" type="u16" class="command" access="wo" factory="1" risk="measure" label="Read the chip now" help="Replaces the scaling with the data in the transducer."/>
      <object at="21AA/1" name="{c}.teds_status" type="u16" class="reading" bits="teds-status" label="TEDS status" help="How the last search for a chip went."/>
    </group>
    <group owner="Channel {c}" channel="1">
      <object at="2011/1" name="{c}.status" type="u32" class="reading" bits="channel-status" label="Status" help="The channel's errors and limit switches."/>
      <object at="2010/1" name="{c}.status_summary" type="u8" class="reading" bits="channel-summary" label="Status summary" help="The status byte that travels with process data."/>
      <object at="215E/1" name="{c}.measure_point1" type="u16" class="command" factory="1" risk="measure" label="Measure point 1" help="Takes the present signal as the first point's signal."/>
      <object at="215F/1" name="{c}.measure_point2" type="u16" class="command" factory="1" risk="measure" label="Measure point 2" help="Takes the present signal as the second point's signal."/>
      <object at="3140/1" name="{c}.span_zero_signal" type="f32" unit="signal:{c}" order="20" yields="{c}.point1_signal" label="Transducer zero: signal" help="The scaling line as zero and span: the signal without load."/>
      <object at="3141/1" name="{c}.span_zero_value" type="f32" unit="{c}" order="20" yields="{c}.point1_signal" label="Transducer zero: value" help="The scaling line as zero and span: the value without load."/>
      <object at="3142/1" name="{c}.span_signal" type="f32" unit="signal:{c}" factory="2" order="20" yields="{c}.point1_signal" label="Sensitivity: signal" help="The scaling line as zero and span: the signal's rise at nominal load."/>
      <object at="3143/1" name="{c}.span_value" type="f32" unit="{c}" factory="20|10" order="20" yields="{c}.point1_signal" label="Sensitivity: value" help="The scaling line as zero and span: the nominal load."/>
      <integer at="2000/1" of="{c}.value"/>
      <integer at="2140/1" of="{c}.span_zero_signal" assumed="Signals are taken to be scaled by the decimal places, like values."/>
      <integer at="2141/1" of="{c}.span_zero_value"/>
      <integer at="2142/1" of="{c}.span_signal" assumed="Signals are taken to be scaled by the decimal places, like values."/>
      <integer at="2143/1" of="{c}.span_value"/>
      <integer at="2150/1" of="{c}.point1_signal" assumed="Signals are taken to be scaled by the decimal places, like values."/>
      <integer at="2151/1" of="{c}.point2_signal" assumed="Signals are taken to be scaled by the decimal places, like values."/>
      <integer at="2160/1" of="{c}.point1_value"/>
      <integer at="2161/1" of="{c}.point2_value"/>
      <integer at="2181/1" of="{c}.zero_value"/>
      <integer at="2182/1" of="{c}.zero_target"/>
    </group>
  </repeat>
  <group page="channel-x channel-y" title="Both channels" channel="1">
    <object at="2191/0" name="filter" type="u16" codes="filters" factory="955" fallback="2190" label="Low-pass filter" help="Smooths both signals, and sets how often they are sampled."/>
    <object at="2173/0" name="ssi_rate" type="u16" codes="ssi-rates" factory="1427" when="x.transducer=580 y.transducer=580" label="SSI clock" help="The clock rate for SSI encoders on either channel."/>
  </group>

  <group page="process" title="Start">
    <object at="2950/35" name="start.condition" type="u16" codes="start-conditions" order="60" label="Start condition" help="What begins the recording of a curve."/>
    <object at="2950/36" name="start.x" type="f32" unit="x" when="start.condition=1,2,5,6,7,8" label="Start level x" help="x must first be 1 percent of the range window away from this level."/>
    <object at="2950/37" name="start.y" type="f32" unit="y" when="start.condition=3,4,5,6,7,8" label="Start level y" help="y must first be 1 percent of the range window away from this level."/>
  </group>
  <group page="process" title="Stop">
    <object at="2950/7" name="stop.condition" type="u16" codes="stop-conditions" order="60" label="Stop condition" help="What stops the recording, so that the curve is judged."/>
    <object at="2950/11" name="stop.x" type="f32" unit="x" when="stop.condition=2,3,6,7,8,9" label="Stop level x" help="x must first be 5 percent of the range window away from this level."/>
    <object at="2950/12" name="stop.y" type="f32" unit="y" when="stop.condition=4,5,6,7,8,9" label="Stop level y" help="y must first be 5 percent of the range window away from this level."/>
    <object at="2950/13" name="stop.overshoot_time" type="f32" unit="s" min="0" when="stop.condition=2,3,4,5,6,7,8,9" label="Overshoot time" help="How long recording goes on after the stop level is passed."/>
    <object at="2950/8" name="stop.standstill_band" type="f32" unit="x" min="0" factory="0.01" when="stop.condition=1" assumed="The manual is unclear; this is taken as the movement that still counts as standing." label="Standstill band" help="x stands still while it stays within this distance."/>
    <object at="2950/10" name="stop.standstill_time" type="f32" unit="s" min="0" factory="0.1" when="stop.condition=1" label="Standstill time" help="How long x must stand still."/>
    <object at="2950/4" name="stop.max_time" type="f32" unit="s" min="0" factory="60" label="Time limit" help="Recording stops after this time, whatever else happens."/>
  </group>
  <group page="process" title="End">
    <object at="2950/44" name="end.condition" type="u16" codes="end-conditions" order="60" since="2.12" label="End condition" help="The device is not ready for the next part until this is met."/>
    <object at="2950/45" name="end.x" type="f32" unit="x" when="end.condition=1,2,5,6,7,8" since="2.12" label="End level x" help="x must first be 5 percent of the range window away from this level."/>
    <object at="2950/46" name="end.y" type="f32" unit="y" when="end.condition=3,4,5,6,7,8" since="2.12" label="End level y" help="y must first be 5 percent of the range window away from this level."/>
  </group>
  <group page="process" title="Data reduction">
    <object at="2950/14" name="increment.x" type="f32" unit="x" min="0" factory="0.02" label="Increment x" help="A point is kept when x has moved this far. Aim for 200 to 4,000 points."/>
    <object at="2950/15" name="increment.y" type="f32" unit="y" min="0" factory="0.02" label="Increment y" help="A point is kept when y has moved this far. Aim for 200 to 4,000 points."/>
  </group>
  <group page="process" title="Relative windows and sequence">
    <object at="2950/20" name="relative.mode" type="u16" bits="relative-mode" factory="2" label="References" help="With nothing chosen, x counts from a falling edge and y from window 2's minimum."/>
    <object at="2950/21" name="relative.threshold" type="f32" unit="y" label="Edge level" help="The x at which y reaches this level is the reference."/>
    <object at="2950/24" name="relative.target" type="f32" unit="x" label="Reference position" help="What the reference is called on the relative x axis."/>
    <object at="2950/42" name="sequence.mode" type="u16" codes="sequence" factory="2" label="Next window in sequence" help="When a window in the sequence begins to watch the curve."/>
  </group>
  <group>
    <object at="2904/0" name="method" type="u16" codes="methods" factory="2040" order="70" label="Assessment" help="Whether curves are judged by windows, a tolerance band or an envelope."/>
    <object at="2902/0" name="process.start" daily="1" type="u16" class="command" factory="1" risk="start" label="Start" help="Starts a process by hand. Only Stop or the external signal ends it."/>
    <object at="2950/30" name="process.stop" daily="1" type="u16" class="command" factory="1" anytime="1" label="Stop" help="Ends the running process."/>
    <object at="2950/2" name="process.status" type="u16" class="reading" bits="process-status" label="Process status" help="Where the process stands, and its verdict."/>
    <object at="2950/34" name="device.status" type="u16" class="reading" bits="device-status" label="Device status" help="What the device is busy with. Bits 8 to 10 repeat the card's state."/>
    <object at="2950/3" name="process.errors" type="u16" class="state" bits="process-errors" anytime="1" label="Process errors" help="Errors of memory, card and network."/>
    <object at="2950/5" name="process.alarm" type="u16" class="reading" codes="reasons" label="Reason for alarm" help="Where the last curve left the alarm window."/>
    <object at="2950/6" name="process.end_reason" type="u16" class="reading" codes="reasons" label="Reason for ending" help="What stopped the last recording."/>
    <object at="2950/32" name="process.window_results" type="u16" class="reading" bits="window-results" label="Window results" help="One bit for each tolerance window that was OK."/>
    <object at="2950/16" name="process.last_x" type="f32" class="reading" unit="x" label="Last x" help="x at the end of the last curve."/>
    <object at="2950/17" name="process.last_y" type="f32" class="reading" unit="y" label="Last y" help="y at the end of the last curve."/>
    <object at="2950/18" name="process.overshoot_x" type="f32" class="reading" unit="x" label="Overshoot x" help="The x reached during the overshoot time."/>
    <object at="2950/19" name="process.overshoot_y" type="f32" class="reading" unit="y" label="Overshoot y" help="The y reached during the overshoot time."/>
    <object at="2950/22" name="relative.x_reference" type="f32" class="reading" unit="x" label="Reference x" help="Where the last curve's x reference lay."/>
    <object at="2950/23" name="relative.y_reference" type="f32" class="reading" unit="y" label="Reference y" help="Where the last curve's y reference lay."/>
    <object at="2950/25" name="relative.x_offset" type="f32" class="reading" unit="x" label="Offset x" help="How far the x-relative windows were moved."/>
    <object at="2950/26" name="relative.y_offset" type="f32" class="reading" unit="y" label="Offset y" help="How far the y-relative windows were moved."/>
    <object at="2030/1" name="curve.count" type="u16" class="state" anytime="1" label="Points to upload" help="How many points the next read of the curve returns."/>
    <object at="2030/2" name="curve.first" type="u16" class="state" anytime="1" assumed="The first point is taken to be number 0." label="First point to upload" help="Where the next read of the curve begins."/>
    <object at="2030/3" name="curve.data" type="domain" length="1200" class="reading" consumes="1" assumed="Each point is taken to be x, y and time as floats; this is checked on every curve." label="Curve data" help="A piece of the curve memory."/>
    <object at="2030/4" name="curve.points" type="u16" class="reading" label="Points stored" help="How many points the curve memory holds now."/>
    <object at="2030/5" name="curve.capacity" type="u16" class="reading" factory="4000" label="Size of the curve memory" help="How many points a curve can have."/>
    <object at="2910/0" name="window.create" type="u16" class="command" min="1" max="11" label="Create a window" help="1 is the alarm window, 2 the range window, 3 to 11 the tolerance windows."/>
    <object at="2911/0" name="window.delete" type="u16" class="command" min="1" max="11" risk="erase" label="Delete a window" help="1 is the alarm window, 2 the range window, 3 to 11 the tolerance windows."/>
    <object at="2912/0" name="window.activate" type="u16" class="command" min="1" max="11" label="Activate a window" help="Puts a window's written settings into force."/>
    <object at="2915/0" name="window.error" type="i8" class="state" codes="window-errors" assumed="The codes are taken to count from 0 in the manual's order." label="Window error" help="Why the last window command failed."/>
  </group>

  <repeat var="w" keys="alarm range window1 window2 window3 window4 window5 window6 window7 window8 window9" index-step="1">
    <group owner="Alarm window|Range window|Window 1|Window 2|Window 3|Window 4|Window 5|Window 6|Window 7|Window 8|Window 9" window="1">
      <object at="2941/1" name="{w}.kind" type="u16" class="reading" codes="window-kinds" factory="1|2|4" label="Kind" help="Whether this is the alarm, the range or a tolerance window."/>
      <object at="2941/2" name="{w}.name" type="string" length="17" label="Name" help="Says what the window checks."/>
      <object at="2941/3" name="{w}.bottom_left_x" type="f32" unit="x" label="Bottom left x" help="A corner of the window."/>
      <object at="2941/4" name="{w}.bottom_left_y" type="f32" unit="y" label="Bottom left y" help="A corner of the window."/>
      <object at="2941/5" name="{w}.bottom_right_x" type="f32" unit="x" label="Bottom right x" help="A corner of the window."/>
      <object at="2941/6" name="{w}.bottom_right_y" type="f32" unit="y" label="Bottom right y" help="A corner of the window."/>
      <object at="2941/7" name="{w}.top_left_x" type="f32" unit="x" label="Top left x" help="A corner of the window."/>
      <object at="2941/8" name="{w}.top_left_y" type="f32" unit="y" label="Top left y" help="A corner of the window."/>
      <object at="2941/9" name="{w}.top_right_x" type="f32" unit="x" label="Top right x" help="A corner of the window."/>
      <object at="2941/10" name="{w}.top_right_y" type="f32" unit="y" label="Top right y" help="A corner of the window."/>
      <object at="2941/13" name="{w}.mode" type="u16" bits="window-mode" label="Mode" help="Whether the window is active, and how it judges."/>
      <object at="2941/14" name="{w}.left" type="u16" bits="window-side" label="Left side" help="Whether the curve may enter or leave here."/>
      <object at="2941/15" name="{w}.right" type="u16" bits="window-side" label="Right side" help="Whether the curve may enter or leave here."/>
      <object at="2941/16" name="{w}.bottom" type="u16" bits="window-side" label="Bottom side" help="Whether the curve may enter or leave here."/>
      <object at="2941/17" name="{w}.top" type="u16" bits="window-side" label="Top side" help="Whether the curve may enter or leave here."/>
      <repeat var="k" keys="bottom_left bottom_right top_left top_right" sub-step="2">
        <object at="2941/18" name="{w}.moved_{k}_x" type="f32" class="state" unit="x" label="Moved corner x" help="Where a corner lay in the last process, offsets included."/>
        <object at="2941/19" name="{w}.moved_{k}_y" type="f32" class="state" unit="y" label="Moved corner y" help="Where a corner lay in the last process, offsets included."/>
      </repeat>
      <object at="2941/30" name="{w}.detail" type="u16" class="reading" bits="window-detail" label="Result" help="Whether the last curve met the window, and why not."/>
      <object at="2941/31" name="{w}.status" type="u16" class="reading" codes="window-status" label="Status" help="Whether the last curve reached the window and left it."/>
      <object at="2941/32" name="{w}.x_mean" type="f32" class="reading" unit="x" label="x mean" help="The mean x of the points in the window."/>
      <object at="2941/33" name="{w}.y_mean" type="f32" class="reading" unit="y" label="y mean" help="The mean y of the points in the window."/>
      <object at="2941/34" name="{w}.y_min" type="f32" class="reading" unit="y" label="y min" help="The smallest y in the window."/>
      <object at="2941/35" name="{w}.x_at_y_min" type="f32" class="reading" unit="x" label="x at y min" help="Where y was smallest."/>
      <object at="2941/36" name="{w}.y_max" type="f32" class="reading" unit="y" label="y max" help="The largest y in the window."/>
      <object at="2941/37" name="{w}.x_at_y_max" type="f32" class="reading" unit="x" label="x at y max" help="Where y was largest."/>
      <object at="2941/38" name="{w}.x_min" type="f32" class="reading" unit="x" label="x min" help="The smallest x in the window."/>
      <object at="2941/39" name="{w}.y_at_x_min" type="f32" class="reading" unit="y" label="y at x min" help="y where x was smallest."/>
      <object at="2941/40" name="{w}.x_max" type="f32" class="reading" unit="x" label="x max" help="The largest x in the window."/>
      <object at="2941/41" name="{w}.y_at_x_max" type="f32" class="reading" unit="y" label="y at x max" help="y where x was largest."/>
    </group>
  </repeat>
  <repeat var="n" to="9" index-step="1" only="switch">
    <group owner="Window {n}" window="1">
      <object at="2943/42" name="window{n}.switching" type="u16" max="31" factory="17" assumed="Bits 0 to 3 are taken as the input's number, 1 to 5." label="Switching" help="The input to watch; add 16 to expect switching on."/>
      <object at="2943/61" name="window{n}.allow_chatter" type="u16" codes="off-on" label="Allow chatter" help="Passes a switch that switches more than once in the window."/>
      <object at="2943/53" name="window{n}.haptic_checks" type="f32" bits="haptic-checks" assumed="Taken as a float or a 16-bit integer, by the length of the reply." label="Haptic checks" help="Which haptic values must keep their limits."/>
      <object at="2943/43" name="window{n}.fa_min" type="f32" unit="y" label="Actuating force, min" help="The lower limit of Fa."/>
      <object at="2943/44" name="window{n}.fa_max" type="f32" unit="y" label="Actuating force, max" help="The upper limit of Fa."/>
      <object at="2943/45" name="window{n}.force_difference_max" type="f32" unit="y" label="Force difference, max" help="The upper limit of Fa − Fr."/>
      <object at="2943/46" name="window{n}.force_difference_min" type="f32" unit="y" label="Force difference, min" help="The lower limit of Fa − Fr."/>
      <object at="2943/47" name="window{n}.travel_difference_max" type="f32" unit="x" label="Travel difference, max" help="The upper limit of Sr − Sa."/>
      <object at="2943/48" name="window{n}.travel_difference_min" type="f32" unit="x" label="Travel difference, min" help="The lower limit of Sr − Sa."/>
      <object at="2943/49" name="window{n}.slope_max" type="f32" unit="y/x" label="Force per travel, max" help="The upper limit of (Fa − Fr) / (Sr − Sa)."/>
      <object at="2943/50" name="window{n}.slope_min" type="f32" unit="y/x" label="Force per travel, min" help="The lower limit of (Fa − Fr) / (Sr − Sa)."/>
      <object at="2943/51" name="window{n}.click_ratio_max" type="f32" unit="%" label="Click ratio, max" help="The upper limit of (Fa − Fr) / Fa."/>
      <object at="2943/52" name="window{n}.click_ratio_min" type="f32" unit="%" label="Click ratio, min" help="The lower limit of (Fa − Fr) / Fa."/>
      <object at="2943/54" name="window{n}.fa" type="f32" class="reading" unit="y" label="Actuating force" help="Fa, the force before the fall."/>
      <object at="2943/55" name="window{n}.fr" type="f32" class="reading" unit="y" label="Return force" help="Fr, the force after the fall."/>
      <object at="2943/56" name="window{n}.force_difference" type="f32" class="reading" unit="y" label="Force difference" help="Fa − Fr of the last curve."/>
      <object at="2943/57" name="window{n}.travel_difference" type="f32" class="reading" unit="x" label="Travel difference" help="Sr − Sa of the last curve."/>
      <object at="2943/58" name="window{n}.slope" type="f32" class="reading" unit="y/x" label="Force per travel" help="(Fa − Fr) / (Sr − Sa) of the last curve."/>
      <object at="2943/59" name="window{n}.click_ratio" type="f32" class="reading" unit="%" label="Click ratio" help="(Fa − Fr) / Fa of the last curve."/>
      <object at="2943/60" name="window{n}.haptic_error" type="f32" class="reading" bits="haptic-errors" assumed="Taken as a float or a 16-bit integer, by the length of the reply." label="Haptic errors" help="Which haptic values broke their limits."/>
    </group>
  </repeat>
  <repeat var="n" to="64" sub-step="1" only="band">
    <group owner="Band point {n}" band="1">
      <object at="294D/1" name="band.x{n}" type="f32" unit="x" assumed="Points 1 to 32 are taken as the upper boundary and 33 to 64 as the lower." label="x" help="A point of the tolerance band or envelope."/>
      <object at="294E/1" name="band.y{n}" type="f32" unit="y" assumed="Points 1 to 32 are taken as the upper boundary and 33 to 64 as the lower." label="y" help="A point of the tolerance band or envelope."/>
    </group>
  </repeat>
  <group only="switch">
    <object at="2970/0" name="events.count" type="u8" class="reading" label="Switchings" help="How often the tested switches changed in the last process."/>
  </group>
  <repeat var="n" to="16" index-step="1" only="switch">
    <group owner="Switching {n}">
      <object at="2960/1" name="event{n}.x" type="f32" class="state" unit="x" label="x" help="x when the switch changed."/>
      <object at="2960/2" name="event{n}.y" type="f32" class="state" unit="y" label="y" help="y when the switch changed."/>
      <object at="2960/3" name="event{n}.direction" type="u16" class="state" codes="event-directions" label="Direction" help="Whether the switch closed or opened."/>
      <object at="2960/4" name="event{n}.input" type="u16" class="state" label="Input" help="The input that changed."/>
      <object at="2980/1" name="event{n}.point" type="u16" class="reading" assumed="The first point is taken to be number 0." label="Point" help="The curve point at which the switch changed."/>
      <object at="2980/2" name="event{n}.live_direction" type="u16" class="reading" codes="event-directions" label="Direction while recording" help="Whether the switch closed or opened."/>
      <object at="2980/3" name="event{n}.live_input" type="u16" class="reading" label="Input while recording" help="The input that changed."/>
    </group>
  </repeat>

  <repeat var="c" keys="x y" sub-step="1">
    <repeat var="n" to="4" index-step="16">
      <group page="limits" title="Limit {n} {c}" owner="Limit {n} {c}">
        <object at="2210/1" name="{c}.limit{n}.enabled" type="u16" codes="off-on" order="60" risk="output" label="Enabled" help="Watches this channel in real time."/>
        <object at="2212/1" name="{c}.limit{n}.direction" type="u16" codes="limit-directions" factory="130" risk="output" when="{c}.limit{n}.enabled=1" label="Turns on" help="The side of the level on which the switch is on."/>
        <object at="3216/1" name="{c}.limit{n}.level" type="f32" unit="{c}" risk="output" when="{c}.limit{n}.enabled=1" label="Level" help="The value at which the switch turns on."/>
        <object at="3217/1" name="{c}.limit{n}.hysteresis" type="f32" unit="{c}" min="0" when="{c}.limit{n}.enabled=1" label="Hysteresis" help="How far the value must come back before the switch turns off."/>
        <object at="2219/1" name="{c}.limit{n}.counts" type="u8" codes="off-on" order="65" since="2.22" when="{c}.limit{n}.enabled=1 {c}.limit{n}.counts=1" assumed="A switch that counts is taken to be OK when it was triggered." label="Counts in the total" help="A part is NOK unless this switch turned on during the process."/>
        <object at="2218/1" name="{c}.limit{n}.state" type="u8" class="reading" codes="off-on" when="{c}.limit{n}.enabled=1" label="State" help="Whether the switch is on right now."/>
      </group>
      <group owner="Limit {n} {c}">
        <object at="2211/1" name="{c}.limit{n}.source" type="u16" codes="limit-sources" factory="214" label="Source" help="The value that the switch watches."/>
        <integer at="2216/1" of="{c}.limit{n}.level"/>
        <integer at="2217/1" of="{c}.limit{n}.hysteresis"/>
      </group>
    </repeat>
  </repeat>
  <group>
    <object at="2209/0" name="limits.triggered" type="u16" class="reading" bits="limit-triggers" since="2.22" label="Triggered limit switches" help="The switches that were on at some time in the last process."/>
  </group>

  <group page="io" title="Right now">
    <object at="2321/0" name="io.levels" type="u16" class="reading" bits="io-levels" label="Levels" help="The inputs and outputs that are high."/>
    <object at="2320/0" name="io.data_word" type="u16" class="state" bits="data-word" risk="output" anytime="1" label="Simulate outputs" help="Drives, at once, the outputs whose function is a data word bit."/>
    <object at="2322/0" name="io.virtual_inputs" type="u16" class="state" bits="virtual-inputs" risk="output" anytime="1" only="switch" label="Simulate inputs" help="Sets the switch-test inputs that PROFIBUS models have no terminals for."/>
  </group>
  <repeat var="n" to="4" index-step="2">
    <group page="io" title="Outputs">
      <object at="2310/0" name="output{n}.function" type="u16" codes="output-functions" factory="200" order="80" risk="output" label="Output {n}" help="The signal that drives this output."/>
      <object at="2311/0" name="output{n}.logic" type="u16" codes="output-logic" factory="135" order="80" risk="output" label="Output {n}: logic" help="Negative logic makes the output high while its signal is off."/>
    </group>
  </repeat>
  <repeat var="n" from="5" to="8" index-step="2" only="io8">
    <group page="io" title="Outputs">
      <object at="2318/0" name="output{n}.function" type="u16" codes="output-functions" factory="200" order="80" risk="output" label="Output {n}" help="The signal that drives this output."/>
      <object at="2319/0" name="output{n}.logic" type="u16" codes="output-logic" factory="135" order="80" risk="output" label="Output {n}: logic" help="Negative logic makes the output high while its signal is off."/>
    </group>
  </repeat>
  <group page="io" title="Inputs">
    <object at="232A/0" name="input.start_stop" type="u16" codes="inputs" factory="100" label="Start and end a process" help="The input that carries the external start signal."/>
    <repeat var="c" keys="x y" sub-step="1">
      <object at="2326/1" name="input.zero_{c}" type="u16" codes="inputs" factory="100" label="Set {c} to zero" help="A rising edge on this input sets the channel to zero."/>
      <object at="2329/1" name="input.shunt_{c}" type="u16" codes="inputs" factory="100" label="Shunt on {c}" help="This input switches the channel's shunt."/>
      <object at="232B/1" name="input.test_{c}" type="u16" codes="inputs" factory="100" label="Test transducer {c}" help="A rising edge on this input tests the transducer."/>
    </repeat>
    <object at="232C/1" name="input.clear_statistics" type="u16" codes="inputs" factory="100" label="Clear this set's statistics" help="A rising edge on this input clears the active set's statistics."/>
    <object at="232E/1" name="input.clear_all_statistics" type="u16" codes="inputs" factory="100" label="Clear all statistics" help="A rising edge on this input clears every set's statistics."/>
    <object at="232D/1" name="input.save_statistics" type="u16" class="system" codes="inputs" factory="100" label="Save the statistics" help="A rising edge on this input saves the statistics to flash."/>
    <repeat var="n" from="0" to="4" index-step="1">
      <object at="2331/0" name="input.set_bit{n}" type="u16" class="system" codes="inputs" factory="100" assumed="Taken to use the same codes as the other inputs." label="Set number bit {n}" help="These inputs together choose the parameter set to load."/>
    </repeat>
    <repeat var="n" to="5" index-step="1" only="switch">
      <object at="2340/0" name="input.switch{n}" type="u16" codes="switch-inputs" factory="100" label="Switch test {n}" help="The input that is wired to a switch under test."/>
    </repeat>
  </group>

  <group page="storage" title="Workpiece">
    <object at="2950/40" name="workpiece" type="string" length="59" class="reading" since="2.18" label="Workpiece" help="The name that is stored with each process."/>
    <object at="291F/0" name="workpiece.write" daily="1" type="string" length="59" class="command" plain="1" anytime="1" since="2.18" label="Name the workpiece" help="Names the parts that follow."/>
  </group>
  <group page="storage" title="What the device stores itself">
    <object at="2115/0" name="storage.location" type="u16" class="system" codes="locations" factory="6621" risk="stall" label="Location" help="Where the device puts its own result and curve files."/>
    <object at="2818/0" name="storage.method" type="u16" class="system" codes="storage-methods" factory="6665" risk="stall" label="Method" help="With “No data loss” the press waits until its files are stored."/>
    <object at="2811/0" name="storage.results" type="u16" class="system" codes="saved-results" factory="6640" risk="stall" label="Results" help="The processes for which a result is stored."/>
    <object at="2812/0" name="storage.curves" type="u16" class="system" codes="saved-curves" factory="6644" risk="stall" label="Curves" help="The processes for which a curve is stored."/>
    <object at="2813/0" name="storage.kept_curves" type="u16" class="system" codes="kept-curves" factory="6647" when="storage.location=6621" label="Curves kept" help="Whether the card keeps every curve or only the latest."/>
    <object at="2815/0" name="storage.format" type="u16" class="system" codes="file-formats" factory="1251" label="Result format" help="R85 text files, or DFQ files for statistics software."/>
    <object at="2100/0" name="storage.file_per_process" type="u8" class="system" codes="off-on" label="A result file for each process" help="When off, results are added to one file."/>
    <object at="281D/0" name="storage.folder" type="string" length="32" class="system" when="storage.location=6622" label="Subfolder" help="The folder on the computer that this device's files go to."/>
  </group>
  <group page="storage" title="Memory card">
    <object at="2819/0" name="card.state" type="u16" class="state" codes="card-states" shown="reading" label="Card state" help="What the memory card is doing."/>
    <object at="2804/0" name="card.free" type="u32" class="reading" unit="kB" label="Free space" help="The room left on the card."/>
    <object at="2817/0" name="card.error" type="u16" class="reading" codes="card-errors" label="Card error" help="The card's last error."/>
    <object at="2805/0" name="card.stop" type="u16" class="command" factory="1" risk="stall" label="Stop the card" help="Closes all files, so that the card can be removed."/>
    <object at="2806/0" name="card.initialise" type="u16" class="command" factory="1" risk="erase" label="Initialise the card" help="Prepares the card for use. The manual does not say whether its files survive."/>
  </group>
  <group>
    <object at="2816/0" name="card.activity" type="u16" class="reading" codes="card-activities" assumed="The codes are taken to count from 0 in the manual's order." label="Card activity" help="The card's last file operation."/>
    <object at="208A/0" name="transfer.free" type="u32" class="state" unit="B" label="Free transfer memory" help="The room left for files that wait to be stored."/>
    <object at="281A/1" name="transfer.length" type="u16" class="state" anytime="1" label="Transfer length" help="How many bytes the next read of a file returns."/>
    <object at="281A/2" name="transfer.data" type="domain" length="1200" class="reading" consumes="1" label="File data" help="The next piece of the waiting file. Reading takes it out of the device."/>
    <object at="281A/3" name="transfer.info" type="u16" class="reading" bits="file-info" assumed="The bits are taken to count from 0 in the manual's order." label="File state" help="Says whether the last piece began or ended a file."/>
    <object at="281A/4" name="transfer.name" type="string" length="128" class="reading" assumed="Taken to be empty when no file waits." label="File name" help="The name of the file that waits to be fetched."/>
  </group>

  <group page="statistics" title="Counters">
    <object at="2950/1" name="process.number" type="u32" class="reading" label="Process number" help="Counts every process, and starts again after 999,999."/>
    <object at="2950/48" name="counter.ok" type="u32" class="system" max="999999" label="OK counter preset" help="The value from which the OK counter goes on."/>
    <object at="2950/49" name="counter.nok" type="u32" class="system" max="999999" label="NOK counter preset" help="The value from which the NOK counter goes on."/>
  </group>
  <group page="statistics" title="The device's statistics">
    <object at="28B1/0" name="statistics.off" type="u16" class="system" codes="on-off" label="Keep statistics" help="Turn off while setting up, so that trial parts are not counted."/>
    <object at="2923/0" name="statistics.autosave" type="u16" class="system" codes="off-on" label="Save every ten minutes" help="Keeps the statistics safe from a power cut."/>
    <object at="211C/0" name="statistics.save" type="u16" class="command" factory="1" label="Save to flash" help="Saves the statistics of all sets."/>
    <object at="211B/0" name="statistics.load" type="u16" class="command" factory="1" risk="erase" label="Load from flash" help="Replaces the present statistics with the saved ones."/>
    <object at="2921/0" name="statistics.clear" type="u16" class="command" factory="1" risk="erase" label="Clear this set" help="Clears the active set's statistics and its OK and NOK counts."/>
    <object at="2922/0" name="statistics.clear_all" type="u16" class="command" factory="1" risk="erase" assumed="The manual repeats the text of 2921; this is taken to clear every set." label="Clear all sets" help="Clears the statistics of every parameter set."/>
  </group>
  <group page="statistics" title="Look up a figure">
    <object at="2920/1" name="statistics.set" type="u16" class="state" min="1" max="32" factory="1" anytime="1" label="Parameter set" help="The set whose statistics are shown."/>
    <object at="2920/2" name="statistics.window" type="u16" class="state" min="1" max="11" factory="3" anytime="1" label="Window" help="1 is the alarm window, 2 the range window, 3 to 11 the tolerance windows."/>
    <object at="2920/3" name="statistics.extreme" type="u16" class="state" max="1" anytime="1" label="Extreme" help="0 for the window's minimum, 1 for its maximum."/>
    <object at="2920/4" name="statistics.class" type="u16" class="state" min="1" max="9" factory="1" anytime="1" label="Class" help="The class whose count is shown."/>
    <object at="2920/5" name="statistics.item" type="u16" class="state" codes="statistics-items" anytime="1" assumed="The codes are taken to count from 0 in the manual's order." label="Figure" help="What to show."/>
    <object at="2920/6" name="statistics.value" type="f32" class="reading" label="Value" help="The chosen figure."/>
    <object at="2920/7" name="statistics.text" type="string" length="64" class="reading" label="Text" help="The chosen figure as the device writes it."/>
  </group>

  <group page="interfaces" title="Ethernet">
    <object at="2F03/0" name="ethernet.address" type="string" length="16" class="reading" label="Address in use" help="The IP address that the device answers on."/>
    <object at="2F04/0" name="ethernet.mask" type="string" length="16" class="reading" label="Subnet mask in use" help="The subnet mask that the device works with."/>
    <object at="2F05/0" name="ethernet.port" type="u16" class="reading" factory="4020" assumed="The manual says 8 bits, which cannot hold a port; taken as 16." label="Port" help="The TCP port for set-up software."/>
    <repeat var="n" to="4" sub-step="1">
      <object at="2F01/1" name="ethernet.address{n}" type="u8" class="network" max="255|255|255|254" factory="192|168|169|67" order="90" risk="address" link="tcp" label="IP address, part {n}" help="The device has no DHCP: give it a fixed address."/>
    </repeat>
    <repeat var="n" to="4" sub-step="1">
      <object at="2F02/1" name="ethernet.mask{n}" type="u8" class="network" factory="255|255|0|0" order="90" risk="address" link="tcp" label="Subnet mask, part {n}" help="Says which addresses are on the device's own network."/>
    </repeat>
    <repeat var="n" to="4" index-step="1">
      <object at="2F07/0" name="ethernet.gateway{n}" type="u8" class="network" max="255|255|255|254" factory="192|168|169|1" order="90" risk="address" link="tcp" since="2.20" label="Gateway, part {n}" help="The router to other networks."/>
    </repeat>
    <repeat var="n" to="4" sub-step="1">
      <object at="2F06/1" name="ethernet.computer{n}" type="u8" class="network" max="255|255|255|254" order="90" risk="address" label="Computer's address, part {n}" help="The address of the computer that the device works with."/>
    </repeat>
  </group>
  <group page="interfaces" title="CAN">
    <object at="2405/0" name="can.node" type="u16" class="reading" factory="127" label="Node number" help="Is set on the device's keys."/>
    <object at="2400/0" name="can.bit_rate" type="u16" class="network" codes="can-rates" factory="1424" order="90" risk="address" link="can" label="Bit rate" help="Must be the same for every node on the bus."/>
    <object at="2411/0" name="can.pdo_period" type="u16" class="network" unit="× 0.1 ms" order="90" label="Process data period" help="0 sends none; otherwise more than 8, or more than 100 on PROFIBUS models."/>
    <object at="2413/0" name="can.pdo_format" type="u16" class="network" codes="pdo-formats" factory="1253" order="90" label="Process data format" help="How both measured values travel in process data."/>
  </group>
  <group page="interfaces" title="PROFIBUS" only="profibus">
    <object at="2500/0" name="profibus.address" type="u16" class="network" min="3" max="126" factory="126" order="90" risk="address" label="Station address" help="The address by which the PLC knows the device."/>
    <object at="2501/0" name="profibus.state" type="u8" class="reading" codes="profibus-states" assumed="The codes are taken to count from 0 in the manual's order." label="Bus state" help="How far the start-up with the master has come."/>
    <object at="2502/0" name="profibus.watchdog" type="u8" class="reading" label="Watchdog" help="The state of the bus watchdog, as a number."/>
  </group>
  <group only="profibus">
    <object at="2503/0" name="profibus.reset" type="u8" class="reading" label="PROFIBUS reset" help="The reset state of the bus interface."/>
    <object at="2504/0" name="profibus.outputs" type="domain" length="40" class="reading" label="PROFIBUS output data" help="The bytes that the PLC sends in each cycle."/>
    <object at="2505/0" name="profibus.inputs" type="domain" length="152" class="reading" label="PROFIBUS input data" help="The bytes that the PLC receives in each cycle."/>
    <object at="2506/0" name="profibus.diagnosis" type="domain" length="244" class="reading" label="PROFIBUS diagnosis" help="The diagnostic bytes for the master."/>
  </group>
  <group>
    <object at="233E/0" name="plc.input_word" type="u32" class="state" anytime="1" label="Word for the PLC" help="Four free bytes that the PLC reads."/>
    <object at="233F/0" name="plc.output_word" type="u32" class="state" anytime="1" label="Word from the PLC" help="Four free bytes that the PLC writes."/>
  </group>
  <group owner="CANopen">
    <object at="1000/0" name="canopen.device_type" type="u32" class="reading" label="Device type" help="The CANopen profile of the device."/>
    <object at="1001/0" name="canopen.error_register" type="u8" class="reading" label="Error register" help="The CANopen summary of errors."/>
    <object at="1004/0" name="canopen.pdos" type="u32" class="reading" label="PDOs" help="How many receive and transmit PDOs there are."/>
    <object at="1004/1" name="canopen.synchronous_pdos" type="u32" class="reading" label="Synchronous PDOs" help="How many PDOs follow the sync message."/>
    <object at="1004/2" name="canopen.asynchronous_pdos" type="u32" class="reading" label="Asynchronous PDOs" help="How many PDOs are sent on their own."/>
    <object at="1005/0" name="canopen.sync_id" type="u32" class="reading" factory="128" label="Sync identifier" help="The CAN identifier of the sync message."/>
    <object at="1008/0" name="canopen.name" type="string" length="32" class="state" label="Maker's device name" help="The name that the device gives on the bus."/>
    <object at="100B/0" name="canopen.node" type="u32" class="reading" factory="127" label="Node number" help="Is set on the device's keys."/>
    <object at="100C/0" name="canopen.guard_time" type="u16" class="network" unit="ms" order="90" label="Guard time" help="How often the master checks on the node."/>
    <object at="100D/0" name="canopen.life_time" type="u8" class="network" order="90" label="Life time factor" help="How many guard times may pass without a check."/>
    <object at="100E/0" name="canopen.guard_id" type="u32" class="network" factory="1919" order="90" risk="address" link="can" label="Guarding identifier" help="The CAN identifier for node guarding."/>
    <object at="100F/0" name="canopen.sdos" type="u32" class="reading" factory="1" label="SDOs" help="How many SDO channels there are."/>
    <object at="1012/0" name="canopen.time_id" type="u32" class="network" factory="256" order="90" label="Time identifier" help="The CAN identifier of the time stamp message."/>
    <object at="1014/0" name="canopen.emergency_id" type="u32" class="network" factory="255" order="90" risk="address" label="Emergency identifier" help="The CAN identifier of emergency messages."/>
    <object at="1200/0" name="canopen.sdo_entries" type="u8" class="reading" factory="2" label="SDO entries" help="How many server parameters follow."/>
    <object at="1200/1" name="canopen.sdo_request_id" type="u32" class="network" factory="1663" order="90" risk="address" link="can" label="SDO request identifier" help="The CAN identifier that the device listens to."/>
    <object at="1200/2" name="canopen.sdo_reply_id" type="u32" class="network" factory="1535" order="90" risk="address" link="can" label="SDO reply identifier" help="The CAN identifier that the device answers with."/>
    <repeat var="n" from="0" to="3" sub-step="1">
      <object at="1010/0" name="canopen.store{n}" type="u8" class="command" factory="1" risk="erase" label="Store parameters {n}" help="The CANopen command that saves settings."/>
      <object at="1011/0" name="canopen.restore{n}" type="u32" class="reading" label="Restore parameters {n}" help="Says whether factory settings can be loaded over CANopen."/>
    </repeat>
    <repeat var="n" to="2" index-step="1">
      <object at="1400/0" name="canopen.rpdo{n}_entries" type="u8" class="state" factory="2" label="Receive PDO {n}: entries" help="How many parameters follow."/>
      <object at="1400/1" name="canopen.rpdo{n}_id" type="u32" class="network" factory="639|895" order="90" risk="address" label="Receive PDO {n}: identifier" help="The PDO's CAN identifier; bit 31 turns it off."/>
      <object at="1400/2" name="canopen.rpdo{n}_type" type="u8" class="network" factory="255" order="90" label="Receive PDO {n}: type" help="The CANopen transmission type."/>
      <object at="1800/0" name="canopen.tpdo{n}_entries" type="u8" class="state" factory="2" label="Transmit PDO {n}: entries" help="How many parameters follow."/>
      <object at="1800/1" name="canopen.tpdo{n}_id" type="u32" class="network" factory="511|767" order="90" risk="address" label="Transmit PDO {n}: identifier" help="The PDO's CAN identifier; bit 31 turns it off."/>
      <object at="1800/2" name="canopen.tpdo{n}_type" type="u8" class="network" factory="255" order="90" label="Transmit PDO {n}: type" help="The CANopen transmission type."/>
      <object at="1A00/0" name="canopen.tpdo{n}_mapped" type="u8" class="network" max="2" factory="2" order="90" label="Transmit PDO {n}: objects" help="How many objects the PDO carries."/>
      <object at="1A00/1" name="canopen.tpdo{n}_first" type="u32" class="network" factory="536871200|536871456" order="90" label="Transmit PDO {n}: first object" help="Index, sub-index and length in bits."/>
      <object at="1A00/2" name="canopen.tpdo{n}_second" type="u32" class="network" factory="537919752|537920008" order="90" label="Transmit PDO {n}: second object" help="Index, sub-index and length in bits."/>
    </repeat>
  </group>

  <group page="device" title="Identity">
    <object at="291A/0" name="device.name" type="string" length="17" class="system" plain="1" factory="MP85A" label="Device name" help="Names the device here and in its files."/>
    <object at="2084/0" name="device.model" type="u16" class="reading" codes="models" label="Model" help="The variant of the device."/>
    <object at="2082/0" name="device.serial" type="string" length="12" class="reading" label="Serial number" help="Tells this device from all others in the archive."/>
    <object at="100A/0" name="device.firmware" type="string" length="32" class="reading" label="Firmware" help="The version of the device's software."/>
    <object at="1009/0" name="device.hardware" type="string" length="32" class="reading" label="Hardware" help="The version of the device's electronics."/>
  </group>
  <group page="device" title="Clock">
    <object at="20A1/0" name="clock.time" type="string" length="20" class="reading" label="Device time" help="Stamps each process. A question mark means that the clock is not set."/>
    <object at="20A2/0" name="clock.set" type="string" length="19" class="command" access="wo" label="Set the clock" help="Takes dd.mm.yyyy/hh:mm:ss. The device does not follow summer time."/>
  </group>
  <group page="device" title="Operation">
    <object at="2101/0" name="device.language" type="u16" class="system" codes="languages" factory="1500" label="Display language" help="The language on the device's own display."/>
    <object at="208C/0" name="device.keyboard" type="u16" class="system" codes="keyboard" factory="5" label="Keys" help="Locks the keys on the front of the device."/>
    <object at="5FF7/0" name="device.updates" type="u8" class="system" codes="updates" since="2.22" label="Firmware updates" help="An update interrupts measuring."/>
    <object at="2271/0" name="device.sync" type="u16" class="system" codes="sync" factory="6700" label="Carrier synchronisation" help="Of devices on one ribbon cable, exactly one is the master."/>
    <object at="20FF/0" name="set.keep_name" type="u16" class="system" codes="off-on" since="2.20" label="Keep the name on a set change" help="Loading a parameter set leaves the device name alone."/>
    <object at="2183/0" name="set.keep_zero" type="u16" class="system" codes="off-on" label="Keep the zero on a set change" help="Loading a parameter set leaves the zero values alone."/>
  </group>
  <group page="device" title="Passcode">
    <object at="2104/0" name="passcode.enabled" type="u16" class="system" codes="off-on" order="95" label="Ask for a passcode" help="The device then wants its passcode before settings are changed."/>
    <object at="2103/0" name="passcode.define" type="u16" class="command" access="wo" max="9999" secret="1" risk="erase" label="Choose the passcode" help="Up to four digits. It cannot be read back, so write it down."/>
    <object at="2105/0" name="passcode.enter" daily="1" type="u16" class="command" max="9999" secret="1" anytime="1" label="Enter the passcode" help="Unlocks the device."/>
  </group>
  <group>
    <object at="2090/0" name="device.calibration_error" type="u8" class="reading" codes="fault" label="Factory calibration" help="Whether the stored calibration is valid."/>
    <object at="2119/0" name="device.eeprom_error" type="u16" class="reading" codes="fault" label="EEPROM" help="Whether the EEPROM could be read."/>
    <object at="211A/0" name="device.flash_error" type="u16" class="reading" codes="fault" label="Flash memory" help="Whether the flash memory could be read."/>
  </group>

  <group page="sets" title="Working set">
    <object at="291C/0" name="set.name" type="string" length="32" plain="1" factory="Default ParaSet" since="2.18" label="Set name" help="Says which part the parameter set is for."/>
  </group>
  <group>
    <object at="2950/31" name="set.active" type="u16" class="reading" label="Active set" help="The flash set that was loaded last."/>
    <object at="2116/0" name="set.load" type="u16" class="command" max="31" fallback="2112" risk="load" label="Load a set from flash" help="Replaces the working set with flash set 1 to 31."/>
    <object at="2117/0" name="set.save" type="u16" class="command" min="1" max="31" risk="erase" label="Save the set to flash" help="Overwrites flash set 1 to 31 with the working set."/>
  </group>
  <group page="sets" title="Sets on the memory card">
    <object at="20F0/0" name="card.save_xml" type="u16" class="command" min="1" max="31" risk="erase" label="Save as XML set" help="Writes the working set to the card as number 1 to 31."/>
    <object at="20F1/0" name="card.load_xml" type="u16" class="command" min="1" max="31" risk="load" label="Load an XML set" help="Replaces the working set with number 1 to 31 from the card."/>
    <object at="20FA/0" name="card.save_binary" type="u16" class="command" max="999" risk="erase" since="2.12" label="Save as binary set" help="Writes the working set to the card as number 0 to 999."/>
    <object at="20FB/0" name="card.load_binary" type="u16" class="command" max="999" risk="load" since="2.12" label="Load a binary set" help="Replaces the working set with number 0 to 999 from the card."/>
    <object at="21FA/0" name="card.save_joint" type="u32" class="command" max="99999999" risk="erase" label="Save as joint-point set" help="Writes the working set to the card under a number of up to eight digits."/>
    <object at="21FB/0" name="card.load_joint" type="u32" class="command" max="99999999" risk="load" label="Load a joint-point set" help="Replaces the working set with that joint point's set from the card."/>
    <object at="20FC/0" name="card.binary_set" type="u16" class="reading" since="2.12" label="Binary set in use" help="The binary set that was loaded last."/>
    <object at="21FD/2" name="card.joint_set" type="u32" class="state" shown="reading" label="Joint-point set in use" help="The joint-point set that was loaded last."/>
  </group>
  <group>
    <object at="20FC/1" name="card.binary_set_requested" type="u16" class="reading" since="2.12" assumed="Taken to be the number asked for, as for joint points." label="Binary set asked for" help="The binary set that was asked for last."/>
    <object at="20FC/2" name="card.binary_set_loaded" type="u16" class="reading" since="2.12" label="Binary set loaded" help="The binary set's number as the PLC reads it."/>
    <object at="21FC/1" name="card.joint_set_requested" type="u32" class="state" label="Joint-point set asked for" help="The joint-point set that was asked for last."/>
    <object at="20FD/0" name="card.set_format" type="u16" class="state" codes="set-formats" label="Format of the card set" help="Whether the set in use came from an XML or a binary file."/>
  </group>
</dictionary>
