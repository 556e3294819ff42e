#pragma once

// The library's whole API, as <dvbench/dvbench.h>; docs/library.md describes it. These headers, and
// those that they include, are the ones that get installed.

// dvbench::engine
#include "engine/error.h"
#include "engine/infinity.h"
#include "engine/rip/rip.h"
#include "engine/rip/sweep.h"
#include "engine/rip/verify.h"
#include "engine/rounds/job.h"
#include "engine/rounds/matrices.h"
#include "engine/rounds/simulate.h"
#include "engine/rounds/stepper.h"
#include "engine/rounds/verify.h"

// dvbench::generators
#include "generators/families.h"
#include "generators/formats/event_reader.h"
#include "generators/formats/read_topology.h"
#include "generators/formats/write_topology.h"
