#include "bench/cli/options/spec_options.h"

#include "engine/error.h"

namespace dvbench::cli {

void declare_spec(Options& options, study::Spec& spec,
                  const std::function<bool(const study::Option&)>& wanted) {
  for (const study::Option& option : study::options_of(spec.kind)) {
    if (option.group.empty() || (wanted && !wanted(option))) continue;
    options.group(spell_options(option.group, as_flag));
    Option& flag =
        options.add(as_flag(option.name, ""), option.value, spell_options(option.help, as_flag),
                    [&](const std::string& text) { option.set(spec, text); });
    flag.choices = option.choices;
    flag.values = option.values;
    flag.recorded = option.recorded && !option.resolved;
  }
}

void declare_network(Options& options, study::Spec& spec) {
  declare_spec(options, spec, [](const study::Option& option) {
    return option.group == "Network" || option.name == "max_memory";
  });
}

}  // namespace dvbench::cli
