#include "kernel/entity.hpp"

#include <algorithm>
#include <cmath>
#include "kernel/scheduler.hpp"

namespace holdfast {
namespace detail {

const Entity::Coming* Entity::coming_to(const void* place) const noexcept {
  const auto found = std::ranges::find(comings, place, &Coming::place);
  return found != comings.end() ? &*found : nullptr;
}

void Entity::note(const Coming& coming) {
  const auto found = std::ranges::find(comings, coming.place, &Coming::place);
  (found != comings.end() ? *found : comings.emplace_back()) = coming;
}

std::shared_ptr<Entity> entity_of(Task* task) {
  if (task == nullptr) return nullptr;
  if (task->entity != nullptr) return task->entity->self;
  auto entity = std::make_shared<Entity>();
  entity->id = task->id;
  entity->born = task->born;
  entity->class_name = entity->kind = task->name;
  entity->name = name_of(*task);
  entity->self = entity;
  task->entity = entity.get();
  return entity;
}

[[gnu::noinline]] void let_go(Entity& entity) noexcept { std::exchange(entity.self, nullptr); }

namespace {

void store_attribute(Task& task, std::string_view name, Entity::Value value) {
  check_not_in_predicate("set_attribute");
  if (name.empty()) fail("an attribute of {} needs a name", name_of(task));
  entity_of(&task)->attributes.insert_or_assign(std::string{name}, std::move(value));
  task.watchers.changed();
}

const Entity::Value& stored_attribute(const Task& task, std::string_view name) {
  if (task.entity != nullptr) {
    const auto found = task.entity->attributes.find(name);
    if (found != task.entity->attributes.end()) return found->second;
  }
  fail("{} has no attribute \"{}\"; call set_attribute first", name_of(task), name);
}

}  // namespace
}  // namespace detail

std::string Process::class_name() const {
  const detail::Task& task = watched();
  return task.entity != nullptr ? task.entity->class_name : std::string{task.name};
}

void Process::set_class(std::string_view class_name) {
  detail::check_not_in_predicate("set_class");
  if (class_name.empty()) detail::fail("the class of {} needs a name", name());
  detail::entity_of(&task_)->class_name = class_name;
  task_.watchers.changed();
}

void Process::set_attribute(std::string_view attribute, double value) {
  if (!std::isfinite(value)) {
    detail::fail("the attribute \"{}\" of {} cannot be {}; give a finite number", attribute, name(), value);
  }
  detail::store_attribute(task_, attribute, value);
}

void Process::set_attribute(std::string_view attribute, std::string text) {
  detail::store_attribute(task_, attribute, std::move(text));
}

double Process::attribute(std::string_view attribute) const {
  const auto* number = std::get_if<double>(&detail::stored_attribute(watched(), attribute));
  if (number == nullptr) {
    detail::fail("the attribute \"{}\" of {} is text; read it with attribute_text", attribute, name());
  }
  return *number;
}

std::string Process::attribute_text(std::string_view attribute) const {
  return std::visit([](const auto& value) { return fmt::to_string(value); },
                    detail::stored_attribute(watched(), attribute));
}

}  // namespace holdfast
