#include "analyzer/cli/command.h"

#include <fmt/core.h>

#include <charconv>
#include <utility>

namespace sparqlens::cli {

Arguments::Arguments(Given options, std::vector<std::string> operands)
    : options_(std::move(options)), operands_(std::move(operands)) {}

bool Arguments::has(std::string_view option) const { return options_.contains(option); }

std::optional<std::string> Arguments::value(std::string_view option) const {
  const std::vector<std::string> given = values(option);
  if (given.empty()) return std::nullopt;
  return given.back();
}

std::vector<std::string> Arguments::values(std::string_view option) const {
  const auto found = options_.find(option);
  return found == options_.end() ? std::vector<std::string>() : found->second;
}

std::optional<std::uint64_t> Arguments::number(std::string_view option, std::uint64_t least,
                                               std::uint64_t most) const {
  const std::optional<std::string> text = value(option);
  if (!text) return std::nullopt;
  std::uint64_t number = 0;
  const char* end = text->data() + text->size();
  const auto [stop, error] = std::from_chars(text->data(), end, number);
  if (error == std::errc() && stop == end && number >= least && number <= most) return number;
  const std::string limit = most == UINT64_MAX ? "up" : fmt::format("to {}", most);
  throw Failure(
      fmt::format("{} takes a whole number from {} {}, not '{}'", option, least, limit, *text));
}

}  // namespace sparqlens::cli
