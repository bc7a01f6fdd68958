version: 1
name: The output follows a change of mode
chip: adv7480
hdmi: pattern:bars
mode: 480p
audio: none
time: 300ms
events:
  - {at: 200ms, mode: 640x480p60}
expect:
  - {register: LINE_WIDTH, is: 720, at: 195ms}
  - {register: LINE_WIDTH, is: 640}
  - {frames: 2.., live: true, size: 640x480, after: 200ms}
  - {gap: 16ms..17ms, after: 100ms, within: 99ms}
  - picture: pattern:bars
  - audio: silent
