#pragma once

// Whole studies, as <dvbench/study.h>; docs/library.md describes them. These headers, and those
// that they include, are installed beside the ones that <dvbench/dvbench.h> reaches.

// dvbench::study
#include "bench/study/analysis/ensemble_summary.h"
#include "bench/study/analysis/gate.h"
#include "bench/study/analysis/sweep_summary.h"
#include "bench/study/analysis/verdict.h"
#include "bench/study/run.h"
#include "bench/study/saved_result.h"
#include "bench/study/spec/forms.h"
#include "bench/study/spec/options.h"

// dvbench::output
#include "bench/output/formats.h"
#include "bench/output/json_writer.h"
#include "bench/output/table_writers.h"
#include "bench/output/text/verdicts.h"
