#include <holdfast/io/watch/trace.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <holdfast/base/error.hpp>
#include <holdfast/kernel/simulation.hpp>
#include <system_error>
#include <utility>
#include "output/destination.hpp"
#include "output/quoting.hpp"
#include "trace/close_or_warn.hpp"
#include "trace/component_state.hpp"
#include "trace/narrator.hpp"
#include "trace/option_checks.hpp"
#include "trace/watched_run.hpp"

namespace holdfast {

// Not an OutputFile, which appears only when it is whole: a trace is wanted most when the program dies.
class Trace::Writer final : public Observer {
 public:
  Writer(const Simulation& simulation, std::string path, const TraceOptions& options)
      : path_{std::move(path)},
        filter_{options.filter},
        run_{simulation, detail::checked_decimals(options.decimals)} {
    filter_.check();
    file_ = detail::open_stream(path_);
    if (file_ == nullptr) fail();
  }

  void observe(const Happening& happening) override {
    if (file_ == nullptr || !failure_.empty()) return;
    run_.follow(happening);
    const detail::TimeStyle& style = run_.style();
    const auto line = narrator_.tell(happening, style, filter_.covers(happening.time));
    if (!line || !picks(*line, happening)) return;
    constexpr std::size_t widest_column = 24;
    const std::string who = detail::terminal_text(line->who);
    name_width_ = std::max(name_width_, std::min(who.size(), widest_column));
    const auto moment =
        style.calendar ? fmt::format("{:23}  ", detail::moment_text(style.calendar, happening.time)) : "";
    const std::string text =
        fmt::format("{:>{}}  {}{:{}}  {}\n", style.number(happening.time), style.decimals + 7, moment, who,
                    name_width_, detail::terminal_text(line->what));
    if (std::fwrite(text.data(), 1, text.size(), file_) != text.size()) fail();
    ++lines;
  }

  void close(bool repeat_failure) {
    std::FILE* file = std::exchange(file_, nullptr);
    if (file != nullptr && (file == stdout ? std::fflush(file) : std::fclose(file)) != 0 && failure_.empty())
      fail();
    if (!failure_.empty() && repeat_failure) throw Error{failure_};
  }

  std::uint64_t lines = 0;

 private:
  bool picks(const detail::Narrator::Line& line, const Happening& happening) const {
    return filter_.picks(line.who) || filter_.picks(line.where) ||
           (happening.component != nullptr && detail::picks_component(filter_, *happening.component));
  }

  [[noreturn]] void fail() {
    const std::string cause = std::generic_category().message(errno);
    failure_ =
        fmt::format("cannot write the trace to {}: {}", path_ == "-" ? "standard output" : path_, cause);
    throw Error{failure_};
  }

  std::string path_;
  WatchFilter filter_;
  detail::WatchedRun run_;
  detail::Narrator narrator_;
  std::FILE* file_ = nullptr;
  std::size_t name_width_ = 12;
  std::string failure_;
};

Trace::Trace(Simulation& simulation, const std::string& path, const TraceOptions& options)
    : writer_{std::make_unique<Writer>(simulation, path, options)} {
  simulation.attach(*writer_);
}

Trace::~Trace() {
  detail::close_or_warn([this] { writer_->close(false); });
}

void Trace::close() { writer_->close(true); }

std::uint64_t Trace::lines() const noexcept { return writer_->lines; }

std::string to_text(const Happening& happening, int decimals) {
  const std::string who = detail::actor_name(happening);
  const std::string what = detail::action_text(happening, {detail::checked_decimals(decimals)});
  return who.empty() ? what : fmt::format("{} {}", who, what);
}

}  // namespace holdfast
