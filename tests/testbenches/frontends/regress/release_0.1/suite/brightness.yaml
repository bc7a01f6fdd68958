version: 1
chip: adv7281
frames: 0
script: setup.txt
matrix: {seed: 1..2}
expect: {register: user.0x0A, is: 0x10}
