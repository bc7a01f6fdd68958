// An ADV7282A-M decodes PAL, and the SoC takes a frame of UYVY off its one CSI-2 lane.
// Run it with +rom=soc/roms/adv7282a-m-cvbs.hex.
`timescale 1ns / 1ps
/* verilator lint_off PINMISSING */
module capture_csi2;
  tri1 scl, sda;
  wire clk_p, clk_n, d_p, d_n;
  logic rst_n, chip_reset_n, chip_pwrdwn_n, chip_alsb, configured;
  example_host host (.done(configured), .*);

  adv7282a_m #(.OPTIONS("--ain1 pattern:bars --standard pal")) decoder (
      .RESET(chip_reset_n), .PWRDWN(chip_pwrdwn_n), .ALSB(chip_alsb), .SCLK(scl), .SDATA(sda),
      .CLKP(clk_p), .CLKN(clk_n), .D0P(d_p), .D0N(d_n));

  // A real PHY tells HS from LP by the swing, which a logic level does not have.
  logic byte_clk, lane_valid;
  logic [7:0] lane_data;
  advsim_dphy_rx phy (
      .rst_n, .clk_p, .clk_n, .clk_hs(decoder.model.CLK_HS), .d_p, .d_n,
      .d_hs(decoder.model.D_HS[0]), .byte_clk, .lane_data, .lane_valid);

  logic [15:0] word_count;
  logic [7:0] data;
  logic data_valid, is_video, frame_start, frame_end, line_start, ecc_error, crc_error, saved;
  advsim_csi2_rx rx (
      .byte_clk, .rst_n, .lane_data, .lane_valid, .word_count, .is_video, .data, .data_valid,
      .frame_start, .frame_end, .line_start, .ecc_error, .crc_error);

  // Each field is a CSI-2 frame, and the odd one has the number 1.
  bit locked = 1'b0;
  example_frame_file file (
      .clk(byte_clk), .enable(locked), .frame_start(frame_start && word_count == 1),
      .field_end(frame_end), .line_start, .data, .data_valid(data_valid && is_video), .done(saved));

  always @(posedge byte_clk) if (ecc_error || crc_error) $error("a packet is corrupt");

  initial begin
    wait (configured);
    while (!decoder.model.locked()) #1ms;
    locked = 1'b1;
    wait (saved);
    $finish;
  end

  initial begin
    repeat (500) #1ms;
    $fatal(1, "no frame, for %0d reasons", decoder.model.diagnose());
  end
endmodule
