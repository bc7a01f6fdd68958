version: 1
name: An unplug raises an interrupt, and the picture comes back
chip: adv7281-m
ain1: pattern:bars75
script: [cvbs, scripts/lock-interrupt.txt]
time: 450ms
events:
  - {at: 150ms, do: unplug}
  - {at: 250ms, do: plug}
expect:
  - {interrupt: INTRQ, within: 150ms, count: 0}
  - {interrupt: INTRQ, after: 150ms, within: 50ms}
  - {register: IN_LOCK, is: 0, at: 240ms}
  - {register: SD_UNLOCK_Q, is: 1}
  - {register: IN_LOCK, is: 1}
  - {picture: pattern:bars75, psnr: 25}
