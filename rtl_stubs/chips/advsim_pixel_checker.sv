// Holds LLC and P7 to P0 to a data sheet's table. Raises PIXEL-OUT-TIMING or PIXEL-IN-TIMING.
module advsim_pixel_checker #(
    parameter string TABLE = "adv728x-out",  // or "adv7480-out" or "adv7480-in"
    parameter string EDGES = "rising",       // that latch the data: or "falling" or "both"
    parameter string OPTIONS = ""  // --waive and --fatal
) (
    input wire LLC,
    input wire [7:0] P
);
  timeunit 1ps; timeprecision 1ps;

  /* verilator lint_off PINCONNECTEMPTY */
  advsim_model #(.KIND({"pixel ", TABLE, " ", EDGES}), .OPTIONS(OPTIONS)) model (
      .in(32'({LLC, P})), .crystal(1'b0), .out());
  /* verilator lint_on PINCONNECTEMPTY */
endmodule
