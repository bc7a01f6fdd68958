// One D-PHY data lane: DDR bits to bytes, aligned on the sync byte.
`timescale 1ps / 1ps
module advsim_dphy_lane_rx (
    input  logic       hs_clk,
    input  logic       byte_clk,   // rises with every fourth rise of hs_clk
    input  logic       rst_n,
    input  logic       hs_bit,     // 0 outside a burst
    input  logic       hs_active,
    output logic [7:0] data,
    output logic       valid,      // from the byte after sync into the trail
    output logic       sync_error  // for one clock; the burst is ignored
);
  localparam logic [7:0] Sync = 8'hB8;  // sent from bit 0, so its first 1 is bit 3

  logic even_bit;
  logic [7:0] window;
  always_ff @(posedge hs_clk) even_bit <= hs_bit;
  always_ff @(negedge hs_clk) window <= {hs_bit, even_bit, window[7:2]};

  logic [15:0] bits;   // the oldest in bit 0
  logic [1:0] active;  // at the end of each byte of `bits`
  logic [3:0] offset, sync_offset;
  logic hunted, aligned;

  always_comb begin
    sync_offset = '0;
    for (int at = 7; at >= 0; at--) if (bits[at+3]) sync_offset = at[3:0];
  end

  always_ff @(posedge byte_clk or negedge rst_n) begin
    if (!rst_n) begin
      {bits, active, offset, hunted, aligned, data, valid, sync_error} <= '0;
    end else begin
      bits <= {window, bits[15:8]};
      active <= {hs_active, active[1]};
      data <= bits[offset+:8];
      valid <= aligned && active[0];
      sync_error <= 1'b0;
      if (!active[0]) begin
        {hunted, aligned} <= '0;
      end else if (!hunted && bits[10:3] != 0) begin
        hunted <= 1'b1;
        offset <= sync_offset;
        aligned <= bits[sync_offset+:8] == Sync;
        sync_error <= bits[sync_offset+:8] != Sync;
      end
    end
  end
endmodule
