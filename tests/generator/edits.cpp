#include "tests/generator/edits.h"

#include <algorithm>
#include <array>

#include "analyzer/text/characters.h"

namespace sparqlens::test {

namespace {

constexpr int depth_of_new_parts = 1;

void collect(Derivation& drawn, std::vector<Derivation*>& all) {
  all.push_back(&drawn);
  for (Derivation& part : drawn.parts) collect(part, all);
}

/// Of this symbol, if one is given.
std::vector<Derivation*> parts_within(Derivation& drawn, const Symbol* symbol = nullptr) {
  std::vector<Derivation*> all;
  for (Derivation& part : drawn.parts) collect(part, all);
  std::erase_if(all, [&](Derivation* part) { return symbol != nullptr && part->symbol != symbol; });
  return all;
}

class Editor {
 public:
  Editor(Derivation& query, Generator& random) : query_(query), random_(random) {}

  void edit() {
    const std::string before = query_.text();
    for (int tries = 0; tries < 50 && query_.text() == before; ++tries) {
      Derivation& part = *any_of(parts_within(query_));
      switch (random_.below(8)) {
        case 0: wrap(part); break;
        case 1: unwrap(part); break;
        case 2: exchange(part); break;
        case 3: rewrite(part); break;
        default: turn(part);
      }
    }
  }

  /// Gives a variable a twin, and some parts that have it a copy which has the twin.
  std::string split_variable() {
    const std::string variable = random_.draw("variable").text();
    return with_twins(query_, variable);
  }

 private:
  Derivation* any_of(const std::vector<Derivation*>& parts) {
    return parts.empty() ? nullptr : parts[random_.below(parts.size())];
  }

  /// Another way of the same symbol, which keeps what it can: MINUS for OPTIONAL, or MIN for MAX.
  void turn(Derivation& part) {
    Derivation other = random_.draw(*part.symbol, depth_of_new_parts + 1);
    for (Derivation& own : other.parts) {
      const auto kept = std::ranges::find(part.parts, own.symbol, &Derivation::symbol);
      if (kept == part.parts.end()) continue;
      own = std::move(*kept);
      part.parts.erase(kept);
    }
    part = std::move(other);
  }

  void wrap(Derivation& part) {
    Derivation other = random_.draw(*part.symbol, depth_of_new_parts + 1);
    if (Derivation* place = any_of(parts_within(other, part.symbol))) {
      *place = part;
      part = std::move(other);
    }
  }

  void unwrap(Derivation& part) {
    if (const Derivation* inner = any_of(parts_within(part, part.symbol)))
      part = Derivation(*inner);
  }

  void exchange(Derivation& part) {
    Derivation* other = any_of(parts_within(query_, part.symbol));
    const auto holds = [](Derivation& outer, Derivation* inner) {
      return std::ranges::count(parts_within(outer), inner) > 0;
    };
    if (!holds(part, other) && !holds(*other, &part)) std::swap(part, *other);
  }

  /// One of the rewrites that the grammar has for this symbol.
  void rewrite(Derivation& part) {
    for (const char* name : {"triple", "element", "select"}) {
      if (part.symbol->name != name) continue;
      Derivation other = random_.draw(std::string("rewritten_") + name);
      for (Derivation& own : other.parts) {
        if (own.symbol == part.symbol) own = part;
      }
      part = std::move(other);
      return;
    }
  }

  std::string with_twins(const Derivation& drawn, const std::string& variable) {
    std::string text = drawn.way->texts.front();
    for (std::size_t at = 0; at < drawn.parts.size(); ++at)
      text += with_twins(drawn.parts[at], variable) + drawn.way->texts[at + 1];
    const std::string& name = drawn.symbol->name;
    const bool is_test = name == "group_test";
    if ((!is_test && name != "triple" && name != "column") || !contains(text, variable) ||
        random_.one_in(6))
      return text;
    std::string twin = text;
    for (std::size_t at = 0; (at = twin.find(variable, at)) != npos;)
      twin.replace(at, variable.size(), "?t");
    return text + (is_test ? " && " : " ") + twin;
  }

  Derivation& query_;
  Generator& random_;
};

}  // namespace

std::string edited_query(Derivation drawn, Generator& generator) {
  Editor editor(drawn, generator);
  if (generator.one_in(5)) {
    const std::string whole = generator.query(drawn);
    return whole.substr(0, whole.find('\n') + 1) + editor.split_variable();
  }
  editor.edit();
  if (generator.one_in(4)) editor.edit();
  return generator.query(drawn);
}

}  // namespace sparqlens::test
