#include "output/destination.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <holdfast/base/error.hpp>
#include <holdfast/io/results/output_file.hpp>
#include <system_error>
#include "system/descriptors.hpp"
#include "system/file.hpp"

namespace holdfast::detail {
namespace {

// Pipes and devices are not replaced, so all but standard output can take any number of outputs.
bool would_clash(const std::string& output, const std::string& other) {
  namespace fs = std::filesystem;
  if (is_standard_output(output) || other == "-")
    return is_standard_output(output) && is_standard_output(other);
  std::error_code ignored;
  if (fs::exists(output, ignored))
    return fs::is_regular_file(output, ignored) && fs::equivalent(output, other, ignored);
  const auto place = [&](const std::string& name) {
    return fs::weakly_canonical(fs::absolute(destination_of(name).path, ignored), ignored);
  };
  return !place(output).empty() && place(output) == place(other);
}

}  // namespace

Destination destination_of(const std::string& name) {
  namespace fs = std::filesystem;
  using Kind = Destination::Kind;
  if (name == "-") return {Kind::descriptor, system::standard_output};

  // As in `--json log >> log`. A terminal or /dev/null can be shared, so it is judged by its name alone.
  std::error_code error;
  const auto status = fs::status(name, error);
  for (const int standard : {system::standard_output, system::standard_error}) {
    if (!fs::is_character_file(status) && system::is_same_file(standard, name))
      return {Kind::descriptor, standard};
  }

  constexpr int most_links = 40;
  fs::path path = name;
  for (int links = 0; links < most_links; ++links) {
    if (const auto named = system::descriptor_named(path))
      return named->ours ? Destination{Kind::descriptor, named->number} : Destination{Kind::stream, -1, name};
    const auto target = fs::read_symlink(path, error);
    if (error) break;
    path = path.parent_path() / target;
  }
  return {fs::is_other(status) ? Kind::stream : Kind::file, -1, path};
}

bool is_standard_output(const std::string& name) {
  return destination_of(name).descriptor == system::standard_output;
}

void check_outputs(const std::vector<std::string>& outputs, std::vector<std::string> inputs) {
  std::ranges::sort(inputs);  // each of many scenarios may name the same file
  inputs.erase(std::unique(inputs.begin(), inputs.end()), inputs.end());
  std::erase(inputs, "");
  for (const auto& path : outputs) {
    if (std::ranges::any_of(inputs, [&](const auto& other) { return would_clash(path, other); })) {
      throw Error{fmt::format("{} is named twice; give each output a file of its own",
                              is_standard_output(path) ? "standard output" : path)};
    }
    OutputFile::check(path);
    inputs.push_back(path);
  }
}

std::FILE* open_stream(const std::string& name) {
  using system::File;
  const auto destination = destination_of(name);
  if (destination.descriptor == system::standard_output) return stdout;
  if (destination.kind == Destination::Kind::file) return std::fopen(name.c_str(), "we");
  try {
    if (destination.kind == Destination::Kind::stream)
      return File{name, File::Mode::append}.release_to_stream();
    return File::duplicate(destination.descriptor).release_to_stream();
  } catch (const std::system_error& error) {
    errno = error.code().value();
    return nullptr;
  }
}

}  // namespace holdfast::detail
