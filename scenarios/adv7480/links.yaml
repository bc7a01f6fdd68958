version: 1
name: Picture and sound arrive unchanged
chip: adv7480
mode: 480p
frames: 2
matrix:
  link:
    - {link: hdmi, hdmi: pattern:bars, steady: 80ms}
    - {link: hdcp, hdmi: pattern:bars, hdcp: true, steady: 80ms}
    - {link: mhl, mhl: pattern:bars, steady: 660ms}
expect:
  - {register: LINE_WIDTH, is: 720}
  - {frames: 2.., live: true, size: 720x480, pixel-format: rgb24}
  - picture: pattern:bars
  - sha256: 3dd5234a2cd4f067571b16e914795a9e16ad3066e3fa4a10430d6f6ad02c9973
  - {audio: present, rate: 48000, channels: 2, tones: [600, 1200], snr: 90, after: $steady}   # after the fade-in
