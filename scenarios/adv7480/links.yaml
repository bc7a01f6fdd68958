version: 1
name: Picture and sound arrive unchanged
chip: adv7480
mode: 480p
frames: 2
matrix:
  link:
    - {link: hdmi, hdmi: pattern:bars}
    - {link: hdcp, hdmi: pattern:bars, hdcp: true}
    - {link: mhl, mhl: pattern:bars}
expect:
  - {register: LINE_WIDTH, is: 720}
  - {frames: 2.., size: 720x480, pixel-format: rgb24}
  - picture: pattern:bars
  - sha256: 0
  - {audio: present, rate: 48000, channels: 2, tones: [600, 1200]}
