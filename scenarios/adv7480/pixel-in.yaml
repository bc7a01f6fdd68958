version: 1
name: The pixel port reaches CSI-2
chip: adv7480
pixel-in: pattern:steps
frames: 2
expect:
  - {frames: 2.., live: true, size: 720x576, interlaced: true}
  - {picture: pattern:steps, psnr: 45}
