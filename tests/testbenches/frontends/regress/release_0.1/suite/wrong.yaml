version: 1
chip: adv7281
frames: 0
script: setup.txt
expect: {register: IDENT, is: 0x99}
