#pragma once

#include "bench/study/context.h"
#include "bench/study/result.h"
#include "bench/study/spec.h"

namespace dvbench::study {

// Checks a spec and carries it out. Throws Error on bad input, before any long work, and
// Interrupted if it is stopped. A phase that does not converge is no error; see judge().
// Several threads may call it at once, each with its own Control.
Result run(const Spec& spec, const Context& context = {});

}  // namespace dvbench::study
