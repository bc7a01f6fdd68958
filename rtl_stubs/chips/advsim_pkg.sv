// What advsim's modules share: the functions of libadvsim.so, and the vectors that cross to them.
// Benches need none of it; docs/systemverilog.md has what they use.
package advsim_pkg;
  timeunit 1ps; timeprecision 1ps;

  // The layouts below are those of testbenches/frontends/hdl/layout.hpp, under the same version.
  localparam int InterfaceVersion = 1;
  localparam longint Never = 64'h7FFF_FFFF_FFFF_FFFF;

  typedef struct packed {
    logic [3:0] RXN, RXP;  // the clock pair, then data pairs 0 to 2
    logic [7:0] P;
    logic LLC, SPI_MOSI, SPI_SCLK, SPI_CS, CEC, DDC_SDA, DDC_SCL, RX_5V, CD_SENSE;
    logic TEST, GND, SDATA, SCLK, ALSB, PWRDWN, RESET;
  } inputs_t;

  typedef struct packed {
    logic news;
    logic [3:0] D_HS, DN, DP;
    logic CLK_HS, CLKN, CLKP, I2S_MCLK, I2S_SDATA, I2S_LRCLK, I2S_SCLK, I2S_OE;
    logic [7:0] P;
    logic P_OE, LLC_OE, LLC, SPI_MISO_OE, SPI_MISO, TERMINATED, VBUS_EN, HPD, GPO_OE;
    logic [2:0] GPO, INTRQ_OE, INTRQ;
    logic CEC_PULL, DDC_SDA_PULL, SDATA_PULL;
  } outputs_t;

  typedef struct packed {
    bit [2:0] CLK_Swap;
    bit CLK_Ulps, CLK_Stopstate, RxClkActiveHS, RxByteClkHS;
    bit [3:0] RxUlpsEsc, Stopstate, RxSyncHS, RxActiveHS, RxValidHS;
    bit [3:0][7:0] RxDataHS;
  } ppi_t;

  // The pins that carry a voltage. Add the pin's number to Ain or Diag.
  /* verilator lint_off UNUSEDPARAM */
  localparam int Ain = -1, Diag = 7;
  localparam int Dvddio = 10, Tvdd = 11, Dvdd = 12, Pvdd = 13, Avdd = 14, Mvdd = 15, Cvdd = 16;
  /* verilator lint_on UNUSEDPARAM */
  localparam int VoltagePins = 17;

  localparam int Note = 0, Warning = 1, Error = 2, Fatal = 3;
  localparam int Packet = 0, Audio = 1;

  import "DPI-C" function chandle advsim_dpi_create(
    int version, string kind, int first, int second, bit four_state);
  import "DPI-C" function void advsim_dpi_add_options(chandle handle, string words);
  import "DPI-C" function string advsim_dpi_start(chandle handle);
  import "DPI-C" function void advsim_dpi_conclude(chandle handle, longint now, bit asked);
  import "DPI-C" function void advsim_dpi_finish(chandle handle);

  // Gives the time of the next step, if no input moves before then.
  import "DPI-C" function longint advsim_dpi_step(
    chandle handle, longint now, logic [31:0] inputs, output logic [49:0] outputs,
    output longint ppi);
  // Each of these is true if a step must follow.
  import "DPI-C" function bit advsim_dpi_set_volts(chandle handle, longint now, int pin, real volts);
  import "DPI-C" function bit advsim_dpi_set_crystal(chandle handle, longint now, bit level);

  // Gives the severity, or -1 if none waits.
  import "DPI-C" function int advsim_dpi_next_finding(chandle handle, output string text);
  // Gives the number of items in the packet or the audio that waits, which may be 0.
  import "DPI-C" function int advsim_dpi_take(chandle handle, int what);
  import "DPI-C" function int unsigned advsim_dpi_item(chandle handle, int index);

  import "DPI-C" function void advsim_dpi_inject(chandle handle, longint now, string fault);
  import "DPI-C" function int advsim_dpi_diagnose(chandle handle, longint now, bit audio);
  import "DPI-C" function bit advsim_dpi_locked(chandle handle);
  import "DPI-C" function bit advsim_dpi_live(chandle handle, longint now, longint start);
  import "DPI-C" function longint advsim_dpi_count(chandle handle, string pattern, int severity);
  import "DPI-C" function string advsim_dpi_margins(chandle handle);
  import "DPI-C" function bit advsim_dpi_margin(chandle handle, string pattern, output real worst);

  // Makes the model for the module at `path`, from its parameter and then its plusargs.
  function automatic chandle create(string kind, int first, int second, string options, string path);
    logic probe = 1'bx;
    chandle handle = advsim_dpi_create(InterfaceVersion, kind, first, second, $isunknown(probe));
    string words;
    advsim_dpi_add_options(handle, options);
    if ($value$plusargs("advsim=%s", words)) advsim_dpi_add_options(handle, words);
    for (int at = path.len() - 1; at >= 0; at--) begin
      if (at == 0 || path[at-1] == ".") begin
        string plusarg = {"advsim.", path.substr(at, path.len() - 1), "=%s"};
        if ($value$plusargs(plusarg, words)) advsim_dpi_add_options(handle, words);
      end
    end
    return handle;
  endfunction

  function automatic string parent_of(string path);
    int at = path.len() - 1;
    while (at > 0 && path[at] != ".") at--;
    return path.substr(0, at - 1);
  endfunction
endpackage
