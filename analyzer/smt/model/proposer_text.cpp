#include <algorithm>

#include "analyzer/rdf/iri.h"
#include "analyzer/smt/model/proposer.h"
#include "analyzer/smt/model/regex_sample.h"
#include "analyzer/text/characters.h"

namespace sparqlens::smt {

namespace {

constexpr double longest_text = 50000;
constexpr unsigned samples_at_once = 4;
constexpr std::size_t most_places_inside = 8;

/// A number that is fit to be the length of a text.
std::optional<std::size_t> as_length(Term term) {
  const std::optional<double> number = approximate_number(term);
  if (!number || !(*number >= 0 && *number <= longest_text)) return std::nullopt;
  return static_cast<std::size_t>(*number);
}

/// Cut off or filled up at its end.
std::string with_length(std::string text, std::size_t length) {
  text.resize(size_of_first(text, length));
  return text.append(length - character_count(text), 'a');
}

std::string without_first(const std::string& text, std::size_t count) {
  return text.substr(size_of_first(text, count));
}

std::string without_last(const std::string& text, std::size_t count) {
  return with_length(text, character_count(text) - std::min(count, character_count(text)));
}

/// The text with the first occurrence of `part` replaced; nothing if there is none.
std::optional<std::string> replaced(std::string text, std::string_view part, std::string_view by) {
  const std::size_t at = part.empty() ? std::string::npos : text.find(part);
  if (at == std::string::npos) return std::nullopt;
  return text.replace(at, part.size(), by);
}

}  // namespace

std::string Proposer::text_of(Node term) {
  const Term current = value(term);
  return current.is_iri() || current.is_literal() ? std::string(current.text()) : "a";
}

/// Keeps the language that the term has.
void Proposer::want_text(Node term, std::string_view text) {
  const Term current = value(term);
  want(term, kind_of(current) == kind::tagged ? terms().tagged(text, current.language())
                                              : terms().string(text));
}

void Proposer::invert_text(Node call, Term wanted) {
  if (call->args.empty() || wanted.is_blank()) return;
  const Node first = call->args[0];
  const bool should_hold = wanted == terms().boolean(true);
  switch (call->symbol->op) {
    case Op::str: return invert_str(first, wanted.text());
    case Op::lang:
      return want(first, wanted.text().empty() ? terms().string(text_of(first))
                                               : terms().tagged(text_of(first), wanted.text()));
    case Op::iri: want(first, terms().string(wanted.text())); return want(first, wanted);
    case Op::strlang:
      if (wanted.is_literal()) want(call->args[1], terms().string(wanted.language()));
      return want(first, terms().string(wanted.text()));
    case Op::strdt:
      if (wanted.is_literal()) want(call->args[1], wanted.datatype());
      return want(first, terms().string(wanted.text()));
    case Op::encode_for_uri: return want_text(first, wanted.text());
    case Op::strlen: return invert_length(first, wanted);
    case Op::lcase:
    case Op::ucase: return invert_case_mapping(call, wanted);
    case Op::concat: return invert_concat(call, wanted);
    case Op::substr:
    case Op::strbefore:
    case Op::strafter:
    case Op::replace: return invert_part(call, wanted);
    case Op::strstarts:
    case Op::strends:
    case Op::contains: return invert_search(call, should_hold);
    case Op::regex: return invert_regex(call, should_hold);
    case Op::langmatches: return invert_language_range(call, should_hold);
    default: return;
  }
}

void Proposer::invert_str(Node operand, std::string_view text) {
  const Term current = value(operand);
  if (current.is_iri() || !current.is_literal() || has_scheme(text)) {
    want(operand, terms().iri(has_scheme(text) ? std::string(text)
                                               : std::string(example_namespace).append(text)));
    // An IRI can begin with any letters, as its scheme.
    if (!has_scheme(text)) want(operand, terms().iri(std::string(text) + ":a"));
  }
  if (current.is_literal() && (kind_of(current) & kind::text) == 0) {
    const Term retyped = terms().literal(text, current.datatype());
    if (is_well_typed(retyped)) want(operand, retyped);
  }
  want_text(operand, text);
}

void Proposer::invert_length(Node operand, Term wanted) {
  const std::optional<std::size_t> length = as_length(wanted);
  if (!length) return;
  const std::string text = text_of(operand);
  const std::size_t count = character_count(text);
  want_text(operand, with_length(text, *length));
  want_text(operand, count > *length ? without_first(text, count - *length)
                                     : std::string(*length - count, 'a') + text);
  if (count < *length) {
    want_text(operand,
              std::string(text).insert(size_of_first(text, count / 2), *length - count, 'a'));
  }
  if (has_scheme(text)) want_text(operand, with_length("a:", *length));
  const Node source = valuation_.chosen(operand);
  if (!source->plays(Role::operation) || source->symbol->op != Op::replace) return;
  // The length of what REPLACE leaves counts the characters that its pattern does not match.
  for (const char kept : text_of(source->args[1])) {
    if (is_letter(kept)) want_text(source->args[0], std::string(*length, kept));
  }
}

void Proposer::invert_case_mapping(Node call, Term wanted) {
  const Node operand = call->args[0];
  if (!wanted.is_literal()) return;
  // What the text already has in another case stays so, since other conditions may ask for it.
  const std::string text(wanted.text());
  if (const auto kept = replaced(text, text_of(call), text_of(operand))) want_text(operand, *kept);
  want_text(operand, text);
  want(operand, wanted);
  want_text(operand, with_case_turned(text, is_letter));
}

void Proposer::invert_concat(Node call, Term wanted) {
  std::vector<std::string> parts;
  for (const Node part : call->args) parts.push_back(text_of(part));
  for (std::size_t i = 0; i < parts.size(); ++i) {
    std::string_view rest = wanted.text();
    for (std::size_t before = 0; before < i; ++before) {
      const std::size_t at = rest.find(parts[before]);
      if (at != std::string_view::npos) rest.remove_prefix(at + parts[before].size());
    }
    if (i + 1 < parts.size()) want_text(call->args[i], rest.substr(0, rest.find(parts[i + 1])));
    for (std::size_t after = parts.size() - 1; after > i && rest.ends_with(parts[after]); --after) {
      rest.remove_suffix(parts[after].size());
    }
    want_text(call->args[i], rest);
    if (kind_of(wanted) == kind::tagged)
      want(call->args[i], terms().tagged(rest, wanted.language()));
  }
}

/// For the functions that give a part of a text.
void Proposer::invert_part(Node call, Term wanted) {
  const Node whole = call->args[0];
  const std::string text = text_of(whole);
  const std::string part(wanted.text());
  const std::string marker = text_of(call->args[1]);
  const std::size_t at = text.find(marker);
  switch (call->symbol->op) {
    case Op::substr: {
      const std::size_t skipped =
          std::max<std::size_t>(as_length(value(call->args[1])).value_or(1), 1) - 1;
      const std::string head = with_length(text, skipped) + part;
      want_text(whole, head + without_first(text, character_count(head)));
      want_text(whole, head);
      want_text(whole, head + text);
      want(call->args[1], terms().integer(1));
      if (call->args.size() > 2)
        want(call->args[2], terms().integer(static_cast<std::int64_t>(character_count(part))));
      break;
    }
    case Op::strafter: want_text(whole, text.substr(0, at) + marker + part); break;
    case Op::strbefore:
      want_text(whole,
                part + marker + (at == std::string::npos ? text : text.substr(at + marker.size())));
      break;
    default:
      for (const std::string& sample :
           samples(call->args[1], call->args.size() > 3 ? call->args[3] : Node())) {
        for (const std::string& made : {sample, sample + part, part + sample})
          want_text(whole, made);
        if (const auto undone = replaced(part, text_of(call->args[2]), sample))
          want_text(whole, *undone);
      }
  }
  if (const auto swapped = replaced(text, text_of(call), part)) want_text(whole, *swapped);
  want_text(whole, part);
  want(whole, wanted);
}

/// Tries the needle at several places of the text.
void Proposer::embed(Node haystack, const std::string& needle) {
  const std::string text = text_of(haystack);
  want_text(haystack, needle);
  want_text(haystack, text + needle);
  want_text(haystack, needle + text);
  want_text(haystack, needle + without_first(text, character_count(needle)));
  want_text(haystack, without_last(text, character_count(needle)) + needle);
}

void Proposer::invert_search(Node call, bool should_hold) {
  const Node haystack = call->args[0];
  const std::string text = text_of(haystack);
  const std::string needle = text_of(call->args[1]);
  if (!should_hold) {
    for (const std::string& by :
         {with_case_turned(needle, is_letter), std::string(), std::string("0")}) {
      if (const auto changed = replaced(text, needle, by)) want_text(haystack, *changed);
    }
    for (const std::string& made : {"x" + text, text + "x", std::string("0")})
      want_text(haystack, made);
    want_text(call->args[1], text + "x");
    return;
  }
  embed(haystack, needle);
  const Term language = value(call->args[1]);
  if (kind_of(language) == kind::tagged)
    want(haystack, terms().tagged(text + needle, language.language()));
  if (call->symbol->op == Op::contains) {
    for (std::size_t tail = 1; tail < std::min(character_count(text), most_places_inside); ++tail) {
      const std::size_t at = size_of_first(text, character_count(text) - tail);
      want_text(haystack, std::string(text).insert(at, needle));
    }
  }
  want(call->args[1], terms().string(text));
  want(call->args[1], terms().string(""));
}

std::vector<std::string> Proposer::samples(Node pattern, Node flags) {
  std::vector<std::string> found;
  for (unsigned i = 0; i < samples_at_once; ++i) {
    const unsigned variant = i == 0 ? 0 : variant_ * samples_at_once + i;
    auto sample = sample_matching(text_of(pattern), flags ? text_of(flags) : "", variant);
    if (sample && std::ranges::find(found, *sample) == found.end())
      found.push_back(std::move(*sample));
  }
  return found;
}

void Proposer::invert_regex(Node call, bool should_hold) {
  const Node subject = call->args[0];
  const std::string text = text_of(subject);
  for (const std::string& sample :
       samples(call->args[1], call->args.size() > 2 ? call->args[2] : Node())) {
    if (should_hold) {
      embed(subject, sample);
    } else if (const auto shortened = replaced(text, sample, "")) {
      want_text(subject, *shortened);
    }
  }
  if (!should_hold) {
    for (const std::string& made : {"x" + text, text + "x", text + "0", text + "-",
                                    without_last(text, 1), with_case_turned(text, is_letter)}) {
      want_text(subject, made);
    }
    for (const char* made : {"0", "z", "-", "", "z:0", "urn:z"}) want_text(subject, made);
  }
  want(call->args[1], terms().string(should_hold ? "." : "^0$"));
  if (call->args.size() > 2) want(call->args[2], terms().string(""));
}

void Proposer::invert_language_range(Node call, bool should_hold) {
  const std::string range = lowered(text_of(call->args[1]));
  const std::string tag = range == "*" ? "en" : range;
  for (const std::string& made : should_hold ? std::vector{tag, tag + "-gb", tag + "-us"}
                                             : std::vector<std::string>{"", "de", "nl"}) {
    want(call->args[0], terms().string(made));
  }
  want(call->args[1], terms().string(should_hold ? text_of(call->args[0]) : "zu"));
}

}  // namespace sparqlens::smt
