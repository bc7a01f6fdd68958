// Holds an I2S master's pins to the ADV7480's table. Raises I2S-TIMING.
module advsim_i2s_checker #(
    parameter string OPTIONS = ""  // --waive and --fatal
) (
    input wire I2S_SCLK, I2S_LRCLK, I2S_SDATA, I2S_MCLK
);
  timeunit 1ps; timeprecision 1ps;

  /* verilator lint_off PINCONNECTEMPTY */
  advsim_model #(.KIND("i2s"), .OPTIONS(OPTIONS)) model (
      .in(32'({I2S_MCLK, I2S_SDATA, I2S_LRCLK, I2S_SCLK})), .crystal(1'b0), .out());
  /* verilator lint_on PINCONNECTEMPTY */
endmodule
