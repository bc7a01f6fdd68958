// The ADV7480, for docs/systemverilog.md. scripts/docs.sh makes this file from the part table.
module adv7480 #(
    parameter string OPTIONS = ""  // as for `advsim run`, such as "--hdmi pattern:bars"
) (
    input  tri1 RESET,
    input  tri0 ALSB,
    input  wire SCLK,
    inout  wire SDATA,
    output wire INTRQ1,
    output wire INTRQ2,
    output wire INTRQ3,
    input  wire RXCP,
    input  wire RXCN,
    input  wire RX0P,
    input  wire RX0N,
    input  wire RX1P,
    input  wire RX1N,
    input  wire RX2P,
    input  wire RX2N,
    input  wire RX_5V,
    inout  wire HPD,
    input  wire DDC_SCL,
    inout  wire DDC_SDA,
    inout  wire CEC,
    input  wire CD_SENSE,
    output wire VBUS_EN,
    input  tri1 SPI_CS,
    input  wire SPI_SCLK,
    input  wire SPI_MOSI,
    output wire SPI_MISO,
    inout  wire LLC,
    inout  wire [7:0] P,
    output wire CLKAP,
    output wire CLKAN,
    output wire DA0P,
    output wire DA0N,
    output wire DA1P,
    output wire DA1N,
    output wire DA2P,
    output wire DA2N,
    output wire DA3P,
    output wire DA3N,
    output wire I2S_SCLK,
    output wire I2S_LRCLK,
    output wire I2S_SDATA,
    output wire I2S_MCLK,
    input  wire XTALP,
    output wire XTALN,
    input  var real DVDDIO,
    input  var real TVDD,
    input  var real DVDD,
    input  var real PVDD,
    input  var real AVDD,
    input  var real MVDD,
    input  var real CVDD,
    input  tri0 GND,
    input  tri0 TEST
);
  timeunit 1ps; timeprecision 1ps;

  /* verilator lint_off UNUSEDSIGNAL */
  advsim_pkg::outputs_t out;
  /* verilator lint_on UNUSEDSIGNAL */
  advsim_pkg::inputs_t in;
  // The model is not woken by the pixel port's own output.
  assign in = '{RESET: RESET, PWRDWN: 1'b1, ALSB: ALSB, SCLK: SCLK, SDATA: SDATA, GND: GND,
                TEST: TEST, CD_SENSE: CD_SENSE, RX_5V: RX_5V, DDC_SCL: DDC_SCL, DDC_SDA: DDC_SDA,
                CEC: CEC, SPI_CS: SPI_CS, SPI_SCLK: SPI_SCLK, SPI_MOSI: SPI_MOSI,
                LLC: out.LLC_OE ? 1'b0 : LLC, P: out.P_OE ? 8'h00 : P,
                RXP: {RX2P, RX1P, RX0P, RXCP}, RXN: {RX2N, RX1N, RX0N, RXCN}};

  advsim_model #(.KIND("adv7480"), .OPTIONS(OPTIONS)) model (.in, .crystal(XTALP), .out);

  always @(model.started,
           DVDDIO, TVDD, DVDD, PVDD, AVDD, MVDD, CVDD) begin
    model.sense_volts(advsim_pkg::Dvddio, DVDDIO);
    model.sense_volts(advsim_pkg::Tvdd, TVDD);
    model.sense_volts(advsim_pkg::Dvdd, DVDD);
    model.sense_volts(advsim_pkg::Pvdd, PVDD);
    model.sense_volts(advsim_pkg::Avdd, AVDD);
    model.sense_volts(advsim_pkg::Mvdd, MVDD);
    model.sense_volts(advsim_pkg::Cvdd, CVDD);
  end

  assign SDATA = out.SDATA_PULL ? 1'b0 : 1'bz;
  assign INTRQ1 = out.INTRQ_OE[0] ? out.INTRQ[0] : 1'bz;
  assign INTRQ2 = out.INTRQ_OE[1] ? out.INTRQ[1] : 1'bz;
  assign INTRQ3 = out.INTRQ_OE[2] ? out.INTRQ[2] : 1'bz;
  assign HPD = out.HPD;
  assign DDC_SDA = out.DDC_SDA_PULL ? 1'b0 : 1'bz;
  assign CEC = out.CEC_PULL ? 1'b0 : 1'bz;
  assign VBUS_EN = out.VBUS_EN;
  assign SPI_MISO = out.SPI_MISO_OE ? out.SPI_MISO : 1'bz;
  assign LLC = out.LLC_OE ? out.LLC : 1'bz;
  assign P = out.P_OE ? out.P : 8'bz;
  assign CLKAP = out.CLKP;
  assign CLKAN = out.CLKN;
  assign DA0P = out.DP[0];
  assign DA0N = out.DN[0];
  assign DA1P = out.DP[1];
  assign DA1N = out.DN[1];
  assign DA2P = out.DP[2];
  assign DA2N = out.DN[2];
  assign DA3P = out.DP[3];
  assign DA3N = out.DN[3];
  assign I2S_SCLK = out.I2S_OE ? out.I2S_SCLK : 1'bz;
  assign I2S_LRCLK = out.I2S_OE ? out.I2S_LRCLK : 1'bz;
  assign I2S_SDATA = out.I2S_OE ? out.I2S_SDATA : 1'bz;
  assign I2S_MCLK = out.I2S_OE ? out.I2S_MCLK : 1'bz;
  assign XTALN = 1'bz;
endmodule
