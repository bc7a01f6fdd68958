// An ADV7282A decodes PAL, and the SoC takes a frame of UYVY off its BT.656 port.
// Run it with +rom=soc/roms/adv7282a-cvbs.hex.
`timescale 1ns / 1ps
/* verilator lint_off PINMISSING */
module capture_bt656;
  tri1 scl, sda;
  wire llc;
  wire [7:0] p;
  logic rst_n, chip_reset_n, chip_pwrdwn_n, chip_alsb, configured;
  example_host host (.done(configured), .*);

  adv7282a #(.OPTIONS("--ain1 pattern:bars --standard pal")) decoder (
      .RESET(chip_reset_n), .PWRDWN(chip_pwrdwn_n), .ALSB(chip_alsb), .SCLK(scl), .SDATA(sda),
      .LLC(llc), .P(p));

  logic [7:0] data;
  logic data_valid, field, field_start, field_end, line_start, code_error, saved;
  advsim_bt656_rx rx (
      .llc, .rst_n, .p, .data, .data_valid, .field, .field_start, .field_end, .line_start,
      .code_error);

  bit locked = 1'b0;
  example_frame_file file (
      .clk(llc), .enable(locked), .frame_start(field_start && !field), .field_end, .line_start,
      .data, .data_valid, .done(saved));

  always @(posedge llc) if (locked && code_error) $error("a timing code is corrupt");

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
