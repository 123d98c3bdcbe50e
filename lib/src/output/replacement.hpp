#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include "system/file.hpp"

// A file's new contents are gathered in a draft, which has no name, and take the place of the old ones when
// they are whole. Calls throw `std::system_error`.
namespace holdfast::detail {

/// An empty draft for the file at `target`. Throws if it could not be put in place later.
system::File open_draft(const std::filesystem::path& target);

/// Renames the draft to `target`, and waits for the disk. If that is not possible, or would change the file's
/// owner or part it from its other names, the draft is copied over the old contents.
void put_in_place(const system::File& draft, const std::filesystem::path& target);

/// `prefix` and eight random characters.
std::string random_name(std::string_view prefix);

}  // namespace holdfast::detail
