#include "output/replacement.hpp"

#include <fmt/format.h>

#include <optional>
#include <random>
#include <system_error>
#include "system/signals.hpp"

namespace holdfast::detail {
namespace {

namespace fs = std::filesystem;
using system::File;

fs::path folder_of(const fs::path& file) { return file.has_parent_path() ? file.parent_path() : "."; }

// Opening it shows whether it may be written: a rename would replace a read-only file without asking.
std::optional<File> open_old(const fs::path& target) {
  if (target.has_filename() && !fs::exists(target)) return {};
  return File{target, File::Mode::overwrite};
}

void copy_draft(const File& draft, File& to) {
  constexpr std::size_t block = std::size_t{1} << 20;
  const auto size = draft.size();
  to.reserve(size);  // so that a full disk shows before anything is overwritten
  for (std::uint64_t offset = 0; offset < size; offset += block) to.write(draft.read_at(offset, block));
  to.truncate(size);
  to.sync();
  to.close();
}

// Only a file with a name can be renamed, so for a moment the draft has a hidden one.
void rename_draft(const File& draft, const fs::path& target, const std::optional<File>& old) {
  if (!old && draft.try_name(target)) return;
  const auto hidden = folder_of(target) / random_name(".holdfast-");
  std::optional<File> copy;
  if (!draft.try_name(hidden)) copy.emplace(hidden, File::Mode::create);
  try {
    if (copy && old) copy->try_copy_access(*old);
    if (copy) copy_draft(draft, *copy);
    fs::rename(hidden, target);
  } catch (...) {
    std::error_code ignored;
    fs::remove(hidden, ignored);
    throw;
  }
}

}  // namespace

File open_draft(const fs::path& target) {
  const bool exists = open_old(target).has_value();
  try {
    return File::unnamed(folder_of(target));
  } catch (const std::system_error&) {
    if (!exists) throw;
    return File::unnamed(fs::temp_directory_path());  // the file can be written, though its folder cannot
  }
}

void put_in_place(const File& draft, const fs::path& target) {
  draft.sync();
  auto old = open_old(target);
  const system::EndingDeferred until_it_is_whole;
  if (!old || (fs::hard_link_count(target) == 1 && draft.try_copy_access(*old))) {
    try {
      rename_draft(draft, target, old);
      system::sync_folder(folder_of(target));
      return;
    } catch (const std::system_error& error) {
      // An old file may be a mount point, or in a folder that we may not change.
      if (!old || error.code() == std::errc::no_space_on_device || error.code() == std::errc::io_error) throw;
    }
  }
  copy_draft(draft, *old);
}

std::string random_name(std::string_view prefix) {
  return fmt::format("{}{:08x}", prefix, std::random_device{}());
}

}  // namespace holdfast::detail
