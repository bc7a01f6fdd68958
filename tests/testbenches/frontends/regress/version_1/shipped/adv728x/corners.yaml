version: 1
name: The pixel port meets its timing at every corner
chip: adv7281
script: free-run
level: pins
check-timing: true
time: 5ms
waive: RUN-NO-FRAMES   # The run is shorter than a frame.
matrix:
  corner: [min, typ, max]
expect:
  - no-finding: "*-TIMING"
