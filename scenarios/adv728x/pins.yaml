version: 1
name: A short to battery raises an interrupt, and RESET clears it
chip: adv7282a-m
script: [free-run, scripts/diag-interrupt.txt]
time: 40ms
waive: RUN-NO-FRAMES   # RESET comes before the first frame.
events:
  - {at: 30ms, pin: DIAG1 1.0V}
  - {at: 35ms, pin: DIAG1 1.3V}
  - {at: 40ms, pin: RESET 0}
  - {at: 46ms, pin: RESET 1}
expect:
  - {interrupt: INTRQ, within: 35ms, count: 0}
  - {interrupt: INTRQ, after: 35ms, within: 1us}
  - {register: DIAG1_Q, is: 1, at: 39ms}
  - {pin: INTRQ, is: low, at: 39ms}
  - {register: DIAG1_Q, is: 0}
  - {pin: INTRQ, is: high}
  # RESET undoes the script too.
  - finding: POWERED-DOWN
  - finding: CSI-MAP-UNSET
  - finding: CSI-TX-OFF
  - finding: DPHY-OFF
