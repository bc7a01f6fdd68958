// The SoC's control side: powers a chip up and configures it from the ROM that +rom=FILE names.
`timescale 1ns / 1ps
module example_host (
    inout  wire  scl, sda,
    output logic rst_n,  // the SoC's own
    output logic chip_reset_n, chip_pwrdwn_n, chip_alsb,
    output logic done
);
  logic clk = 1'b0;
  logic scl_pull, sda_pull, nack, mismatch, stuck, bad_rom;
  assign scl = scl_pull ? 1'b0 : 1'bz;
  assign sda = sda_pull ? 1'b0 : 1'bz;

  advsim_i2c_master #(.CLK_HZ(4_000_000)) master (.*);

  string rom;
  initial begin
    if (!$value$plusargs("rom=%s", rom)) $fatal(1, "name a ROM from soc/roms with +rom=FILE");
    $readmemh(rom, master.rom);
    rst_n = 1'b0;
    #1 clk = 1'b1;
    #1 rst_n = 1'b1;
    while (!done) #125 clk = !clk;  // a clock that stops costs nothing
    if (nack || mismatch || stuck || bad_rom) $fatal(1, "%s did not run cleanly", rom);
  end
endmodule
