#pragma once

#include <functional>
#include <holdfast/io/results/output_file.hpp>
#include <string>
#include <vector>

// Sees to it that a study's results are not lost for where they were to go.
namespace holdfast::detail {

/// A file that is written when the study has ended.
struct Output {
  std::string path;
  std::string extension;  ///< ".json"
  std::function<void(OutputFile&)> write;
};

/// Writes all `outputs`: files first, as a pipe may block, and standard output last. One that fails is
/// written to a new file in the first folder that takes it, and `complain` is told. Gives whether all went
/// where they should.
///
/// If standard output is a closed pipe, the program ends as any other does under `head`, unless the results
/// are `costly` to make again.
bool write_outputs(const std::vector<Output>& outputs, bool costly,
                   const std::function<void(const std::string&)>& complain);

}  // namespace holdfast::detail
