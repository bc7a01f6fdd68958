version: 1
name: A CEC frame reaches the first buffer
chip: adv7480
script: [free-run, scripts/cec.txt]
cec-peer: 4
time: 120ms
events:
  - {at: 60ms, cec-send: "40:04"}
expect:
  - {register: cec.0x15, is: 0x40}
  - {register: cec.0x16, is: 0x04}
