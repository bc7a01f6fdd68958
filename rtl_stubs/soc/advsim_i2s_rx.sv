// A stereo I2S slave receiver. Inputs are sampled, and outputs change, as SCLK rises.
`timescale 1ps / 1ps
module advsim_i2s_rx #(
    parameter int WIDTH = 24  // the top bits of each slot, which must have as many
) (
    input  logic             sclk,
    input  logic             rst_n,
    input  logic             lrclk,
    input  logic             sdata,
    output logic [WIDTH-1:0] sample,  // two's complement, while `valid` is high
    output logic             right,
    output logic             valid    // for one clock
);
  localparam int CountBits = $clog2(WIDTH + 1);

  logic [CountBits-1:0] bits_left;
  logic last_lrclk, running;

  always_ff @(posedge sclk or negedge rst_n) begin
    if (!rst_n) begin
      {bits_left, last_lrclk, running, sample, right, valid} <= '0;
    end else begin
      running <= 1'b1;
      last_lrclk <= lrclk;
      valid <= bits_left == 1;
      if (bits_left != 0) begin
        bits_left <= bits_left - 1'b1;
        sample <= {sample[WIDTH-2:0], sdata};
        right <= last_lrclk;
      end
      // LRCLK changes one clock before a slot's first bit.
      if (running && lrclk != last_lrclk) bits_left <= CountBits'(WIDTH);
    end
  end
endmodule
