#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>
#include "output/json_writer.hpp"
#include "trace/frame_log.hpp"
#include "trace/map_log.hpp"

namespace holdfast::detail {

/// The map, as `SiteMap` in page/map.d.ts describes it. It takes as long a stretch as fits in its room.
class MapJson {
 public:
  MapJson(const MapLog& log, std::size_t most_bytes);

  void write(JsonWriter& json) const;
  /// The end of the stretch.
  double end() const noexcept { return end_; }
  /// Whether all places and links are drawn.
  bool whole_layout() const noexcept { return whole_layout_; }

 private:
  /// The values of an array, with commas between them.
  struct Rows {
    std::string json;
    std::size_t count = 0;
  };

  void add_layout(std::size_t most_bytes);
  void add_leg(const Leg& leg);
  void add_change(const SiteLog::Change& change);
  /// Gives its index.
  std::size_t add_row(Rows& rows, const std::string& json);
  /// Places, texts, movers and sites are written when they are first needed. A place may be unknown.
  std::optional<std::size_t> place(std::string_view name);
  std::size_t text(std::string_view text);
  Rounded since_start(double time) const { return {time - log_.from, 9}; }
  std::size_t bytes() const noexcept { return row_bytes_ + texts_.bytes(); }

  struct KnownPlace {
    const MapLayout::Place* place = nullptr;
    std::optional<std::size_t> index{};
  };

  struct KnownSite {
    std::optional<std::size_t> index{};
    SiteState state{};  // as last written
  };

  const MapLog& log_;
  double end_;
  bool whole_layout_ = true;
  std::unordered_map<std::string_view, KnownPlace> known_places_;
  std::vector<std::optional<std::size_t>> mover_indexes_;
  std::vector<KnownSite> known_sites_;
  Dictionary texts_;
  Rows places_, links_, belts_, movers_, legs_, sites_, changes_;
  std::size_t row_bytes_ = 0;
};

}  // namespace holdfast::detail
