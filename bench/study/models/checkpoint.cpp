#include "bench/study/models/checkpoint.h"

#include <fmt/core.h>

#include <filesystem>

#include "bench/study/system/checksum.h"
#include "engine/error.h"
#include "generators/formats/read_topology.h"
#include "generators/wording.h"

namespace dvbench::study {
namespace {

constexpr std::string_view kCheckpointMark = "dvbench checkpoint ";

std::string_view take_line(std::string_view& rest) {
  const std::string_view line = rest.substr(0, rest.find('\n'));
  rest.remove_prefix(std::min(line.size() + 1, rest.size()));
  return line;
}

bool is_readable(std::string_view version) {
  for (unsigned known = 1; known <= Checkpoint::kVersion; ++known) {
    if (version == std::to_string(known)) return true;
  }
  return false;
}

std::string job_line(std::uint64_t fingerprint) { return fmt::format("job {:016x}", fingerprint); }

}  // namespace

Checkpoint::Checkpoint(const std::string& path) : file_(path, "‹checkpoint›") {
  if (file_.is_stream()) throw Error("‹checkpoint› needs an ordinary file");
}

bool Checkpoint::resume(std::uint64_t fingerprint,
                        const std::function<void(std::string_view)>& load) const {
  if (!std::filesystem::exists(path())) return false;
  const auto refuse = [&](std::string_view reason) {
    return Error(
        fmt::format("the checkpoint {} {}. It is left as it is; to start afresh, remove it or "
                    "give ‹checkpoint› another name",
                    path(), reason));
  };
  const std::string bytes = read_bytes(path());
  std::string_view rest = bytes;
  const std::string_view first = take_line(rest);
  if (!first.starts_with(kCheckpointMark))
    throw refuse("is damaged, or is no checkpoint of dvbench");
  const std::string_view version = first.substr(kCheckpointMark.size(), 10);
  if (!is_readable(version)) {
    throw refuse(fmt::format("has format version {}, and this dvbench reads up to version {}",
                             cite(version), kVersion));
  }
  const std::string_view checksum = take_line(rest);
  if (checksum != "sha256 " + sha256_of(rest)) throw refuse("is damaged");
  if (take_line(rest) != job_line(fingerprint)) {
    throw refuse(
        "is from other settings: the network, events, policies, infinity, ties, limits on rounds, "
        "seeds or sample differ");
  }
  try {
    load(rest);
  } catch (const Error&) {
    throw refuse("is damaged");
  }
  return true;
}

void Checkpoint::save(std::uint64_t fingerprint, const std::string& progress) const {
  const std::string body = job_line(fingerprint) + "\n" + progress;
  file_.replace([&](std::ostream& out) {
    out << kCheckpointMark << kVersion << "\nsha256 " << sha256_of(body) << '\n' << body;
  });
}

}  // namespace dvbench::study
