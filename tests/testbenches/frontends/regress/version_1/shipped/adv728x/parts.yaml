version: 1
name: Every part decodes colour bars
ain1: pattern:bars75
frames: 2
matrix:
  chip: [adv7281, adv7281-m, adv7281-ma, adv7282a, adv7282a-m]
  signal:
    - {standard: pal, result: 4, size: 720x576, area: 720x576+0+0}
    - {standard: ntsc, result: 0, size: 720x507, area: 720x480+0+26}
expect:
  - {register: IN_LOCK, is: 1}
  - {register: AD_RESULT, is: $result}
  - {frames: 2.., size: $size, interlaced: true, pixel-format: uyvy422}
  - {picture: pattern:bars75, psnr: 25, area: $area}
