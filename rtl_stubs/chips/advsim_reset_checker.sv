// Holds RESET, PWRDWN and the first I2C transfer to the power-up sequence.
module advsim_reset_checker #(
    parameter int ADDRESS = -1,  // the chip's 7-bit address; with -1, every transfer must wait
    parameter string OPTIONS = ""  // --waive and --fatal
) (
    input tri1 RESET, PWRDWN,
    input wire SCLK, SDATA
);
  timeunit 1ps; timeprecision 1ps;

  /* verilator lint_off PINCONNECTEMPTY */
  advsim_model #(.KIND("reset"), .FIRST(ADDRESS), .OPTIONS(OPTIONS)) model (
      .in(32'({PWRDWN, RESET, SDATA, SCLK})), .crystal(1'b0), .out());
  /* verilator lint_on PINCONNECTEMPTY */
endmodule
