// Holds an I2C bus to the data sheets' timing table, whoever drives it. Raises I2C-TIMING.
module advsim_i2c_checker #(
    parameter int RISE_PS = -1,  // t6 and t7, which logic levels cannot show; -1 leaves them out
    parameter int FALL_PS = -1,
    parameter string OPTIONS = ""  // --waive and --fatal
) (
    input wire SCLK, SDATA
);
  timeunit 1ps; timeprecision 1ps;

  /* verilator lint_off PINCONNECTEMPTY */
  advsim_model #(.KIND("i2c"), .FIRST(RISE_PS), .SECOND(FALL_PS), .OPTIONS(OPTIONS)) model (
      .in(32'({SDATA, SCLK})), .crystal(1'b0), .out());
  /* verilator lint_on PINCONNECTEMPTY */
endmodule
