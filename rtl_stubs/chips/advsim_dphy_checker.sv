// Holds a D-PHY link to the data sheets' rows. Raises DPHY-LANE-TIMING. An `_HS` input is high
// while its pair is at HS swing.
module advsim_dphy_checker #(
    parameter int LANES = 1,
    parameter int RISE_PS = -1,  // t13, which logic levels cannot show; -1 leaves it out
    parameter string OPTIONS = ""  // --waive and --fatal
) (
    input wire CLKP, CLKN, CLK_HS,
    input wire [LANES-1:0] DP, DN, D_HS
);
  timeunit 1ps; timeprecision 1ps;

  /* verilator lint_off PINCONNECTEMPTY */
  advsim_model #(.KIND("dphy"), .FIRST(LANES), .SECOND(RISE_PS), .OPTIONS(OPTIONS)) model (
      .in(32'({4'(D_HS), CLK_HS, 4'(DN), CLKN, 4'(DP), CLKP})), .crystal(1'b0), .out());
  /* verilator lint_on PINCONNECTEMPTY */
endmodule
