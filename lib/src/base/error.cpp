#include <holdfast/base/error.hpp>

#include <utility>

namespace holdfast {

Error::Error(std::string message) : message_{std::move(message)} {}

const char* Error::what() const noexcept { return message_.c_str(); }

void detail::locate(Error& error, std::string_view place) {
  if (!std::exchange(error.located_, true)) error.message_.insert(0, std::string{place} + ": ");
}

}  // namespace holdfast
