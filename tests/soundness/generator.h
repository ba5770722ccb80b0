#pragma once

#include <cstdint>
#include <initializer_list>
#include <random>
#include <string>
#include <string_view>

#include "analyzer/algebra/query.h"

namespace sparqlens::test {

inline constexpr std::string_view prologue =
    "PREFIX : <http://example.org/> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>\n";

/// Random queries over so few names that their parts meet and clash. Some break a rule of scope.
class Generator {
 public:
  /// For `star`, the queries are in the dialect `graphdb`.
  explicit Generator(std::uint32_t seed, Version version = Version::sparql11)
      : random_(seed), version_(version) {}

  /// What comes before a query's form.
  std::string heading() const;

  std::size_t below(std::size_t count) { return random_() % count; }
  bool one_in(std::size_t count) { return below(count) == 0; }

  std::string query();
  /// Whether two engines may give different rows for the last query, or the verdicts set a part
  /// of it aside.
  bool leaves_choices() const { return leaves_choices_; }

  /// An OPTIONAL within other operators, which may come to require its triple or to label its node.
  std::string buried_optional();

  /// Of the paper's operators and atoms alone.
  std::string core_query();

  /// Over ?x, ?y and ?z, with every deterministic operator and function.
  std::string rich_expression(int depth);
  /// Of any kind, awkward ones included.
  std::string rich_constant();

 private:
  std::string pick(std::initializer_list<const char*> choices);
  std::string variable();
  std::string constant();
  std::string node();
  std::string triple();
  std::string path(int depth);
  std::string group(int depth);
  std::string element(int depth);
  std::string around(const std::string& inner);
  std::string values();
  std::string select(int depth, bool is_outermost);
  std::string aggregate();
  std::string modifiers(bool is_outermost, const std::string& key);
  std::string condition(int depth);
  std::string value(int depth);
  bool takes_newer(std::size_t count) { return version_ != Version::sparql11 && one_in(count); }
  std::string triple_term(const std::string& subject, const std::string& predicate,
                          const std::string& object) const;
  std::string newer_constant();
  std::string newer_triple();
  std::string newer_value(const std::string& operand);
  std::string newer_condition(const std::string& operand);
  std::string core_group(int depth);
  std::string core_condition(int depth);
  std::string rich_text(int depth);
  std::string rich_number(int depth);
  std::string rich_condition(int depth);

  std::mt19937 random_;
  Version version_;
  bool leaves_choices_ = false;
  std::string last_triple_;
};

}  // namespace sparqlens::test
