version: 1
name: Autodetection follows a switch from PAL to NTSC
chip: adv7282a
ain1: pattern:bars75
standard: pal
time: 500ms
events:
  - {at: 200ms, standard: ntsc-j}
expect:
  - {register: AD_RESULT, is: 4, at: 195ms}
  - {register: AD_RESULT, is: 0}
  - {frames: 0, size: 720x576, after: 400ms}
  - {frames: 2.., live: true, size: 720x507, after: 400ms}
