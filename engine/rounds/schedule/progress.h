#pragma once

// What a job has finished so far, and the form in which that is saved or sent to another process.

#include <atomic>
#include <cstddef>
#include <deque>
#include <string>
#include <string_view>

#include "engine/rounds/observers/change_record.h"
#include "engine/rounds/schedule/plan.h"
#include "engine/rounds/schedule/tally.h"

namespace dvbench::rounds {

// An empty tally of the plan's shape.
Tally tally_for(const Plan& plan);

// A run's change records. All policies share that of the cold start.
class ChangeRecords {
 public:
  explicit ChangeRecords(const Plan& plan);
  ChangeRecord& of(std::size_t phase, std::size_t policy) {
    return all_[phase == 0 ? 0 : 1 + (phase - 1) * policies_ + policy];
  }
  std::deque<ChangeRecord>& all() { return all_; }

 private:
  std::size_t policies_;
  std::atomic<std::int64_t> spare_rounds_;
  std::deque<ChangeRecord> all_;
};

struct Progress {
  // What a destination's figures are to this job.
  enum Status : char { kUnfinished, kInTally, kElsewhere };

  explicit Progress(const Plan& plan);

  std::string save(const Plan& plan, double seconds);
  // Takes in a save of other destinations, and returns the seconds that they took. If it throws
  // Error, because the save is damaged or is another job's, nothing has changed.
  double merge(const Plan& plan, std::string_view bytes);

  std::string status;  // by router number
  Tally tally;
  ChangeRecords records;
  unsigned figures_version = kFiguresVersion;  // the lowest of all that is in the tally
};

}  // namespace dvbench::rounds
