version: 1
name: The receiver catches a fault on the output port
script: free-run
frames: 2
matrix:
  damage:
    - {damage: crc, chip: adv7281-ma, caught: CSI2-CRC}
    - {damage: ecc-single, chip: adv7281-m, caught: CSI2-ECC-CORRECTED}
    - {damage: timing-code, chip: adv7281, caught: BT656-PROTECTION}
events:
  - {at: 50ms, fault: $damage}
expect:
  - {finding: FAULT-INJECTED, count: 1}
  - {finding: $caught}
