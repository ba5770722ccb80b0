#include "tests/generator/grammar.h"

#include <algorithm>
#include <fstream>
#include <sstream>
#include <stdexcept>
#include <utility>

#include "analyzer/algebra/operators.h"
#include "analyzer/text/characters.h"

namespace sparqlens::test {

namespace {

constexpr int unknown_depth = 99;

/// The symbol for a value of these kinds, or `otherwise`.
std::string sort_of(Kinds kinds, const char* otherwise) {
  if (must_be(kinds, kind::text)) return "text";
  return must_be(kinds, kind::number) ? "number" : otherwise;
}

std::string argument_of(const Operator& function, std::size_t index) {
  const Kinds kinds = function.argument(index);
  if (kinds == kind::moment) return "$moment";
  if (kinds == kind::iri) return "$iri";
  return '$' + sort_of(kinds, kinds == about(Op::logical_not).argument(0) ? "truth" : "any");
}

std::string call_of(const Operator& function, std::size_t count) {
  const std::string name(function.written());
  if (function.notation == Operator::Notation::unary)
    return name + '(' + argument_of(function, 0) + ')';
  const bool is_infix = function.notation != Operator::Notation::call;
  std::string text = is_infix ? "(" : name + '(';
  for (std::size_t at = 0; at < count; ++at) {
    if (at > 0) text += is_infix ? ' ' + name + ' ' : ", ";
    text += argument_of(function, at);
  }
  return text + ')';
}

/// The others have a syntax of their own, and ways in grammar.txt.
bool is_regular(const Operator& function) {
  return (function.is(Operator::keyword) || !function.sign.empty()) && function.op != Op::bound &&
         function.op != Op::in && function.op != Op::not_in;
}

}  // namespace

std::string Way::written() const {
  std::string text = texts.front();
  for (std::size_t at = 0; at < parts.size(); ++at) text += '$' + parts[at]->name + texts[at + 1];
  return text;
}

const Grammar& Grammar::get() {
  static const Grammar grammar;
  return grammar;
}

Grammar::Grammar() {
  std::ifstream file(SPARQLENS_GENERATOR_GRAMMAR);
  Symbol* current = nullptr;
  for (std::string line; std::getline(file, line);) {
    if (!line.empty() && line[0] != '#') read_line(line, current);
  }
  add_operators();
  for (const auto& [name, each] : symbols_) {
    if (each.ways.empty()) throw std::logic_error("the grammar lacks the symbol " + name);
  }
  measure_depths();
}

Symbol& Grammar::symbol(const std::string& name) {
  return symbols_.try_emplace(name, Symbol{name}).first->second;
}

void Grammar::read_line(const std::string& line, Symbol*& current) {
  if (line[0] == '=') {
    openings_.push_back(current = &symbol(line.substr(2)));
  } else if (line[0] != ' ') {
    current = &symbol(line.substr(0, line.find('*')));
    current->uses_level = line.ends_with('*');
  } else if (current == nullptr) {
    throw std::logic_error("a way without a symbol: " + line);
  } else if (line.starts_with("  each ")) {
    std::istringstream words(line.substr(line.find('h') + 1));
    for (std::string word; words >> word;) add(*current, 1, word);
  } else {
    const std::size_t text = std::min(line.find(' ', 2), line.size() - 1) + 1;
    add(*current, static_cast<unsigned>(std::stoul(line)), std::string_view(line).substr(text));
  }
}

void Grammar::add(Symbol& to, unsigned weight, std::string_view text) {
  Way way{.weight = weight, .depth = unknown_depth, .repeats = text == "again"};
  if (text.starts_with('[') && !text.starts_with("[]")) {
    std::istringstream tags{std::string(text.substr(1, text.find(']') - 1))};
    for (std::string tag; std::getline(tags, tag, ',');) way.tags.push_back(tag);
    text.remove_prefix(text.find(']') + 2);
  }
  while (!text.empty()) {
    const std::string_view name = text[0] == '$' ? first_word(text.substr(1)) : "";
    if (name.empty()) {
      way.texts.back() += text[0];
    } else {
      way.parts.push_back(&symbol(std::string(name)));
      way.texts.emplace_back();
    }
    text.remove_prefix(name.size() + 1);
  }
  to.ways.push_back(std::move(way));
}

void Grammar::add_operators() {
  for (const Operator& function : operators) {
    if (!is_regular(function)) continue;
    const char* tags = function.is(Operator::since_12)                 ? "[1.2] "
                       : function.is(Operator::since_star)             ? "[triples] "
                       : function.is_fresh() || function.op == Op::now ? "[impure] "
                                                                       : "";
    const std::string sort =
        function.gives == kind::boolean ? "test" : sort_of(function.gives, "other");
    const std::size_t most = std::min(function.most_arguments, function.least_arguments + 2);
    for (std::size_t count = function.least_arguments; count <= most; ++count)
      add(symbol(sort + "_call_here"), function.is_comparison() ? 2 : 1,
          tags + call_of(function, count));
  }
  for (const AggregateOperator& function : aggregate_operators()) {
    if (function.op != AggregateOp::extension) add(symbol("aggregate_name"), 1, function.name);
  }
}

void Grammar::measure_depths() {
  const auto depth_of = [](const Symbol* part) {
    int least = unknown_depth;
    for (const Way& way : part->ways) least = way.repeats ? least : std::min(least, way.depth);
    return least + (part->uses_level ? 1 : 0);
  };
  for (bool changed = true; std::exchange(changed, false);) {
    for (auto& entry : symbols_) {
      for (Way& way : entry.second.ways) {
        int depth = 0;
        for (const Symbol* part : way.parts) depth = std::max(depth, depth_of(part));
        changed |= depth < way.depth;
        way.depth = std::min(depth, way.depth);
      }
    }
  }
}

std::string tag_of(syntax::Extension extension) {
  using enum syntax::Extension;
  switch (extension) {
    case virtuoso_grammar: return "virtuoso_grammar";
    case qlever_grammar: return "qlever_grammar";
    case unnamed_column: return "unnamed_column";
    case path_range: return "path_range";
    case named_subquery: return "named_subquery";
    case let: return "let";
    case bindings: return "bindings";
    case reused_variable: return "reused_variable";
    case reused_after_grouping: return "reused_after_grouping";
    case star_with_grouping: return "star_with_grouping";
    case alias_in_having: return "alias_in_having";
    case nested_aggregate: return "nested_aggregate";
    case trailing_point: return "trailing_point";
    case graph_in_template: return "graph_in_template";
    case lateral: return "lateral";
    case bare_exists: return "bare_exists";
    case unfold: return "unfold";
    case unnest: return "unnest";
    case unprefixed_function: return "unprefixed_function";
    case rdf_star: return "rdf_star";
    case former_rdf_star: return "former_rdf_star";
  }
  throw std::logic_error("an extension has no tag");
}

}  // namespace sparqlens::test
