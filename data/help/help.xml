<?xml version="1.0" encoding="UTF-8"?>
<!-- What F1 shows. A topic is for the pages that it lists. Each paragraph is plain text on one line. -->
<help>
  <topic pages="welcome">
    <title>First steps</title>
    <p>Choose “Try a simulated press” to learn the program where nothing can break. Choose “Add a device” for your own. Watching a device changes none of its settings.</p>
    <heading>From factory state to a running batch</heading>
    <step>On the pages of channel x and y, set the transducer, unit and scaling.</step>
    <step>Under “Process control”, say what starts and stops a process, and adapt to the measuring ranges.</step>
    <step>Press some good parts. On the monitor, teach windows from their curves.</step>
    <step>Apply the changes, then save them to flash so that they outlast a power cut.</step>
    <heading>Nothing reaches a device before Apply</heading>
    <p>Edits on every page collect in the bar at the bottom, where you can undo them. They survive closing the program. Apply writes them in a safe order and reads them back; while a process runs, it offers to wait.</p>
    <heading>Working offline</heading>
    <p>A document is a parameter set without a device. Drop curve files on it to see them judged, and send it to a device later.</p>
  </topic>
  <topic pages="interfaces">
    <title>Connecting</title>
    <p>Nothing is contacted or scanned unless you name it. For Ethernet, give the host name or IP address. An MP85A serves one program at a time, so close any other first.</p>
    <p>For CAN, give the adapter and the node, such as pcan://usb1?node=3, slcan://COM3?node=3 or, on Linux, can://can0?node=3. Add &amp;bitrate=250k if the bus does not run at 1000 kbit/s.</p>
    <p>A lost connection is tried again by itself, and a process that ended meanwhile is picked up.</p>
    <p>The address and bit rate of the link in use cannot be changed over that link.</p>
  </topic>
  <topic pages="line">
    <title>Line</title>
    <p>Each device has a tile with its last verdict, curve and yield. Choose a tile to open its monitor. F11 fills the screen.</p>
    <p>Every process of every connected device is stored, whichever page is open. Processes that were missed, or arrived incomplete, are counted on the tile.</p>
  </topic>
  <topic pages="monitor">
    <title>Monitor</title>
    <p>The card shows the device's verdict on the last part, and why. The squares under the plot are the recent parts; choose one to hold its curve on screen.</p>
    <heading>Changing limits</heading>
    <p>Drag a window to move it, or a side or corner to resize it. Drag with Ctrl to draw a new one. Click a side of the selected window to make it an entry or an exit. Exact numbers go into the fields beside the plot.</p>
    <p>The curve on screen is judged again as you drag. The device keeps its old limits until you apply the changes.</p>
    <p>On a band or envelope, drag a point, or double-click a boundary to add one.</p>
    <heading>Teaching</heading>
    <p>Teaching proposes windows, a band or an envelope from good curves. Mark the curves of bad parts, or the limits will let such parts pass. Curves that differ plainly from the rest are pointed out.</p>
  </topic>
  <topic pages="evaluation">
    <title>How a curve is judged</title>
    <p>A part is OK when there was no alarm, and every window and limit switch that counts is OK. Only recorded points count: a curve that jumps over a window has not been inside it.</p>
    <heading>Tolerance windows</heading>
    <p>The curve must come in through an entry side and leave through an exit side; the arrows show them. Without an exit side it must end inside. Only its first pass through the window counts.</p>
    <heading>Band and envelope</heading>
    <p>These take the place of the tolerance windows. In a band, the whole curve must lie between the boundaries. In an envelope, only the points within its x range count.</p>
    <heading>Alarm and range window</heading>
    <p>Leaving the alarm window ends the process as NOK. Leaving the range window only ends the curve.</p>
    <p>The program also judges each curve itself. Where it disagrees with the device, it says so, and the device's verdict stands.</p>
  </topic>
  <topic pages="values">
    <title>Strip chart</title>
    <p>Shows measured values over time, or one over another. Pause it to look back: drag to move, turn the wheel to zoom, and measure with the two cursors.</p>
    <p>Over CAN, the chart can take every value that the device sends. Lost and invalid values are gaps, and are counted. The time is this computer's.</p>
    <p>The live chart forgets its oldest values. Record them to keep them all in the archive.</p>
  </topic>
  <topic pages="channel-x channel-y transducer conditioning peaks torque speed angle power">
    <title>Channels</title>
    <p>Set the transducer first, then the unit and the scaling. Scaling is a line through two points: type them from the transducer's data sheet, or measure them with the two-point calibration where it is offered.</p>
    <p>On an MP85A or MP55, the unit is only a name: changing it converts no scaling, window or level.</p>
    <p>Zero a channel with no load on it, and between processes.</p>
  </topic>
  <topic pages="process">
    <title>Process control</title>
    <p>The start condition begins a curve, and the stop condition ends it and has it judged. The end condition makes the device ready for the next part.</p>
    <p>A point is kept whenever x or y has moved by its increment, up to 4,000 points. If curves end early, make the increments larger; if they jump over windows, smaller.</p>
  </topic>
  <topic pages="limits">
    <title>Limit switches</title>
    <p>A limit switch turns on beyond its level, and off once the value is back by more than its hysteresis. It can drive a digital output.</p>
    <p>On an MP85A, a switch that counts in the total must turn on at some time in each process. If it counts but is disabled, every part is NOK.</p>
  </topic>
  <topic pages="io analog outputs">
    <title>Inputs and outputs</title>
    <p>These connect the device to the press and its PLC. A change here can move the machine or release a bad part, so make it while the line stands still.</p>
  </topic>
  <topic pages="storage statistics">
    <title>Storage and counters</title>
    <p>These settings and counters are the device's own. This program's archive keeps every process that it sees, whatever is set here.</p>
    <p>A device that stores through the computer without data loss stops its press whenever nobody fetches its files. Keep this program running then, or run pmectl collect as a service.</p>
    <p>To get at the files on a memory card, put it in a card reader and import it into the archive.</p>
  </topic>
  <topic pages="sets">
    <title>Parameter sets</title>
    <p>A device works with the set in its RAM. Save that to a flash set, or a power cut undoes what you applied.</p>
    <heading>Backing up and cloning</heading>
    <p>Back up the working set at any time. Backing up all sets loads each in turn, so stop the line first.</p>
    <p>To clone a device, restore its backup on another of the same model. You see the differences first. The settings from before are kept as a snapshot, to which you can return.</p>
  </topic>
  <topic pages="device search">
    <title>Parameters</title>
    <p>Each parameter says what it does; its tooltip has its index. Type numbers with a comma or a point. A coloured edge marks a change that is not applied yet.</p>
    <p>Ctrl+F finds any parameter by its name or index. Where the manual is silent, the parameter says what this program assumes.</p>
  </topic>
  <topic pages="status">
    <title>Status</title>
    <p>Shows the device's faults in words, what to do about them, and when they came and went.</p>
    <p>This program has not been tried on real hardware. Check a device here before you rely on it: that tests the program's assumptions and changes no setting.</p>
  </topic>
  <topic pages="terminal">
    <title>Terminal</title>
    <p>Reads and writes any object by its index or name, and shows the traffic on the link. A write here goes to the device at once, after one question, and cannot be undone.</p>
  </topic>
  <topic pages="archive">
    <title>Archive</title>
    <p>Holds each process with its curve, its results and the limits that judged it. Stored verdicts never change. Drop files or folders on the window to import them.</p>
    <p>The search and the filter choose what the overlay, the statistics, an export and a batch report cover. To find a bad part, filter by verdict or by failing window.</p>
    <heading>Trying other limits</heading>
    <p>Turn on “What If” and drag a window: the yield follows, with the parts that would change verdict. Save the result as a parameter set, or send it to a device.</p>
    <heading>Statistics</heading>
    <p>Cp and Cpk use the scatter within subgroups, Pp and Ppk that of all values. Choose a point of a control chart to see its curve. Simulated parts are left out unless you include them.</p>
  </topic>
  <topic pages="recordings">
    <title>Recordings</title>
    <p>What you record under a strip chart is kept here, to zoom into, measure and export as CSV.</p>
  </topic>
  <topic pages="changes">
    <title>Change log</title>
    <p>Lists what this program has written to devices: who, when, and the old and the new value. Changes made at the device or by other programs are not seen.</p>
    <p>User levels are in the preferences. They guard against mistakes, not against the owner of this computer.</p>
  </topic>
</help>
