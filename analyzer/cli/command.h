#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/platform/process.h"

// A command is described as data. Parsing, `--help`, the man page and bash completion all come
// from that description.
namespace sparqlens::cli {

namespace exit_code {
inline constexpr int clean = 0;
inline constexpr int findings = 1;
/// Bad usage, unreadable input or unwritable output.
inline constexpr int trouble = platform::trouble_code;
inline constexpr int incomplete = 3;
}  // namespace exit_code

/// Ends the program with this message and `exit_code::trouble`, as any other exception does too.
class Failure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct Option {
  /// With its dashes: "--format".
  std::string name;
  /// What the help calls its value; empty for a switch. "FILE" and "DIR" complete as paths.
  std::string value;
  std::string help;
  /// If there are any, no other value is accepted.
  std::vector<std::string> choices;
  bool repeatable = false;
};

struct Operands {
  enum class Count : std::uint8_t { none, at_most_one, one, any };

  Count count = Count::none;
  std::string name;
  std::string help;
  /// What to complete, if not paths.
  std::vector<std::string> suggestions;
};

struct Example {
  std::string purpose;
  /// The whole line: "sparqlens log access.log".
  std::string command;
};

/// What the user gave. Options are asked for with their dashes.
class Arguments {
 public:
  using Given = std::map<std::string, std::vector<std::string>, std::less<>>;

  Arguments(Given options, std::vector<std::string> operands);

  bool has(std::string_view option) const;
  std::optional<std::string> value(std::string_view option) const;
  /// Every value of a repeatable option, in order.
  std::vector<std::string> values(std::string_view option) const;
  /// Throws Failure unless the value is a whole number in this range.
  std::optional<std::uint64_t> number(std::string_view option, std::uint64_t least = 0,
                                      std::uint64_t most = UINT64_MAX) const;
  const std::vector<std::string>& operands() const { return operands_; }

 private:
  Given options_;
  std::vector<std::string> operands_;
};

struct Command {
  std::string name;
  /// One line, without a full stop.
  std::string summary;
  /// A paragraph for its `--help` and the man page.
  std::string description;
  Operands operands;
  std::vector<Option> options;
  std::vector<Example> examples;
  /// Gives the exit code.
  int (*run)(const Arguments&) = nullptr;
};

}  // namespace sparqlens::cli
