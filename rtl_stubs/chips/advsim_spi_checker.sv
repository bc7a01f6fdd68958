// Holds both directions of an SPI bus to the ADV7480's table. Raises SPI-TIMING.
module advsim_spi_checker #(
    parameter int MODE = -1,  // 0 to 3; with -1, each frame's is found as the chip finds it
    parameter string OPTIONS = ""  // --waive and --fatal
) (
    input wire SPI_CS, SPI_SCLK, SPI_MOSI, SPI_MISO
);
  timeunit 1ps; timeprecision 1ps;

  /* verilator lint_off PINCONNECTEMPTY */
  advsim_model #(.KIND("spi"), .FIRST(MODE), .OPTIONS(OPTIONS)) model (
      .in(32'({SPI_MISO, SPI_MOSI, SPI_SCLK, SPI_CS})), .crystal(1'b0), .out());
  /* verilator lint_on PINCONNECTEMPTY */
endmodule
