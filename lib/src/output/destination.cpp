#include "output/destination.hpp"

#include <cerrno>
#include <system_error>
#include "system/descriptors.hpp"
#include "system/file.hpp"

namespace holdfast::detail {

Destination destination_of(const std::string& name) {
  namespace fs = std::filesystem;
  using Kind = Destination::Kind;
  if (name == "-") return {Kind::descriptor, system::standard_output};

  // As in `--json log >> log`. A terminal or /dev/null can be shared, so it is judged by its name alone.
  std::error_code error;
  const auto status = fs::status(name, error);
  for (const int standard : {system::standard_output, system::standard_error}) {
    if (!fs::is_character_file(status) && system::is_same_file(standard, name)) return {Kind::descriptor, standard};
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

std::FILE* open_stream(const std::string& name) {
  using system::File;
  const auto destination = destination_of(name);
  if (destination.descriptor == system::standard_output) return stdout;
  if (destination.kind == Destination::Kind::file) return std::fopen(name.c_str(), "we");
  try {
    if (destination.kind == Destination::Kind::stream) return File{name, File::Mode::append}.release_to_stream();
    return File::duplicate(destination.descriptor).release_to_stream();
  } catch (const std::system_error& error) {
    errno = error.code().value();
    return nullptr;
  }
}

}  // namespace holdfast::detail
