// The example that EXAMPLE names, and the time in ps at which each I2C transfer's last byte acts.
`timescale 1ns / 1ps
module watched_example;
  `EXAMPLE example ();

  // That byte acts as SCL falls for the last time but one.
  longint last_fall = 0, fall_before = 0;
  always @(negedge example.scl) {fall_before, last_fall} <= {last_fall, longint'($realtime / 1ps)};
  always @(posedge example.sda) if (example.scl && last_fall != 0) $display("acted %0d", fall_before);
endmodule
