// The ADV7281, for docs/systemverilog.md. scripts/docs.sh makes this file from the part table.
module adv7281 #(
    parameter string OPTIONS = ""  // as for `advsim run`, such as "--ain1 pattern:bars"
) (
    input  var real AIN1,
    input  var real AIN2,
    input  var real AIN3,
    input  var real AIN4,
    input  var real DIAG1,
    input  var real DIAG2,
    input  tri1 RESET,
    input  tri1 PWRDWN,
    input  tri0 ALSB,
    input  wire SCLK,
    inout  wire SDATA,
    output wire INTRQ,
    output wire LLC,
    output wire [7:0] P,
    input  wire XTALN,
    output wire XTALP,
    output wire VREFP,
    output wire VREFN,
    input  var real DVDDIO,
    input  var real DVDD,
    input  var real PVDD,
    input  var real AVDD,
    input  tri0 DGND,
    input  tri0 EPAD
);
  timeunit 1ps; timeprecision 1ps;

  /* verilator lint_off UNUSEDSIGNAL */
  advsim_pkg::outputs_t out;
  /* verilator lint_on UNUSEDSIGNAL */
  advsim_pkg::inputs_t in;
  assign in = '{RESET: RESET, PWRDWN: PWRDWN, ALSB: ALSB, SCLK: SCLK, SDATA: SDATA,
                GND: DGND | EPAD, default: '0};

  advsim_model #(.KIND("adv7281"), .OPTIONS(OPTIONS)) model (.in, .crystal(XTALN), .out);

  always @(model.started,
           AIN1, AIN2, AIN3, AIN4, DIAG1, DIAG2, DVDDIO, DVDD, PVDD, AVDD) begin
    model.sense_volts(advsim_pkg::Ain + 1, AIN1);
    model.sense_volts(advsim_pkg::Ain + 2, AIN2);
    model.sense_volts(advsim_pkg::Ain + 3, AIN3);
    model.sense_volts(advsim_pkg::Ain + 4, AIN4);
    model.sense_volts(advsim_pkg::Diag + 1, DIAG1);
    model.sense_volts(advsim_pkg::Diag + 2, DIAG2);
    model.sense_volts(advsim_pkg::Dvddio, DVDDIO);
    model.sense_volts(advsim_pkg::Dvdd, DVDD);
    model.sense_volts(advsim_pkg::Pvdd, PVDD);
    model.sense_volts(advsim_pkg::Avdd, AVDD);
  end

  assign SDATA = out.SDATA_PULL ? 1'b0 : 1'bz;
  assign INTRQ = out.INTRQ_OE[0] ? out.INTRQ[0] : 1'bz;
  assign LLC = out.LLC_OE ? out.LLC : 1'bz;
  assign P = out.P_OE ? out.P : 8'bz;
  assign XTALP = 1'bz;
  assign VREFP = 1'bz;
  assign VREFN = 1'bz;
endmodule
