version: 1
name: A noisy signal stays locked
chip: adv7282a-m
ain1: pattern:bars75
impair: noise=10mV
frames: 2
matrix:
  seed: 1..2
expect:
  - {register: user.0x10, mask: 0x03, is: 0x01}   # STATUS1: in lock, and never lost
  - {picture: pattern:bars75, psnr: 24}
