// The instance `model` in each of advsim's modules: it keeps a C++ model in step with the simulator.
// A bench calls its functions and reads its signals by name, as in `camera.model.diagnose()`.

// Blocking assignments from several processes are how a behavioural model shares its state.
/* verilator lint_off BLKSEQ */
/* verilator lint_off MULTIDRIVEN */
/* verilator lint_off SYNCASYNCNET */
module advsim_model
  import advsim_pkg::*;
#(
    parameter string KIND = "",
    parameter int FIRST = 0, SECOND = 0,  // a checker's parameters
    parameter string OPTIONS = ""
) (
    input  inputs_t  in,
    input  logic     crystal,
    output outputs_t out
);
  timeunit 1ps; timeprecision 1ps;
  // Inlined, these delays would take the top module's unit under Verilator 5.006.
  /* verilator no_inline_module */

  // For benches: what the pins cannot show.
  /* verilator lint_off UNUSEDSIGNAL */
  wire CLK_HS = out.CLK_HS;
  wire [3:0] D_HS = out.D_HS;
  wire TERMINATED = out.TERMINATED;
  ppi_t ppi;
  event packet, audio;
  byte unsigned packet_bytes[$];
  int unsigned audio_words[$];
  /* verilator lint_on UNUSEDSIGNAL */

  string path = parent_of($sformatf("%m"));
  chandle handle = create(KIND, FIRST, SECOND, OPTIONS, path);
  longint due = Never;
  int pokes = 0;  // a change asks for a step

  function automatic void inject(string fault);
    advsim_dpi_inject(handle, $time, fault);
    pokes++;
  endfunction

  function automatic int diagnose();
    diagnose = advsim_dpi_diagnose(handle, $time, 1'b0);
    report();
    pokes++;
  endfunction

  function automatic int diagnose_audio();
    diagnose_audio = advsim_dpi_diagnose(handle, $time, 1'b1);
    report();
    pokes++;
  endfunction

  function automatic void conclude();
    advsim_dpi_conclude(handle, $time, 1'b1);
    report();
    pokes++;
  endfunction

  function automatic bit locked();
    return advsim_dpi_locked(handle);
  endfunction

  function automatic bit live(longint start_ps);
    live = advsim_dpi_live(handle, $time, start_ps);
    pokes++;
  endfunction

  function automatic longint count(string pattern);
    count = advsim_dpi_count(handle, pattern, Note);
    report();
  endfunction

  function automatic longint errors();
    return advsim_dpi_count(handle, "*", Error);
  endfunction

  function automatic bit margin(string pattern, output real worst);
    margin = advsim_dpi_margin(handle, pattern, worst);
    report();
  endfunction

  function automatic string margins();
    return advsim_dpi_margins(handle);
  endfunction

  function automatic void report();
    string text;
    int severity;
    do begin
      severity = advsim_dpi_next_finding(handle, text);
      case (severity)
        Note: $info("%s: %s", path, text);
        Warning: $warning("%s: %s", path, text);
        Error: $error("%s: %s", path, text);
        Fatal: begin
          $fatal(1, "%s: %s", path, text);
          $finish;  // a simulator's error limit may let it go on
        end
        default: ;
      endcase
    end while (severity >= 0);
  endfunction

  function automatic void take_news();
    int size;
    report();
    size = advsim_dpi_take(handle, Packet);
    if (size > 0) begin
      packet_bytes.delete();
      for (int i = 0; i < size; i++) packet_bytes.push_back(8'(advsim_dpi_item(handle, i)));
      ->packet;
    end
    size = advsim_dpi_take(handle, Audio);
    if (size > 0) begin
      audio_words.delete();
      for (int i = 0; i < size; i++) audio_words.push_back(advsim_dpi_item(handle, i));
      ->audio;
    end
  endfunction

  function automatic void step();
    logic [$bits(outputs_t)-1:0] pins;
    /* verilator lint_off UNUSEDSIGNAL */
    longint word;
    /* verilator lint_on UNUSEDSIGNAL */
    due = advsim_dpi_step(handle, $time, in, pins, word);
    out = pins;
    ppi = word[$bits(ppi_t)-1:0];
    if (out.news) take_news();
  endfunction

  // One call for each instant in which the model has something to do. When an input moves `due`,
  // another of these is forked, and the one that wakes at the wrong time ends.
  task automatic keep_time();
    bit current = 1'b1;
    while (current && due != Never) begin
      #(due - $time);
      current = due == $time;
      if (current) step();
    end
  endtask

  longint was_due;
  always @(in or pokes) begin
    was_due = due;
    step();
    if (due != was_due) begin
      fork
        keep_time();
      join_none
    end
  end

  // A chip gives its voltages when one changes, and again as `started` rises, in case one was
  // driven at time 0 before anything was waiting.
  /* verilator lint_off UNUSEDSIGNAL */
  bit started = 1'b0;
  real volts[VoltagePins];
  function automatic void sense_volts(int pin, real level);
    if (level != volts[pin]) begin
      volts[pin] = level;
      pokes += int'(advsim_dpi_set_volts(handle, $time, pin, level));
    end
  endfunction
  /* verilator lint_on UNUSEDSIGNAL */

  always @(crystal) if (advsim_dpi_set_crystal(handle, $time, crystal === 1'b1)) pokes++;

  string summary;
  initial begin
    summary = advsim_dpi_start(handle);
    if (summary != "") $display("%s: advsim %s", path, summary);
    report();
    pokes++;
    #1;
    if ($time != 1) $fatal(1, "%s: error[DPI-USAGE]: a delay of 1 ps took %0d ps", path, $time);
    started = 1'b1;
    pokes++;
  end

  final begin
    advsim_dpi_conclude(handle, $time, 1'b0);
    report();
    advsim_dpi_finish(handle);
  end
endmodule
/* verilator lint_on BLKSEQ */
/* verilator lint_on MULTIDRIVEN */
/* verilator lint_on SYNCASYNCNET */
