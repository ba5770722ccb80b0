// Strings and language tags. Z3's string theory is not used: a text is a term with a length, and
// tests of it against constants are related in pairs.

#include <algorithm>

#include "analyzer/smt/theory/theory.h"
#include "analyzer/text/characters.h"

namespace sparqlens::smt {

namespace {

/// Each test of a text is related to this many earlier ones.
constexpr std::size_t most_related_tests = 24;

const Symbol length_symbol{.name = "length", .sort = Sort::real};

Symbol letters_symbol(Op mapping) {
  return {.name = mapping == Op::lcase ? "has-upper-case" : "has-lower-case"};
}

/// Whether the text has ASCII letters that the mapping would change.
bool holds_letters(std::string_view text, Op mapping) {
  return std::ranges::any_of(text, mapping == Op::lcase ? is_upper : is_lower);
}

std::optional<std::string_view> string_in(Node term) {
  if (!term->is_constant() || !term->may_be(kind::string)) return std::nullopt;
  return term->term.text();
}

/// Whether a language range, in lower case, takes in a tag or a narrower range.
bool covers(std::string_view range, std::string_view tag) {
  return tag.starts_with(range) && (tag.size() == range.size() || tag[range.size()] == '-');
}

/// Whether every text that passes the test against `needle` passes the weaker one.
bool entails(Op op, std::string_view needle, Op weaker_op, std::string_view weaker) {
  if (op == Op::langmatches || weaker_op == Op::langmatches) {
    return op == weaker_op && covers(lowered(weaker), lowered(needle));
  }
  if (weaker_op == Op::contains) return contains(needle, weaker);
  return op == weaker_op &&
         (op == Op::strstarts ? needle.starts_with(weaker) : needle.ends_with(weaker));
}

/// The plain characters with which a regular expression begins.
struct LiteralStart {
  std::string text;
  bool is_anchored = false;
  /// They are the whole expression.
  bool is_whole = false;
};

LiteralStart literal_start(std::string_view pattern) {
  LiteralStart start;
  if (contains(pattern, "|")) return start;
  start.is_anchored = pattern.starts_with('^');
  pattern.remove_prefix(start.is_anchored ? 1 : 0);
  const std::size_t end = pattern.find_first_of("\\.?*+{}()[]^$");
  start.text = pattern.substr(0, end);
  start.is_whole = end == std::string_view::npos;
  const bool last_is_optional = !start.is_whole && contains("?*{\\(", pattern.substr(end, 1));
  if (last_is_optional && !start.text.empty()) {
    start.text.resize(size_of_first(start.text, character_count(start.text) - 1));
  }
  return start;
}

}  // namespace

void Theory::describe_text(Node constant, Attribute attribute) {
  const auto known = string_in(constant);
  if (!known) return;
  if (attribute == Attribute::length) {
    require(same(formulas_.call(length_symbol, {constant}), length(constant)));
    return;
  }
  for (const Op mapping : {Op::lcase, Op::ucase}) {
    require(iff(formulas_.call(letters_symbol(mapping), {constant}),
                formulas_.truth(holds_letters(*known, mapping))));
  }
}

Node Theory::length(Node text) {
  if (const auto known = string_in(text)) {
    return formulas_.numeral(static_cast<std::int64_t>(character_count(*known)));
  }
  use(Attribute::length);
  const Node count = formulas_.call(length_symbol, {text});
  require(implies(has_kind(text, kind::string) & ~same(text, string("")),
                  at_most(formulas_.numeral(1), count)));
  return count;
}

Node Theory::has_letters(Node text, Op mapping) {
  use(Attribute::letter_case);
  return formulas_.call(letters_symbol(mapping), {text});
}

void Theory::add_str(Node call) {
  const Node term = call->args[0];
  require(implies(has_kind(term, kind::iri | kind::literal), is_bound(call)));
  // Jena gives a blank node's label.
  in_replay(implies(has_kind(term, kind::blank | kind::triple), ~is_bound(call)));
  require(implies(has_kind(term, kind::string), same(call, term)));
  if (!term->may_be(kind::iri)) return;
  // An IRI is determined by its text, which is absolute.
  const Node named = formulas_.call(iri_of_text, {call});
  require(implies(has_kind(term, kind::iri), same(named, term)));
}

void Theory::add_lang(Node call) {
  const Node literal = call->args[0];
  require(implies(is_bound(call), iff(has_kind(literal, kind::tagged), ~same(call, string("")))));
}

void Theory::add_case_mapping(Node call, Node operand) {
  require(
      implies(is_bound(call), iff(has_kind(call, kind::string), has_kind(operand, kind::string)) &
                                  ~has_letters(text(call), call->symbol->op)));
  if (operand->may_be(kind::tagged)) {
    // Makes the mapping a function of the text alone.
    require(implies(is_bound(call), same(text(call), apply(call->symbol->op, {text(operand)}))));
  }
}

void Theory::add_concat(Node call, std::span<const Node> parts) {
  Node total = formulas_.numeral(0);
  for (std::size_t i = 0; i < parts.size(); ++i) {
    total = total + length(text(parts[i]));
    require(implies(has_kind(parts[i], kind::string), ~has_kind(call, kind::tagged)));
    if (!string_in(parts[i])) continue;
    const Op place = i == 0 ? Op::strstarts : i + 1 == parts.size() ? Op::strends : Op::contains;
    require(implies(is_bound(call), is_true(apply(place, {text(call), parts[i]}))));
  }
  require(implies(is_bound(call), same(length(text(call)), total)));
}

void Theory::add_substring(Node call, std::span<const Node> args) {
  const bool counts = call->symbol->op == Op::substr;
  Node fits = has_kind(call->args[0], kind::text);
  for (const Node other : call->args.subspan(1)) {
    fits = fits & has_kind(other, counts ? kind::integer : kind::string);
  }
  require(implies(fits, is_bound(call)));
  require(implies(has_kind(args[0], kind::string), ~has_kind(call, kind::tagged)));
  const Node is_absent = counts ? formulas_.truth(false) : same(call, string(""));
  require(implies(has_kind(args[0], kind::tagged), is_absent | ~has_kind(call, kind::string)));
  const Node size = length(text(call));
  require(implies(is_bound(call), at_most(size, length(text(args[0])))));
  if (args.size() == 3) {
    require(implies(is_bound(call) & has_kind(args[2], kind::integer),
                    at_most(size, value(args[2])) | same(size, formulas_.numeral(0))));
  }
}

void Theory::add_text_test(Node call, Node haystack, Node needle) {
  const Op op = call->symbol->op;
  require(implies(has_kind(call->args[0], kind::text) & has_kind(call->args[1], kind::string),
                  is_bound(call)));
  in_replay(
      implies(is_bound(call) & has_kind(needle, kind::tagged), has_kind(haystack, kind::tagged)));
  if (text(haystack) != haystack || text(needle) != needle) {
    require(implies(is_bound(call), same(call, apply(op, {text(haystack), text(needle)}))));
    return;
  }
  require(implies(is_true(call), at_most(length(needle), length(haystack))));
  require(
      implies(is_true(call) & at_most(length(haystack), length(needle)), same(haystack, needle)));
  require(implies(same(haystack, needle) | same(needle, string("")), ~is_false(call)));
  const auto known = string_in(needle);
  if (!known) return;
  for (const Op mapping : {Op::lcase, Op::ucase}) {
    if (holds_letters(*known, mapping)) {
      require(implies(is_true(call), has_letters(haystack, mapping)));
    }
  }
  relate(haystack, {op, *known, is_true(call)});
}

void Theory::add_regex(Node call, std::span<const Node> args) {
  if (args[0]->may_be(~(kind::string | kind::unbound))) {
    std::vector<Node> on_text(call->args.begin(), call->args.end());
    on_text[0] = text(args[0]);
    const Node result = apply(Op::regex, on_text);
    require(implies(is_bound(call) | has_kind(call->args[0], kind::text), same(call, result)));
    return;
  }
  const auto pattern = string_in(args[1]);
  if (!pattern || (args.size() > 2 && !string_in(args[2]))) return;
  std::vector<Term> on_nothing{terms().string("")};
  for (const Node known : args.subspan(1)) on_nothing.push_back(known->term);
  const Term trial = calculator_.compute(Op::regex, on_nothing).term;
  const Node is_text = has_kind(args[0], kind::string);
  if (encoded_kind(trial) != kind::boolean) return;
  require(implies(is_text, is_bound(call)));

  const LiteralStart start = literal_start(*pattern);
  if (args.size() > 2 && string_in(args[2]) != "") return;
  if (start.text.empty() && !start.is_whole) return;
  const Node begins = is_true(
      apply(start.is_anchored ? Op::strstarts : Op::contains, {args[0], string(start.text)}));
  require(start.is_whole ? iff(is_true(call), begins) : implies(is_true(call), begins));
}

void Theory::add_language_range(Node call, Node tag, Node range) {
  require(implies(has_kind(call->args[0], kind::string) & has_kind(call->args[1], kind::string),
                  is_bound(call)));
  in_replay(implies(is_bound(call), has_kind(tag, kind::string) & has_kind(range, kind::string)));
  const auto known = string_in(range);
  if (!known || known->empty()) return;
  const Node is_empty = same(tag, string(""));
  require(implies(is_empty, ~is_true(call)));
  if (*known == "*") {
    require(implies(is_false(call) & has_kind(tag, kind::string), is_empty));
  } else if (!contains(*known, "*")) {
    relate(tag, {Op::langmatches, *known, is_true(call)});
  }
}

void Theory::relate(Node subject, const Test& test) {
  std::vector<Test>& earlier = tests_[subject->id];
  const Node is_string = has_kind(subject, kind::string);
  for (const Test& other : earlier) {
    const bool is_stronger = entails(test.op, test.needle, other.op, other.needle);
    const bool is_weaker = entails(other.op, other.needle, test.op, test.needle);
    if (is_stronger) require(implies(is_string & test.holds, other.holds));
    if (is_weaker) require(implies(is_string & other.holds, test.holds));
    if (!is_stronger && !is_weaker && test.op == other.op && test.op != Op::contains) {
      require(~(test.holds & other.holds));
    }
  }
  if (earlier.size() < most_related_tests) earlier.push_back(test);
}

}  // namespace sparqlens::smt
