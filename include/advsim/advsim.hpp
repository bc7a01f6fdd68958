// All of advsim that a SystemC bench needs, and that stays stable. See docs/systemc.md.
#pragma once

// The chips, and a board around one.
#include "advsim/models/adv728x/chip_module.hpp"
#include "advsim/models/adv7480/chip_module.hpp"
#include "advsim/testbenches/frontends/systemc/harness_module.hpp"

// Findings, waivers, margins, faults and checkers.
#include "advsim/models/core/block_module.hpp"
#include "advsim/models/core/fault_text.hpp"
#include "advsim/models/core/input_error.hpp"
#include "advsim/models/core/margins_module.hpp"
#include "advsim/testbenches/monitors/checkers/checkers_module.hpp"

// Sources, and their cables.
#include "advsim/stimuli/analog/rate.hpp"
#include "advsim/stimuli/analog/source_module.hpp"
#include "advsim/stimuli/hdmi/cec/line_module.hpp"
#include "advsim/stimuli/hdmi/cec/peer_module.hpp"
#include "advsim/stimuli/hdmi/mhl/cable_module.hpp"
#include "advsim/stimuli/hdmi/mhl/source_module.hpp"
#include "advsim/stimuli/hdmi/options_text.hpp"
#include "advsim/stimuli/hdmi/source_module.hpp"
#include "advsim/stimuli/hdmi/tmds/wires_module.hpp"
#include "advsim/stimuli/pixel/source_module.hpp"

// Masters and scripts.
#include "advsim/stimuli/host/i2c/bus_module.hpp"
#include "advsim/stimuli/host/i2c/master_module.hpp"
#include "advsim/stimuli/host/script/load.hpp"
#include "advsim/stimuli/host/script/parser.hpp"
#include "advsim/stimuli/host/script/runner_module.hpp"
#include "advsim/stimuli/host/spi/master_module.hpp"

// Receivers, their wires, and pictures.
#include "advsim/stimuli/files/picture/png.hpp"
#include "advsim/testbenches/receivers/bt656/wires_module.hpp"
#include "advsim/testbenches/receivers/csi2/wires_module.hpp"
#include "advsim/testbenches/receivers/i2s/wires_module.hpp"
#include "advsim/testbenches/receivers/video/rgb.hpp"
