// Each block with its ports brought out. Index 0, 1, 2 is 1, 2, 4 lanes; or 400 and 100 kHz.
`timescale 1ps / 1ps
// The outputs that only the whole bench tests stay open.
/* verilator lint_off PINCONNECTEMPTY */
module blocks (
    input logic rst_n,

    input logic clk, load, scl, sda,
    input logic [10:0] load_address,
    input logic [23:0] load_word,
    output logic [1:0] scl_pull, sda_pull, done, nack, mismatch, stuck, bad_rom,

    input logic clk_p, clk_n, clk_hs,
    input logic [3:0] d_p, d_n, d_hs,
    output logic [2:0] byte_clk, header_valid, frame_start, frame_end, line_start, line_end,
    output logic [2:0] ecc_corrected, ecc_error, crc_error, truncated, sync_error,
    output logic [23:0] header[3],
    output logic [31:0] payload[3],
    output logic [3:0] payload_valid[3],

    input logic llc,
    input logic [7:0] p,
    output logic [7:0] pixel,
    output logic pixel_valid, field, field_start, field_end, sav, eav, code_corrected, code_error,

    input logic sclk, lrclk, sdata,
    output logic [15:0] sample,
    output logic right, valid
);
  for (genvar i = 0; i < 2; i++) begin : g_i2c
    advsim_i2c_master #(.BUS_HZ(i == 0 ? 400_000 : 100_000)) master (
        .*, .scl_pull(scl_pull[i]), .sda_pull(sda_pull[i]), .done(done[i]), .nack(nack[i]),
        .mismatch(mismatch[i]), .stuck(stuck[i]), .bad_rom(bad_rom[i]),
        .chip_reset_n(), .chip_pwrdwn_n(), .chip_alsb());
    always @(posedge load) master.rom[load_address] <= load_word;
  end

  for (genvar i = 0; i < 3; i++) begin : g_csi2
    localparam int Lanes = 1 << i;
    logic [8*Lanes-1:0] lane_data, data;
    logic [Lanes-1:0] lane_valid, data_valid, bad_sync;
    assign payload[i] = 32'(data);
    assign payload_valid[i] = 4'(data_valid);
    assign sync_error[i] = |bad_sync;
    advsim_dphy_rx #(.LANES(Lanes)) phy (
        .*, .d_p(d_p[Lanes-1:0]), .d_n(d_n[Lanes-1:0]), .d_hs(d_hs[Lanes-1:0]),
        .byte_clk(byte_clk[i]), .sync_error(bad_sync));
    advsim_csi2_rx #(.LANES(Lanes)) csi2 (
        .*, .byte_clk(byte_clk[i]), .is_video(), .word_count(header[i][23:8]),
        .virtual_channel(header[i][7:6]), .data_type(header[i][5:0]),
        .header_valid(header_valid[i]), .frame_start(frame_start[i]), .frame_end(frame_end[i]),
        .line_start(line_start[i]), .line_end(line_end[i]), .ecc_corrected(ecc_corrected[i]),
        .ecc_error(ecc_error[i]), .crc_error(crc_error[i]), .truncated(truncated[i]));
  end

  advsim_bt656_rx bt656 (
      .*, .data(pixel), .data_valid(pixel_valid), .line_start(sav), .line_end(eav));
  advsim_i2s_rx #(.WIDTH(16)) i2s (.*);
endmodule
