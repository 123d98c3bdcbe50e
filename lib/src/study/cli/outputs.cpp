#include "study/cli/outputs.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <optional>
#include "output/destination.hpp"
#include "output/replacement.hpp"
#include "study/replication/replicator.hpp"
#include "system/signals.hpp"

namespace holdfast::detail {
namespace {

// Gives the cause if it fails.
std::optional<std::string> try_output(const Output& output, const std::string& path) {
  try {
    OutputFile file{path};
    output.write(file);
    file.commit();
    return {};
  } catch (const std::exception&) {
    return describe_exception(std::current_exception());
  }
}

// The working directory comes first, since a batch system clears the temporary folder when the job ends.
std::string rescue_output(const Output& output) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  for (const auto& folder :
       {fs::current_path(ignored), fs::temp_directory_path(ignored), fs::path{"/var/tmp"}}) {
    const auto path = (folder / (random_name("holdfast-rescued-") + output.extension)).string();
    if (!folder.empty() && !try_output(output, path))
      return fmt::format("; it was saved as {} instead", path);
  }
  return "; no other folder could take it either";
}

}  // namespace

bool write_outputs(const std::vector<Output>& outputs, bool costly,
                   const std::function<void(const std::string&)>& complain) {
  const auto turn = [](const Output& output) {
    if (is_standard_output(output.path)) return 2;
    return destination_of(output.path).kind == Destination::Kind::file ? 0 : 1;
  };
  bool written = true;
  for (const int now : {0, 1, 2}) {
    std::optional<system::WriteSignalsIgnored> survive;
    if (now < 2 || costly) survive.emplace();
    for (const auto& output : outputs) {
      const auto failure = turn(output) == now ? try_output(output, output.path) : std::nullopt;
      if (failure) complain(*failure + rescue_output(output));
      written = written && !failure;
    }
  }
  return written;
}

}  // namespace holdfast::detail
