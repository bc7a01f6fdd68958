# Never edit this file: it stands for the scenarios that users have written.
version: 1
name: Every key of version 1
description: |
  The keys that are the format's own, and the kinds of value that an option of the command takes.
timeout: 200s
alsb: 0
SEED: 0x${spare}0
check_timing: false
waive: &quiet [INTERRUPT-NOT-CLEARED]
script: $scripts
events: $timed
expect: $wanted
matrix:
  corner: [typ]
  spare: 1..2
  family:
    - family: analog
      chip: adv7282a-m
      ain1: pattern:bars75
      time: 160 ms
      scripts: [cvbs, interrupt.txt]
      timed:
        - {at: 1ms, do: unplug}
        - {at: 2ms, do: plug}
        - {at: 3ms, standard: pal-n}
        - at: 150ms
          fault: crc,amount=2
        - {at: 160ms, pin: DIAG1 1300mV}
      wanted:
        - {register: IN_LOCK, is: 1}
        - {register: interrupt_vdp.DIAG1_Q, is: 0, at: 159ms}
        - {register: user.0x10, mask: 0b1, is: 1}
        - {register: 0x11, is: 0x40..0x4F}
        - {interrupt: INTRQ, after: 160ms, within: 1ms, count: 1, active: low}
        - {frames: 1.., size: 720x576, interlaced: true, pixel-format: uyvy422, after: 100ms}
        - {picture: pattern:bars75, psnr: 15, area: 720x576+0+0, at: 149ms}
        - {finding: CSI2-CRC, count: ..1}
        - {finding: FAULT-*}
        - {no-finding: RUN-TIMEOUT}
        - {audio: silent}
    - family: digital
      chip: adv7480
      hdmi: pattern:white
      mode: 480p
      cec-peer: 4
      fatal: *quiet
      frames: 2
      scripts: hdmi-rgb888
      timed:
        - {at: 1ms, mode: 640x480p60}
        - {at: 2ms, cec-send: "4f:85"}
      wanted:
        - picture: pattern:white
        - sha256: cd1fb537c37464dc6bc2db970eb5416d81a8d9a72df3ecc98e44d3a083380fef
        - {audio: present, rate: 48000, channels: 2, tones: [600, 1200], snr: 60, after: 80ms}
  exclude:
    - {spare: 2}
