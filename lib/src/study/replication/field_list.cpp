#include <fmt/format.h>

#include <holdfast/base/error.hpp>
#include "study/replication/field_list.hpp"

namespace holdfast::detail {
namespace {

bool is_metric(const Field& field) {
  return field.role == Field::Role::metric || field.role == Field::Role::at_end;
}

}  // namespace

void FieldList::start(Fields expected) {
  expected_ = std::move(expected);
  own_.clear();
  if (!taken_.empty()) taken_.clear();
  values_.clear();
}

std::size_t FieldList::add(std::string_view name, Field::Role role, Field::Scale scale, double value) {
  const auto index = values_.size();
  const auto* usual = expected_ && index < expected_->size() ? &(*expected_)[index] : nullptr;
  if (usual == nullptr || usual->role != role || usual->scale != scale || usual->name != name) {
    diverge();
    Field field{std::string{name}, role, scale};
    claim(field);
    own_.push_back(std::move(field));
  }
  values_.push_back(value);
  return index;
}

void FieldList::diverge() {
  if (!expected_) return;
  own_.assign(expected_->begin(), expected_->begin() + static_cast<std::ptrdiff_t>(values_.size()));
  for (const auto& field : own_) claim(field);
  expected_ = nullptr;
}

void FieldList::claim(const Field& field) {
  if (field.name.empty()) throw Error{"a metric needs a name, and a remark some words"};
  if (is_metric(field) && !taken_.insert('m' + field.name).second) {
    throw Error{
        fmt::format("there are two metrics called \"{}\"; give each resource, collector and record a name "
                    "of its own",
                    field.name)};
  }
  if (field.role == Field::Role::theory && !taken_.insert('t' + field.name).second) {
    throw Error{fmt::format("the theory for \"{}\" is given twice", field.name)};
  }
}

std::optional<std::size_t> FieldList::find_metric(std::string_view name) const {
  const auto& fields = expected_ ? *expected_ : own_;
  for (std::size_t i = 0; i < values_.size(); ++i) {
    if (fields[i].name == name && is_metric(fields[i])) return i;
  }
  return {};
}

std::vector<std::string> FieldList::metric_names() const {
  const auto& fields = expected_ ? *expected_ : own_;
  std::vector<std::string> names;
  for (std::size_t i = 0; i < values_.size(); ++i) {
    if (is_metric(fields[i])) names.push_back(fields[i].name);
  }
  return names;
}

void FieldList::finish(Record& record) {
  if (expected_ && expected_->size() != values_.size()) diverge();
  record.fields = expected_ ? expected_ : std::make_shared<const std::vector<Field>>(std::move(own_));
  record.values = values_;
}

}  // namespace holdfast::detail
