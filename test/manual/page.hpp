#pragma once

#include <string>
#include <string_view>

namespace testing {

/// What a "Coming from" page says that its test file does not hold, a line each; empty if it holds all.
/// The code in the second column of each table must occur in the test, and each item that begins with a
/// sentence in bold must have a test case named by that sentence.
std::string untested_in(std::string_view page, std::string_view test);

/// Whether a page quotes `message` in full. Its lines may be broken elsewhere.
bool quotes(std::string_view page, std::string_view message);

}  // namespace testing
