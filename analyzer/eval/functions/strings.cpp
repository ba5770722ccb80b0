#include "analyzer/eval/functions/strings.h"

#include <fmt/core.h>
#include <md5.h>
#include <sha1.h>
#include <sha2.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

#include "analyzer/eval/functions/engine_functions.h"
#include "analyzer/eval/functions/letter_case.h"
#include "analyzer/eval/functions/regex.h"
#include "analyzer/rdf/language.h"
#include "analyzer/rdf/value.h"
#include "analyzer/text/characters.h"

namespace sparqlens::eval::strings {

namespace {

bool is_string(Term term) { return is_simple(term) || value_of(term).is(LiteralType::tagged); }

/// A string with the language and the direction of `model`.
Term like(const Call& call, Term model, std::string_view text) {
  TermPool& terms = call.context.terms;
  return model.language().empty() ? terms.string(text)
                                  : terms.tagged(text, model.language(), model.direction());
}

bool have_one_language(Term first, Term second) {
  return same_language(first.language(), second.language()) &&
         first.direction() == second.direction();
}

/// In linear time, which std::string_view::find does not promise.
std::size_t find(std::string_view text, std::string_view part) {
  const void* found = memmem(text.data(), text.size(), part.data(), part.size());
  return found != nullptr ? static_cast<const char*>(found) - text.data() : std::string_view::npos;
}

/// The pattern is the second argument, and the flags are at `flags_at` if they are given.
const Regex* compile(const Call& call, std::size_t flags_at) {
  return Regex::compile(call.args[1].text(),
                        call.args.size() > flags_at ? call.args[flags_at].text() : "",
                        call.context.budget);
}

/// Rust reads `$1a` as a name and has no escapes, and Java refuses a group that is not there.
bool is_plain_replacement(std::string_view text, std::size_t group_count) {
  for (std::size_t at = text.find('$'); at != npos; at = text.find('$', at + 1)) {
    const std::string_view name = first_word(text.substr(at + 1));
    if (name.size() != 1 || !is_digit(name[0]) ||
        static_cast<std::size_t>(name[0] - '0') > group_count) {
      return false;
    }
  }
  return !contains(text, '\\');
}

using HexDigest = char* (*)(const std::uint8_t* data, std::size_t size, char* out);

HexDigest digest_of(Op op) {
  switch (op) {
    case Op::md5: return MD5Data;
    case Op::sha1: return SHA1Data;
    case Op::sha256: return SHA256Data;
    case Op::sha384: return SHA384Data;
    default: return SHA512Data;
  }
}

}  // namespace

bool is_simple(Term term) { return value_of(term).is(LiteralType::string); }

std::string percent_encoded(std::string_view text) {
  std::string encoded;
  for (const char c : text) {
    if (is_alphanumeric(c) || contains("-_.~", c)) {
      encoded += c;
    } else {
      encoded += fmt::format("%{:02X}", static_cast<unsigned char>(c));
    }
  }
  return encoded;
}

bool agree_on_regex(const Call& call) {
  const bool replaces = call.expression.op == Op::replace;
  const Regex& regex = *compile(call, replaces ? 3 : 2);
  const bool is_java = call.context.options.engine && runs_on_java(call.context.query);
  if (!regex.is_agreed_on(call.args[0].text(), is_java)) return false;
  if (!replaces) return true;
  const Term replacement = call.args[2];
  const bool is_quoted = call.args.size() > 3 && contains(call.args[3].text(), 'q');
  return is_plain_replacement(replacement.text(), regex.group_count()) &&
         !(is_quoted && contains(replacement.text(), '$'));
}

Term length(const Call& call) {
  if (!is_string(call.args[0])) return {};
  return call.context.terms.integer(std::ranges::count_if(call.args[0].text(), starts_character));
}

Term substring(const Call& call) {
  const auto is_number = [](Term term) { return value_of(term).is_number(); };
  if (!is_string(call.args[0]) || !std::ranges::all_of(call.args.subspan(1), is_number)) return {};
  const auto rounded = [&](std::size_t at) {
    return std::floor(value_of(call.args[at]).real + 0.5);
  };
  const double first = rounded(1);
  const double end = call.args.size() > 2 ? first + rounded(2) : HUGE_VAL;
  std::string part;
  double position = 0;
  for (const char c : call.args[0].text()) {
    if (starts_character(c)) ++position;
    if (position >= first && position < end) part += c;
  }
  return like(call, call.args[0], part);
}

Term change_case(const Call& call) {
  if (!is_string(call.args[0])) return {};
  const auto changed = eval::change_case(call.args[0].text(), call.expression.op == Op::ucase);
  return changed ? like(call, call.args[0], *changed) : Term();
}

Term search(const Call& call) {
  const Term whole = call.args[0];
  const Term part = call.args[1];
  if (!is_string(whole) || !is_string(part)) return {};
  if (!part.language().empty() && !have_one_language(part, whole)) return {};
  TermPool& terms = call.context.terms;
  const Op op = call.expression.op;
  if (op == Op::strstarts) return terms.boolean(whole.text().starts_with(part.text()));
  if (op == Op::strends) return terms.boolean(whole.text().ends_with(part.text()));
  const std::size_t at = find(whole.text(), part.text());
  if (op == Op::contains) return terms.boolean(at != std::string_view::npos);
  if (at == std::string_view::npos) return terms.string("");
  return like(call, whole,
              op == Op::strbefore ? whole.text().substr(0, at)
                                  : whole.text().substr(at + part.text().size()));
}

Term encode_for_uri(const Call& call) {
  if (!is_string(call.args[0])) return {};
  return call.context.terms.string(percent_encoded(call.args[0].text()));
}

Term concat(const Call& call) {
  std::string joined;
  bool one_language = !call.args.empty();
  for (const Term part : call.args) {
    if (!is_string(part)) return {};
    joined += part.text();
    one_language = one_language && have_one_language(part, call.args[0]);
  }
  return one_language ? like(call, call.args[0], joined) : call.context.terms.string(joined);
}

Term language_matches(const Call& call) {
  if (!is_simple(call.args[0]) || !is_simple(call.args[1])) return {};
  const std::string_view tag = call.args[0].text();
  const std::string_view range = call.args[1].text();
  if (range == "*") return call.context.terms.boolean(!tag.empty());
  const bool ends_there =
      tag.size() == range.size() || (tag.size() > range.size() && tag[range.size()] == '-');
  return call.context.terms.boolean(ends_there &&
                                    same_ignoring_case(tag.substr(0, range.size()), range));
}

Term regex(const Call& call) {
  if (!is_string(call.args[0]) || !std::ranges::all_of(call.args.subspan(1), is_simple)) return {};
  const Regex* regex = compile(call, 2);
  if (regex == nullptr) return {};
  return call.context.terms.boolean(regex->matches(call.args[0].text(), call.context.budget));
}

Term replace(const Call& call) {
  if (!is_string(call.args[0]) || !std::ranges::all_of(call.args.subspan(1), is_simple)) return {};
  const Regex* regex = compile(call, 3);
  if (regex == nullptr) return {};
  const auto text = regex->replace(call.args[0].text(), call.args[2].text(), call.context.budget);
  return text ? like(call, call.args[0], *text) : Term();
}

Term hash(const Call& call) {
  if (!is_simple(call.args[0])) return {};
  call.context.budget.spend(20);
  const std::string_view text = call.args[0].text();
  std::array<char, SHA512_DIGEST_STRING_LENGTH> hex{};
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data());
  return call.context.terms.string(digest_of(call.expression.op)(bytes, text.size(), hex.data()));
}

}  // namespace sparqlens::eval::strings
