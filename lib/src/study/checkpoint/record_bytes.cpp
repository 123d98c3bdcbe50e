#include "study/checkpoint/record_bytes.hpp"
#include <bit>
#include <holdfast/base/error.hpp>

namespace holdfast::detail {
namespace {

enum RecordStart : std::uint64_t { same_fields, new_fields, failed_run, record_starts };

[[noreturn]] void refuse_bytes() { throw Error{"holds malformed records"}; }

}  // namespace

void ByteWriter::count(std::uint64_t value) {
  for (; value >= 0x80; value >>= 7) bytes_ += static_cast<char>(value | 0x80);
  bytes_ += static_cast<char>(value);
}

void ByteWriter::number(double value) {
  const auto bits = std::bit_cast<std::uint64_t>(value);
  for (int shift = 0; shift < 64; shift += 8) bytes_ += static_cast<char>(bits >> shift);
}

void ByteWriter::text(std::string_view value) {
  count(value.size());
  bytes_ += value;
}

void ByteWriter::numbers(const std::vector<double>& values) {
  count(values.size());
  for (const double value : values) number(value);
}

void ByteWriter::record(const Record& record) {
  if (record.failure) {
    count(failed_run);
    text(*record.failure);
    return;
  }
  count(record.fields == last_fields_ ? same_fields : new_fields);
  if (record.fields != last_fields_) {
    last_fields_ = record.fields;
    count(last_fields_->size());
    for (const auto& field : *last_fields_) {
      text(field.name);
      count(static_cast<std::uint64_t>(field.role));
      count(static_cast<std::uint64_t>(field.scale));
    }
  }
  measurements(record);
}

void ByteWriter::measurements(const Record& record) {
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

std::string_view ByteReader::take(std::size_t size) {
  if (size > rest_.size()) refuse_bytes();
  const auto taken = rest_.substr(0, size);
  rest_.remove_prefix(size);
  return taken;
}

std::uint64_t ByteReader::count() {
  std::uint64_t value = 0;
  for (int shift = 0; shift < 64; shift += 7) {
    const std::uint64_t byte = static_cast<unsigned char>(take(1)[0]);
    value |= (byte & 0x7f) << shift;
    if (byte < 0x80) return value;
  }
  refuse_bytes();
}

std::uint64_t ByteReader::count_below(std::uint64_t limit) {
  const auto value = count();
  if (value >= limit) refuse_bytes();
  return value;
}

double ByteReader::number() {
  std::uint64_t bits = 0;
  for (const char byte : take(8)) bits = bits >> 8 | std::uint64_t{static_cast<unsigned char>(byte)} << 56;
  return std::bit_cast<double>(bits);
}

std::string ByteReader::text() { return std::string{take(length())}; }

std::vector<double> ByteReader::numbers() {
  std::vector<double> values(length());
  for (double& value : values) value = number();
  return values;
}

Fields ByteReader::fields() {
  std::vector<Field> fields;
  for (auto left = length(); left > 0; --left) {
    auto& field = fields.emplace_back();
    field.name = text();
    field.role =
        static_cast<Field::Role>(count_below(static_cast<std::uint64_t>(Field::Role::probability) + 1));
    field.scale =
        static_cast<Field::Scale>(count_below(static_cast<std::uint64_t>(Field::Scale::fraction) + 1));
  }
  return std::make_shared<const std::vector<Field>>(std::move(fields));
}

Record ByteReader::record() {
  const auto start = count_below(record_starts);
  if (start == failed_run) return {.failure = text()};
  if (start == new_fields) last_fields_ = fields();
  if (!last_fields_) refuse_bytes();
  Record record{.fields = last_fields_};
  measurements(record);
  return record;
}

void ByteReader::measurements(Record& record) {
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
