#include "analyzer/eval/strings.h"

#include <fmt/core.h>
#include <openssl/evp.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

#include "analyzer/eval/regex.h"
#include "analyzer/rdf/language.h"
#include "analyzer/rdf/value.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/utf8.h"

namespace sparqlens::eval::strings {

namespace {

bool is_string(Term term) { return is_simple(term) || value_of(term).is(LiteralType::tagged); }

/// A string with the language of `model`.
Term like(const Call& call, Term model, std::string_view text) {
  TermPool& terms = call.context.terms;
  return model.language().empty() ? terms.string(text) : terms.tagged(text, model.language());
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

/// Java's `\w`, `\d` and `\b` know only ASCII, and its `$` and `.` treat line ends differently.
bool engines_agree(const Regex& regex, const Call& call) {
  const std::string_view text = call.args[0].text();
  const std::string_view pattern = call.args[1].text();
  if (!regex.is_portable() || text.ends_with('\n') || text.find('\r') != std::string_view::npos) {
    return false;
  }
  const auto is_class = [](char slash, char letter) {
    return slash == '\\' && std::string_view("wWdDsSbB").find(letter) != std::string_view::npos;
  };
  return is_ascii(text) || std::ranges::adjacent_find(pattern, is_class) == pattern.end();
}

const EVP_MD* digest_of(Op op) {
  switch (op) {
    case Op::md5: return EVP_md5();
    case Op::sha1: return EVP_sha1();
    case Op::sha256: return EVP_sha256();
    case Op::sha384: return EVP_sha384();
    default: return EVP_sha512();
  }
}

}  // namespace

bool is_simple(Term term) { return value_of(term).is(LiteralType::string); }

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
  const Term result = like(call, call.args[0], part);
  // Jena counts a negative start differently.
  return first < 0 ? call.context.open(result) : result;
}

Term change_case(const Call& call) {
  if (!is_string(call.args[0])) return {};
  const bool upper = call.expression.op == Op::ucase;
  std::string changed;
  for (std::string_view rest = call.args[0].text(); !rest.empty();) {
    utf8proc_int32_t code = 0;
    const auto size = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(rest.data()),
                                       static_cast<utf8proc_ssize_t>(rest.size()), &code);
    if (size <= 0) return {};
    rest.remove_prefix(size);
    if (upper && code == U'ß') {
      changed += "SS";
      continue;
    }
    std::array<utf8proc_uint8_t, 4> bytes{};
    const auto count =
        utf8proc_encode_char(upper ? utf8proc_toupper(code) : utf8proc_tolower(code), bytes.data());
    changed.append(bytes.begin(), bytes.begin() + count);
  }
  return like(call, call.args[0], changed);
}

Term search(const Call& call) {
  const Term whole = call.args[0];
  const Term part = call.args[1];
  if (!is_string(whole) || !is_string(part)) return {};
  if (!part.language().empty() && !same_language(part.language(), whole.language())) return {};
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
  std::string encoded;
  for (const char c : call.args[0].text()) {
    if ((c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '-' ||
        c == '_' || c == '.' || c == '~') {
      encoded += c;
    } else {
      encoded += fmt::format("%{:02X}", static_cast<unsigned char>(c));
    }
  }
  return call.context.terms.string(encoded);
}

Term concat(const Call& call) {
  std::string joined;
  bool one_language = !call.args.empty();
  for (const Term part : call.args) {
    if (!is_string(part)) return {};
    joined += part.text();
    one_language = one_language && same_language(part.language(), call.args[0].language());
  }
  return one_language ? like(call, call.args[0], joined) : call.context.terms.string(joined);
}

Term language_matches(const Call& call) {
  if (!is_simple(call.args[0]) || !is_simple(call.args[1])) return call.context.open({});
  const std::string_view tag = call.args[0].text();
  const std::string_view range = call.args[1].text();
  if (range == "*") return call.context.terms.boolean(!tag.empty());
  const bool ends_there =
      tag.size() == range.size() || (tag.size() > range.size() && tag[range.size()] == '-');
  const Term found = call.context.terms.boolean(
      ends_there && strncasecmp(tag.data(), range.data(), range.size()) == 0);
  // Some engines read a wildcard inside a range.
  return range.ends_with('*') || range.ends_with('-') ? call.context.open(found) : found;
}

Term regex(const Call& call) {
  if (!is_string(call.args[0]) || !std::ranges::all_of(call.args.subspan(1), is_simple)) return {};
  Context& context = call.context;
  const Regex* regex = compile(call, 2);
  if (regex == nullptr) return context.open({});
  const Term found = context.terms.boolean(regex->matches(call.args[0].text(), context.budget));
  return engines_agree(*regex, call) ? found : context.open(found);
}

Term replace(const Call& call) {
  if (!std::ranges::all_of(call.args, is_string)) return {};
  Context& context = call.context;
  const Regex* regex =
      std::ranges::all_of(call.args.subspan(1), is_simple) ? compile(call, 3) : nullptr;
  if (regex == nullptr) return context.open({});
  const auto text = regex->replace(call.args[0].text(), call.args[2].text(), context.budget);
  // Engines accept much that XPath refuses here.
  if (!text) return context.open({});
  const Term replaced = like(call, call.args[0], *text);
  const auto is_absent_group = [&](char sign, char digit) {
    return sign == '$' && digit <= '9' && digit > '0' + static_cast<int>(regex->group_count());
  };
  const std::string_view replacement = call.args[2].text();
  const bool groups_exist =
      std::ranges::adjacent_find(replacement, is_absent_group) == replacement.end();
  return groups_exist && engines_agree(*regex, call) ? replaced : context.open(replaced);
}

Term hash(const Call& call) {
  if (!is_simple(call.args[0])) return {};
  call.context.budget.spend(20);
  const std::string_view text = call.args[0].text();
  std::array<unsigned char, EVP_MAX_MD_SIZE> digest{};
  unsigned size = 0;
  if (EVP_Digest(text.data(), text.size(), digest.data(), &size, digest_of(call.expression.op),
                 nullptr) != 1) {
    return call.context.open({});
  }
  std::string hex;
  for (unsigned at = 0; at < size; ++at) hex += fmt::format("{:02x}", digest[at]);
  return call.context.terms.string(hex);
}

}  // namespace sparqlens::eval::strings
