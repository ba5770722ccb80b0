#include "analyzer/lsp/json.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "analyzer/text/json_text.h"
#include "analyzer/text/words.h"

namespace sparqlens::lsp {

Json::Json(std::string_view text) : text_() { append_json_string(text_, text); }

Json::Json(const std::vector<Json>& items)
    : text_('[' + joined(items, ",", [](const Json& item) { return item.text_; }) + ']') {}

Json Json::object(std::initializer_list<Member> members) {
  Json object;
  object.text_ = "{}";
  for (const auto& [name, value] : members) object.add(name, value);
  return object;
}

Json& Json::add(std::string_view name, const Json& value) {
  text_.pop_back();
  if (text_.size() > 1) text_ += ',';
  append_json_string(text_, name);
  text_.append(":").append(value.text_) += '}';
  return *this;
}

std::optional<Value> Value::parse(std::string_view text) {
  auto parsed = std::make_shared<const nlohmann::json>(nlohmann::json::parse(text, nullptr, false));
  if (parsed->is_discarded()) return std::nullopt;
  return Value(std::move(parsed));
}

Value Value::operator[](std::string_view name) const {
  if (!value_) return *this;
  const auto found = value_->find(name);
  return found == value_->end() ? Value(nullptr) : Value({value_, &*found});
}

std::vector<Value> Value::items() const {
  std::vector<Value> items;
  if (!is_array()) return items;
  items.reserve(value_->size());
  for (const nlohmann::json& item : *value_) items.push_back(Value({value_, &item}));
  return items;
}

bool Value::is_null() const { return !value_ || value_->is_null(); }

bool Value::is_true() const { return value_ && value_->is_boolean() && value_->get<bool>(); }

bool Value::is_array() const { return value_ && value_->is_array(); }

std::optional<std::string_view> Value::string() const {
  if (!value_ || !value_->is_string()) return std::nullopt;
  return value_->get_ref<const std::string&>();
}

std::optional<std::int64_t> Value::integer() const {
  if (!value_ || !value_->is_number()) return std::nullopt;
  return static_cast<std::int64_t>(std::clamp(value_->get<double>(), -9e15, 9e15));
}

std::optional<Json> Value::scalar() const {
  if (const auto text = string()) return Json(*text);
  if (!value_ || !value_->is_number()) return std::nullopt;
  Json number;
  number.text_ = value_->dump();
  return number;
}

}  // namespace sparqlens::lsp
