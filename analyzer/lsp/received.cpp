#include "analyzer/lsp/received.h"

#include <simdjson.h>

#include <algorithm>

namespace sparqlens::lsp {

struct Received::Part {
  std::shared_ptr<const simdjson::dom::document> message;
  simdjson::dom::element element;
};

template <class Value>
std::optional<Value> Received::as() const {
  Value value{};
  return part_ && part_->element.get(value) == simdjson::SUCCESS ? std::optional(value)
                                                                 : std::nullopt;
}

std::optional<Received> Received::parse(std::string_view text) {
  const auto message = std::make_shared<simdjson::dom::document>();
  simdjson::dom::element root;
  simdjson::dom::parser parser;
  // Each level of nesting takes two bytes, so no text is too deep for this.
  if (parser.allocate(text.size(), text.size() / 2 + 1) != simdjson::SUCCESS ||
      parser.parse_into_document(*message, text.data(), text.size()).get(root) != simdjson::SUCCESS)
    return std::nullopt;
  return Received(std::make_shared<Part>(Part{message, root}));
}

Received Received::operator[](std::string_view name) const {
  simdjson::dom::element member;
  if (!part_ || part_->element[name].get(member) != simdjson::SUCCESS) return Received(nullptr);
  return Received(std::make_shared<Part>(Part{part_->message, member}));
}

std::vector<Received> Received::items() const {
  std::vector<Received> items;
  if (const auto array = as<simdjson::dom::array>()) {
    for (const simdjson::dom::element item : *array)
      items.push_back(Received(std::make_shared<Part>(Part{part_->message, item})));
  }
  return items;
}

bool Received::is_null() const { return !part_ || part_->element.is_null(); }

bool Received::is_true() const { return as<bool>() == true; }

bool Received::is_array() const { return part_ && part_->element.is_array(); }

std::optional<std::string_view> Received::string() const { return as<std::string_view>(); }

std::optional<std::int64_t> Received::integer() const {
  const std::optional<double> number = as<double>();
  if (!number) return std::nullopt;
  return static_cast<std::int64_t>(std::clamp(*number, -9e15, 9e15));
}

std::optional<Json> Received::scalar() const {
  if (!string() && !integer()) return std::nullopt;
  return Json{simdjson::minify(part_->element)};
}

}  // namespace sparqlens::lsp
