version: 1
name: An unplug raises an interrupt
chip: adv7480
hdmi: pattern:bars
mode: 480p
script: [hdmi-rgb888, scripts/cable-interrupt.txt]
time: 200ms
events:
  - {at: 200ms, do: unplug}
expect:
  - {register: CABLE_DET_A_RAW, is: 1, at: 199ms}
  - {interrupt: INTRQ1, after: 200ms, within: 1ms}
  - {register: CABLE_DET_A_RAW, is: 0}
  - {audio: silent, after: 210ms}
