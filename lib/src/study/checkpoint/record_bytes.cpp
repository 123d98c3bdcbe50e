#include "study/checkpoint/record_bytes.hpp"
#include <bit>
#include <holdfast/base/error.hpp>

namespace holdfast::detail {
namespace {

enum RecordStart : std::uint64_t { same_fields, new_fields, failed_run, record_starts };

[[noreturn]] void refuse_bytes() { throw Error{"holds malformed records"}; }

}  // namespace

void WireWriter::count(std::uint64_t value) {
  for (; value >= 0x80; value >>= 7) bytes_ += static_cast<char>(value | 0x80);
  bytes_ += static_cast<char>(value);
}

void WireWriter::number(double value) {
  const auto bits = std::bit_cast<std::uint64_t>(value);
  for (int shift = 0; shift < 64; shift += 8) bytes_ += static_cast<char>(bits >> shift);
}

void WireWriter::text(std::string_view value) {
  count(value.size());
  bytes_ += value;
}

void WireWriter::numbers(const std::vector<double>& values) {
  count(values.size());
  for (const double value : values) number(value);
}

void WireWriter::records(std::span<const Record> records) {
  count(records.size());
  Fields last;
  for (const auto& record : records) {
    count(record.task);
    if (record.failure) {
      count(failed_run);
      text(*record.failure);
      continue;
    }
    count(record.fields == last ? same_fields : new_fields);
    if (std::exchange(last, record.fields) != record.fields) {
      count(last->size());
      for (const auto& field : *last) {
        text(field.name);
        count(static_cast<std::uint64_t>(field.role));
        count(static_cast<std::uint64_t>(field.scale));
      }
    }
    measurements(record);
  }
}

void WireWriter::measurements(const Record& record) {
  numbers(record.values);
  count(record.histograms.size());
  for (const auto& [field, histogram] : record.histograms) {
    count(field);
    const auto bins = histogram.bins();
    count(bins.size());
    for (const auto& bin : bins) {
      number(bin.value);
      count(bin.count);
    }
    number(*histogram.min());
    number(*histogram.max());
  }
  for (const auto& tracks : record.tracks) {
    count(tracks.size());
    for (const auto& track : tracks) {
      count(track.field);
      numbers(track.sums);
      numbers(track.weights);
    }
  }
}

std::string_view WireReader::take(std::size_t size) {
  if (size > rest_.size()) refuse_bytes();
  const auto taken = rest_.substr(0, size);
  rest_.remove_prefix(size);
  return taken;
}

std::uint64_t WireReader::count() {
  std::uint64_t value = 0;
  for (int shift = 0; shift < 64; shift += 7) {
    const std::uint64_t byte = static_cast<unsigned char>(take(1)[0]);
    value |= (byte & 0x7f) << shift;
    if (byte < 0x80) return value;
  }
  refuse_bytes();
}

std::uint64_t WireReader::count_below(std::uint64_t limit) {
  const auto value = count();
  if (value >= limit) refuse_bytes();
  return value;
}

double WireReader::number() {
  std::uint64_t bits = 0;
  for (const char byte : take(8)) bits = bits >> 8 | std::uint64_t{static_cast<unsigned char>(byte)} << 56;
  return std::bit_cast<double>(bits);
}

std::string WireReader::text() { return std::string{take(length())}; }

std::vector<double> WireReader::numbers() {
  std::vector<double> values(length());
  for (double& value : values) value = number();
  return values;
}

Fields WireReader::fields() {
  std::vector<Field> fields;
  for (auto left = length(); left > 0; --left) {
    auto& field = fields.emplace_back();
    field.name = text();
    field.role = static_cast<Field::Role>(count_below(static_cast<std::uint64_t>(Field::Role::warning) + 1));
    field.scale =
        static_cast<Field::Scale>(count_below(static_cast<std::uint64_t>(Field::Scale::fraction) + 1));
  }
  return std::make_shared<const std::vector<Field>>(std::move(fields));
}

std::vector<Record> WireReader::records() {
  std::vector<Record> records;
  Fields last;
  for (auto left = length(); left > 0; --left) {
    auto& record = records.emplace_back();
    record.task = count();
    const auto start = count_below(record_starts);
    if (start == failed_run) {
      record.failure = text();
      continue;
    }
    if (start == new_fields) last = fields();
    if (!last) refuse_bytes();
    record.fields = last;
    measurements(record);
  }
  return records;
}

void WireReader::measurements(Record& record) {
  const auto field_count = record.fields->size();
  record.values = numbers();
  if (record.values.size() != field_count) refuse_bytes();
  for (auto left = length(); left > 0; --left) {
    const auto field = count_below(field_count);
    std::vector<Histogram::Bin> bins(length());
    for (auto& bin : bins) {
      bin.value = number();
      bin.count = count();
    }
    const double min = number();
    record.histograms.emplace_back(field, Histogram::restore(bins, min, number()));
  }
  for (auto& tracks : record.tracks) {
    for (auto left = length(); left > 0; --left) {
      auto& track = tracks.emplace_back();
      track.field = count_below(field_count);
      track.sums = numbers();
      track.weights = numbers();
      if (track.sums.size() != track.weights.size()) refuse_bytes();
    }
  }
}

}  // namespace holdfast::detail
