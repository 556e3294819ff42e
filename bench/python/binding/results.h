#pragma once

#include <memory>
#include <ostream>
#include <string>

#include "bench/output/formats.h"
#include "bench/python/binding/networks.h"
#include "bench/python/binding/task.h"
#include "bench/study/system/output_file.h"

namespace dvbench::python {

// The one of that name or, if it is empty, of the path's extension. Throws Error.
const output::Format& choose_format(const output::Formats& formats, const std::string& name,
                                    const std::string& path);

// A fresh result or a saved one. It never changes, so threads may share it.
class HeldResult {
 public:
  virtual ~HeldResult() = default;

  // Text names options as Python does.
  std::string text(Task& task, const std::string& format) const;
  void save(Task& task, const std::string& path, const std::string& format) const;

  virtual bool passed() const = 0;
  virtual std::string destinations_csv() const = 0;

 protected:
  virtual output::Formats formats() const = 0;
  // Those that it must not be saved over.
  virtual study::FileRoles files() const = 0;
  virtual void write(Task& task, std::ostream& out, const output::Format& format,
                     const output::Style& style) const = 0;
};

// What makes a result fail is given as notes.
std::shared_ptr<HeldResult> run_study(Task& task, const Request& request);
std::shared_ptr<HeldResult> open_result(const std::string& path);

}  // namespace dvbench::python
