// A receiving D-PHY: pins to bytes on each lane. An `_hs` input is high while its pair is at HS
// swing, which is what a real PHY's line receivers tell it.
`timescale 1ps / 1ps
module advsim_dphy_rx #(
    parameter int LANES = 1
) (
    input  logic               rst_n,       // release it before the clock lane leaves LP-11
    input  logic               clk_p,
    input  logic               clk_n,
    input  logic               clk_hs,
    input  logic [  LANES-1:0] d_p,
    input  logic [  LANES-1:0] d_n,
    input  logic [  LANES-1:0] d_hs,
    output logic               byte_clk,    // the rest change as it rises
    output logic [8*LANES-1:0] lane_data,   // lane 0 in the low byte
    output logic [  LANES-1:0] lane_valid,
    output logic [  LANES-1:0] sync_error
);
  logic clk_stop, terminated, hs_clk;
  logic [1:0] phase;

  // As on a real board, a receiver that missed the clock lane's LP-11 never hears the clock.
  assign clk_stop = clk_p && clk_n && !clk_hs;
  always_ff @(negedge clk_stop or negedge rst_n) begin
    if (!rst_n) terminated <= 1'b0;
    else terminated <= 1'b1;
  end

  assign hs_clk = terminated && clk_hs && clk_p;
  assign byte_clk = phase[1];
  always_ff @(posedge hs_clk or negedge rst_n) begin
    if (!rst_n) phase <= '0;
    else phase <= phase + 1'b1;
  end

  for (genvar lane = 0; lane < LANES; lane++) begin : g_lane
    advsim_dphy_lane_rx rx (
        .hs_clk,
        .byte_clk,
        .rst_n,
        .hs_bit    (d_hs[lane] && d_p[lane] && !d_n[lane]),
        .hs_active (d_hs[lane]),
        .data      (lane_data[8*lane+:8]),
        .valid     (lane_valid[lane]),
        .sync_error(sync_error[lane])
    );
  end
endmodule
