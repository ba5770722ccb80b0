#include "tests/eval/random_query.h"

namespace sparqlens::test {

namespace {

/// Unlike the operands of `+`, a list's are evaluated in order, which a seed relies on.
std::string words(std::initializer_list<std::string> parts) {
  std::string text;
  for (const std::string& part : parts) text.append(part) += ' ';
  return text;
}

}  // namespace

std::string RandomText::triple() { return words({node(), predicate(), node(), "."}); }

std::string RandomText::pattern(const std::string& verb) {
  return words({place(), verb, place(), "."});
}

std::string RandomText::condition() {
  switch (below(4)) {
    case 0: return words({"BOUND(", variable(), ")"});
    case 1: return words({"!BOUND(", variable(), ")"});
    case 2: return words({variable(), "=", place()});
    default: return words({variable(), "!=", place()});
  }
}

std::string RandomText::element(int depth) {
  switch (depth == 0 ? 0 : below(14)) {
    case 1: return group(depth - 1);
    case 2: return words({group(depth - 1), "UNION", group(depth - 1)});
    case 3: return words({"FILTER(", condition(), ")"});
    case 4:
      return words({"VALUES", variable(), "{", node(), below(2) == 0 ? "UNDEF" : node(), "}"});
    case 5: return words({"BIND(", place(), "AS", variable(), ")"});
    case 6: return words({"{ SELECT", variable(), group(depth - 1), "}"});
    case 7: return graphs ? words({"GRAPH", place(), group(depth - 1)}) : "";
    case 8: return paths ? pattern(below(2) == 0 ? ":p*" : "(:p|^:q)+") : "";
    case 9:
    case 10: return negation ? "OPTIONAL " + group(depth - 1) : "";
    case 11: return negation ? "MINUS " + group(depth - 1) : "";
    default: return pattern(predicate());
  }
}

std::string RandomText::group(int depth) {
  std::string text = "{ ";
  for (unsigned count = 1 + below(depth == 0 ? 2 : 3); count > 0; --count) text += element(depth);
  return text + "} ";
}

}  // namespace sparqlens::test
