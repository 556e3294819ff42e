#pragma once

namespace dvbench::cli {

// Puts the first megabytes of the heap on huge pages. Call it once, before any work.
void prepare_heap();

}  // namespace dvbench::cli
